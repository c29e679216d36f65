import { GangwayError } from '@gangway/core';
import { expect, test, vi } from 'vitest';
import { device, fault, findEntry } from './device.js';

const large = 'x'.repeat(5000);

/** A store with just two records, which share a row. */
async function neighbours(firstValue = 1) {
  const { open, storage } = device();
  const store = await open().create('right');
  const names = new Map();
  const write = vi.spyOn(storage, 'write');
  for (let index = 0; ; index++) {
    const name = `name ${index}`;
    await store.delete(name);
    const [[key]] = write.mock.lastCall[0];
    if (names.has(key)) {
      await store.setMany([
        [names.get(key), firstValue],
        [name, 2],
      ]);
      return { store, storage, key, row: await storage.get(key), first: names.get(key), second: name };
    }
    names.set(key, name);
  }
}

test('one damaged byte anywhere in a row costs at most one record, which is reported and never misread', async () => {
  const { store, storage, key, row, first, second } = await neighbours();
  const losses = new Set();
  for (const index of row.keys()) {
    await storage.write([[key, row.map((byte, at) => (at === index ? byte ^ 1 : byte))]]);
    const damaged = [];
    const entries = await store.entries({ onDamaged: (name) => damaged.push(name) });
    expect(entries.length + damaged.length).toBe(2);
    expect(damaged.length).toBeLessThanOrEqual(1);
    expect([
      [first, 1],
      [second, 2],
    ]).toEqual(expect.arrayContaining(entries));
    for (const name of damaged) losses.add(name);
  }
  expect(losses).toEqual(new Set([first, second, undefined]));
});

test('a damaged record is listed, stays damaged while its neighbour changes, and can be replaced', async () => {
  const { store, storage, key, row, first, second } = await neighbours();
  // The last byte before the second index, which has a version and two entries, and its frame.
  row[row.length - (1 + 2 * 20) - 8 - 1] ^= 1;
  await storage.write([[key, row]]);
  await store.set(first, 3);
  await expect(store.get(second)).rejects.toEqual(fault('storage-damaged'));
  expect([await store.keys(), await store.entries()]).toEqual([[first, second].sort(), [[first, 3]]]);
  await store.set(second, 4);
  expect(await store.getMany([first, second])).toEqual([3, 4]);
});

test('a row that is all garbage is damage and not absence, and spares large records', async () => {
  const { store, storage, key, first, second } = await neighbours(large);
  await storage.write([[key, new Uint8Array(64)]]);
  await expect(store.get(second)).rejects.toEqual(fault('storage-damaged'));
  const onDamaged = vi.fn();
  expect([await store.entries({ onDamaged }), onDamaged.mock.calls]).toEqual([[[first, large]], [[undefined]]]);
  await store.set(second, 3);
  expect(await store.getMany([first, second])).toEqual([large, 3]);
});

test("a large record's missing row is damage, and a store with nothing else does not look empty", async () => {
  const { store, storage, first, second } = await neighbours(large);
  await store.delete(second);
  await storage.clear((await findEntry(storage, '/l/'))[0]);
  for (const call of [() => store.get(first), store.keys, store.entries]) {
    await expect(call()).rejects.toEqual(fault('storage-damaged'));
  }
});

test('a row that storage cannot read is not overwritten', async () => {
  const { store, storage, key, first, second } = await neighbours();
  const { get } = storage;
  storage.get = (asked) =>
    asked === key ? Promise.reject(new GangwayError('storage-damaged', 'Bad block')) : get(asked);
  await expect(store.set(first, 3)).rejects.toEqual(fault('storage-damaged'));
  storage.get = get;
  expect(await store.getMany([first, second])).toEqual([1, 2]);
});

test('a record is bound to its user, section and name', async () => {
  const { open, storage } = device();
  const [ann, bob] = [await open({ userId: 'ann' }).create('same'), await open({ userId: 'bob' }).create('same')];
  await ann.set('x', large);
  const [, stolen] = await findEntry(storage, '/l/');
  const others = [
    [ann, 'y'],
    [ann.section('s'), 'x'],
    [bob, 'x'],
  ];
  for (const [store, name] of others) await store.set(name, large);
  await storage.write((await storage.entries('')).filter(([key]) => key.includes('/l/')).map(([key]) => [key, stolen]));
  expect(await ann.get('x')).toBe(large);
  for (const [store, name] of others) await expect(store.get(name)).rejects.toEqual(fault('storage-damaged'));
});

test('hundreds of large records are read a few at a time, and a missing one is still reported', async () => {
  const { open, storage } = device();
  const store = await open().create('right');
  await store.setMany(Array.from({ length: 800 }, (_, index) => [`r${index}`, large]));
  await storage.clear((await findEntry(storage, '/l/'))[0]);
  const reads = vi.spyOn(storage, 'entries');
  const onDamaged = vi.fn();
  expect([(await store.entries({ onDamaged })).length, onDamaged.mock.calls.length]).toEqual([799, 1]);
  const sizes = await Promise.all(
    reads.mock.results.map(async ({ value }) => (await value).filter(([key]) => key.includes('/l/')).length),
  );
  expect(Math.max(...sizes)).toBeLessThanOrEqual(24);
});
