import { wipeVaults } from '@gangway/vault';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deferred, device, fault } from './device.js';

async function unlocked() {
  const ports = device();
  const vault = ports.open();
  return { ...ports, vault, store: await vault.create('right') };
}

describe('a store', () => {
  test('sets and deletes in one write, or does neither', async () => {
    const { store } = await unlocked();
    await store.setMany({ queued: 1, large: 'x'.repeat(9000), kept: 2 });
    await expect(store.setMany({ sent: new Date() }, { delete: ['queued'] })).rejects.toEqual(fault('value-invalid'));
    await expect(store.setMany({ sent: 1 }, { delete: 'queued' })).rejects.toEqual(fault('vault-argument-invalid'));
    expect(await store.keys()).toEqual(['kept', 'large', 'queued']);
    await store.setMany({ sent: 1, queued: 3 }, { delete: ['queued', 'large', 'unknown'] });
    expect(await store.keys()).toEqual(['kept', 'sent']);
  });

  test('gives back any JSON or bytes under any name', async () => {
    const { store } = await unlocked();
    const json = fc.json({ stringUnit: 'binary' }).map((text) => JSON.parse(text));
    const property = fc.asyncProperty(
      fc.string({ unit: 'binary' }),
      fc.oneof(json, fc.uint8Array()),
      async (name, value) => {
        await store.set(name, value);
        expect([await store.get(name), await store.entries()]).toEqual([value, [[name, value]]]);
        await store.delete(name);
        expect(await store.get(name)).toBeUndefined();
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('takes many records as an object, a Map or pairs', async () => {
    const { store } = await unlocked();
    await store.setMany({ b: 1 });
    await store.setMany(new Map([['__proto__', Buffer.from('hi')]]));
    await store.setMany([
      ['a', 0],
      ['\ud800', 3],
      ['\ud801', 4],
      ['a', null],
    ]);
    expect(await store.keys()).toEqual(['__proto__', 'a', 'b', '\ud800', '\ud801']);
    expect(await store.getMany(['b', 'none', 'a', '__proto__'])).toEqual([1, undefined, null, Uint8Array.of(104, 105)]);
    for (const wrong of [['ab'], [{ id: 'a' }], 'ab', null, new Date()]) {
      await expect(store.setMany(wrong)).rejects.toEqual(fault('vault-argument-invalid'));
    }
  });

  test('holds thousands of records, small and large, through a second round of changes', async () => {
    const { store, storage } = await unlocked();
    const valueFor = (index, round) => `${round}`.repeat((index + round) % 50 === 0 ? 5000 : 5);
    const round = (number) => Array.from({ length: 1500 }, (_, index) => [`r${1000 + index}`, valueFor(index, number)]);
    await store.setMany(round(1));
    await store.setMany(round(2).slice(500));
    const expected = [...round(1).slice(0, 500), ...round(2).slice(500)];
    expect(await store.entries()).toEqual(expected);
    expect(await store.getMany(await store.keys())).toEqual(expected.map(([, value]) => value));
    expect((await storage.entries('')).filter(([key]) => key.includes('/l/'))).toHaveLength(30);
  });

  const cycle = [];
  cycle.push(cycle);
  test.each([
    ['undefined', undefined],
    ['NaN', { a: Number.NaN }],
    ['a date', [new Date()]],
    ['a map', new Map()],
    ['a bigint', 1n],
    ['a function', { toJSON: () => 1 }],
    ['nested bytes', { photo: new Uint8Array(1) }],
    ['wider numbers', new Float32Array(1)],
    ['a hole', new Array(1)],
    ['a cycle', cycle],
  ])('refuses %s, and saves nothing of that call', async (_name, value) => {
    const { store } = await unlocked();
    await store.set('a', 1);
    await expect(store.setMany({ b: 2, a: value })).rejects.toEqual(fault('value-invalid'));
    expect(await store.entries()).toEqual([['a', 1]]);
  });

  test('keeps the order of calls, and the value as it was at the call', async () => {
    const { store } = await unlocked();
    const value = { n: 2 };
    void store.set('a', 'x'.repeat(1e6));
    void store.set('a', value);
    value.n = 3;
    expect(await store.get('a')).toEqual({ n: 2 });
  });

  test('keeps sections apart', async () => {
    const { store } = await unlocked();
    const stores = [store, store.section(''), store.section('a/b'), store.section('a').section('b')];
    await Promise.all(stores.map((each, index) => each.set('name', index)));
    expect(await Promise.all(stores.map((each) => each.entries()))).toEqual(
      [0, 1, 2, 3].map((index) => [['name', index]]),
    );
  });

  test('leaves no name, value, user or passcode readable', async () => {
    const { open, storage } = device({ namespace: 'com.example.app' });
    const store = await open({ userId: 'maria@example.com' }).create('tr0ub4dor');
    await store.section('tokens').setMany({ 'order-4711': 'Replace the pump', photo: Buffer.from('JFIF-data') });
    const stored = (await storage.entries(''))
      .map(([key, value]) => key + Buffer.from(value).toString('latin1'))
      .join();
    for (const text of ['maria', 'com.example', 'tr0ub4dor', 'tokens', 'order-4711', 'pump', 'JFIF-data']) {
      expect(stored).not.toContain(text);
      expect(stored).not.toContain(Buffer.from(text).toString('hex'));
    }
  });
});

describe('after a lock', () => {
  test('old handles refuse for good, and a read in flight hands out nothing', async () => {
    const { vault, store } = await unlocked();
    const [section, cell] = [store.section('s'), store.cell('c')];
    const reading = store.get('a');
    vault.lock();
    await expect(reading).rejects.toEqual(fault('vault-locked'));
    await expect(vault.deriveKey('db')).rejects.toEqual(fault('vault-locked'));
    await vault.unlock('right');
    const calls = [
      store.keys(),
      store.set('a', 1),
      store.setMany({}),
      store.delete('a'),
      section.entries(),
      cell.get(),
      cell.update(() => 1),
    ];
    await Promise.all(calls.map((call) => expect(call).rejects.toEqual(fault('vault-locked'))));
  });

  test('a write that was called before it lands', async () => {
    const { vault, store } = await unlocked();
    void store.set('a', 1);
    void store.setMany({ b: 2 });
    vault.lock();
    expect(await (await vault.unlock('right')).store.keys()).toEqual(['a', 'b']);
  });
});

describe('a cell', () => {
  async function startUpdate(store) {
    const [begun, result] = [deferred(), deferred()];
    const updating = store.cell('token').update(() => {
      begun.resolve();
      return result.promise;
    });
    await begun.promise;
    return (value) => {
      result.resolve(value);
      return updating;
    };
  }

  test('is exclusive across tabs', async () => {
    const { open, store } = await unlocked();
    const stores = [store, (await open().unlock('right')).store];
    await Promise.all(
      Array.from({ length: 20 }, (_, index) => stores[index % 2].cell('n').update(async (n = 0) => n + 1)),
    );
    expect(await store.cell('n').get()).toBe(20);
  });

  test('takes turns with an exclusive task of its name, which a lock refuses', async () => {
    const { vault, open, store } = await unlocked();
    const other = (await open().unlock('right')).store;
    const raise = () => other.exclusive('n', async () => other.set('n', ((await other.get('n')) ?? 0) + 1));
    const update = () => store.cell('n').update(async (n = 0) => n + 1);
    await Promise.all(Array.from({ length: 20 }, (_, index) => (index % 2 ? raise() : update())));
    expect(await store.exclusive('n', () => store.get('n'))).toBe(20);
    vault.lock();
    await expect(store.exclusive('n', async () => 1)).rejects.toMatchObject({ code: 'vault-locked' });
  });

  test('stays as it was if the change throws, sees a change made in place, and is emptied by undefined', async () => {
    const { store } = await unlocked();
    const cell = store.cell('c');
    await cell.update(() => ({ n: 1 }));
    await expect(cell.update(() => Promise.reject(new Error('offline')))).rejects.toThrow('offline');
    await cell.update((value) => Object.assign(value, { n: value.n + 1 }));
    expect(await cell.get()).toEqual({ n: 2 });
    await cell.update(() => undefined);
    expect(await store.keys()).toEqual([]);
  });

  test('does not hold up other writes, and saves a change that began before a lock', async () => {
    const { vault, store } = await unlocked();
    const finish = await startUpdate(store);
    await store.set('other', 1);
    vault.lock();
    await finish('rotated');
    expect(await (await vault.unlock('right')).store.get('token')).toBe('rotated');
  });

  test.each(['destroy', 'wipe'])('saves nothing after a %s', async (kind) => {
    const { open, ports, storage, store } = await unlocked();
    const finish = await startUpdate(store);
    await (kind === 'wipe' ? wipeVaults(ports) : open().destroy());
    await expect(finish('rotated')).rejects.toEqual(fault('vault-locked'));
    expect(await storage.entries('')).toEqual([]);
  });
});
