import { text as readText } from 'node:stream/consumers';
import { odata } from '@gangway/sync/odata';
import { rest } from '@gangway/sync/rest';
import { fakeClock } from '@gangway/testing';
import { describe, expect, test, vi } from 'vitest';
import { device } from './device.js';
import { listen } from './listen.js';
import { json, modelServer } from './model-server.js';

const text = (body, status, headers = {}) => new Response(body, { status, headers });

const sourcesOf = {
  odata: (url, references) => odata({ url, version: 4, key: 'ID', references }),
  rest: (url, references) =>
    rest({
      url,
      key: 'ID',
      etag: '@odata.etag',
      references,
      readPage: (page) => ({ rows: page.value, next: page['@odata.nextLink'] }),
    }),
};

/** The model service behind a real HTTP server, and a device that has downloaded its three orders. */
async function behindGateway(kind = 'odata') {
  const server = modelServer();
  for (const Title of ['Pump', 'Valve', 'Fan']) server.put('Orders', { Title, Note: '' });
  const base = await listen(async (request, response) => {
    const { method, url, headers } = request;
    const init = { method, headers: { 'if-match': '*', ...headers }, body: (await readText(request)) || undefined };
    const reply = await server.fetch(url.replace(/\/(\d+)/, '($1)').replace('/content', '/$value'), init);
    response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
  });
  const phone = await device(fetch, () => ({
    orders: sourcesOf[kind](`${base}/Orders`, { ItemID: 'items', NextID: 'orders' }),
    items: sourcesOf[kind](`${base}/Items`, { OrderID: 'orders' }),
  }));
  const app = await phone.open();
  await app.sync.run();
  return {
    ...app,
    server,
    phone,
    kinds: () => app.problems().map((problem) => problem.kind),
    onWrites(act) {
      server.intercept = act && ((request, next) => (request.method === 'GET' ? next() : act(next, request)));
    },
    async passes(count) {
      for (let pass = 0; pass < count; pass++) await app.sync.run();
    },
  };
}

describe.each(['odata', 'rest'])('%s', (kind) => {
  test.each([
    ['502 with JSON', () => json({ message: 'Bad gateway' }, 502)],
    ['503 with JSON', () => json({ error: { message: 'Upstream closed' } }, 503)],
    ['503 with no body', () => text(null, 503)],
    ['a maintenance page with Retry-After', () => text('<html>Back soon', 503, { 'retry-after': '5' })],
    ['504 with Retry-After', () => json({}, 504, { 'retry-after': '5' })],
    ['a redirect to a read that fails', () => text(null, 303, { location: '/Orders/99' })],
  ])('a create or upload that was applied is not sent again after %s', async (_, reply) => {
    const { server, orders, onWrites, passes, kinds } = await behindGateway(kind);
    await orders.create({ Title: 'Door' });
    await orders.attach(1, new Blob(['pixels']));
    onWrites((next) => next() && reply());
    await passes(3);
    expect([server.applied.length, kinds()]).toEqual([2, ['unconfirmed', 'unconfirmed']]);
  });

  test.each([
    ['202', () => text(null, 202)],
    ['202 with a job', () => json({ ID: 77 }, 202)],
    ['200 with other JSON', () => json({ signIn: true })],
    ['200 with an error that has an id', () => json({ ID: 77, error: 'Quota' })],
  ])('%s confirms nothing', async (_, reply) => {
    const { server, orders, onWrites, passes, snapshot, kinds } = await behindGateway(kind);
    await orders.create({ Title: 'Door' });
    await orders.update(1, { Note: 'a' });
    await orders.delete(2);
    onWrites(reply);
    await passes(5);
    expect([snapshot().pending, kinds()]).toEqual([3, ['unconfirmed']]);
    onWrites(undefined);
    await passes(1);
    expect(server.applied.map(({ method }) => method)).toEqual(['PATCH', 'DELETE']);
  });

  test('a reply that does not show the row is confirmed by reading it', async () => {
    const { server, orders, onWrites, passes, snapshot } = await behindGateway(kind);
    await orders.create({ Title: 'Door' });
    await orders.update(1, { Note: 'a' });
    await orders.delete(2);
    onWrites((next, { method }) => next() && json(method === 'POST' ? { ID: 4 } : { ok: true }));
    await passes(1);
    expect([snapshot().status, server.writes().length]).toEqual(['up-to-date', 3]);
  });

  test.each([
    ['text', false, () => text('Requested route does not exist.', 404)],
    ['no body', false, () => text(null, 404)],
    ['JSON', true, () => json({ error: { message: 'No route matched' } }, 404)],
  ])("a router's 404 with %s refuses nothing", async (_, hitsReads, reply) => {
    const { server, orders, passes, kinds } = await behindGateway(kind);
    await orders.create({ Title: 'Door' });
    await orders.update(1, { Note: 'a' });
    await orders.attach(2, new Blob(['pixels']));
    for (let done = 0; done < 3; done++) {
      let isDown = false;
      server.intercept = ({ method }, next) => {
        const isHit = method !== 'GET' && server.applied.length === done;
        isDown ||= isHit && hitsReads;
        return isHit || isDown ? reply() : next();
      };
      await passes(1);
      expect([kinds(), server.applied.length]).toEqual([[], done]);
    }
    server.intercept = undefined;
    await passes(1);
    expect(server.applied).toHaveLength(3);
  });

  test("the service's own 404 to a create is a refusal", async () => {
    const { orders, onWrites, passes, problems } = await behindGateway(kind);
    await orders.create({ Title: 'Door' });
    onWrites(() => json({ error: { message: 'No such plant.' } }, 404));
    await passes(1);
    expect(problems()).toMatchObject([{ kind: 'refused', message: 'No such plant.' }]);
  });
});

describe('a change that keeps failing', () => {
  const said = { error: { message: 'Dump in the order module.' } };
  async function failing(status, headers = {}) {
    const parts = await behindGateway();
    await parts.orders.update(1, { Note: 'poison' });
    parts.onWrites((next, { body }) => (body.includes('poison') ? json(said, status, headers) : next()));
    return parts;
  }

  test.each([[500], [429], [503], [429, { 'retry-after': '60' }], [503, { 'retry-after': '60' }]])(
    'with %i %j holds only its row, shows as stuck, and is still sent in the end',
    async (status, headers) => {
      const { server, orders, onWrites, passes, snapshot } = await failing(status, headers);
      await orders.update(2, { Note: 'fine' });
      await passes(5);
      server.put('Orders', { Title: 'New' });
      await passes(1);
      const stuck = [{ kind: 'stuck', rowId: '1', message: said.error.message, choices: ['retry', 'discard'] }];
      expect(snapshot()).toMatchObject({ status: 'attention', pending: 1, problems: [], stuck });
      expect((await orders.list()).map((row) => row.status)).toEqual(['attention', 'sent', 'sent', 'sent']);
      onWrites(undefined);
      await passes(1);
      expect([snapshot().status, snapshot().stuck, server.applied.map(({ ID }) => ID)]).toEqual([
        'up-to-date',
        [],
        [2, 1],
      ]);
    },
  );

  test('is counted across unlocks, also when it is alone, and can be discarded', async () => {
    const { phone, lock } = await failing(500);
    lock();
    for (let unlock = 0; unlock < 3; unlock++) {
      const app = await phone.open();
      await app.sync.run();
      app.lock();
    }
    const { orders, sync, snapshot } = await phone.open();
    await sync.resolve((await orders.get(1)).problem.id, 'discard');
    expect([snapshot().pending, (await orders.get(1)).values.Note]).toEqual([0, '']);
  });

  test.each([404, 429, 500, 503])('is not what a whole server that answers %i leads to', async (status) => {
    const { server, orders, passes, snapshot } = await behindGateway();
    for (const id of [1, 2]) await orders.update(id, { Note: 'a' });
    server.intercept = () => json({}, status);
    await passes(8);
    expect(snapshot()).toMatchObject({ status: 'failed', problems: [], stuck: [] });
  });

  test('keeps its Retry-After to itself', async () => {
    const { server, phone, passes, lock } = await failing(429, { 'retry-after': '3600' });
    await passes(5);
    lock();
    server.requests.length = 0;
    const { orders } = await phone.open({ automatic: true });
    await orders.update(2, { Note: 'fine' });
    await vi.waitUntil(() => server.applied.length === 1, { timeout: 20_000 });
    expect(server.writes()).toHaveLength(1);
  });
});

test('Retry-After holds in another tab and after an unlock', async () => {
  const { server, phone, lock } = await behindGateway();
  const clock = fakeClock();
  const first = await phone.open({ clock });
  await first.orders.update(1, { Note: 'a' });
  server.intercept = () => json({}, 429, { 'retry-after': '120' });
  await first.sync.run();
  for (const end of [lock, first.lock]) end();
  server.intercept = undefined;
  server.requests.length = 0;
  clock.advance(100_000);
  const tabs = [await phone.open({ automatic: true, clock }), await phone.open({ automatic: true, clock })];
  await vi.waitUntil(() => clock.timerCount === 2, { timeout: 20_000 });
  expect([server.requests, tabs[0].snapshot().status]).toEqual([[], 'waiting']);
  clock.advance(70_000);
  await vi.waitUntil(() => tabs.every((tab) => tab.snapshot().status === 'up-to-date'), { timeout: 20_000 });
  expect(server.applied).toHaveLength(1);
});

describe('new rows that refer to each other', () => {
  test('all arrive, when a refused one is corrected to name its own child and itself', async () => {
    const { server, orders, items, passes, snapshot } = await behindGateway();
    const order = await orders.create({ Title: 'bad' });
    const item = await items.create({ OrderID: order });
    await passes(1);
    await orders.update(order, { Title: 'Door', ItemID: item, NextID: order });
    await passes(1);
    expect([snapshot().status, server.rows('Orders')[3], server.rows('Items')]).toEqual([
      'up-to-date',
      { ID: 4, Title: 'Door', ItemID: 5, NextID: 4 },
      [{ ID: 5, OrderID: 4 }],
    ]);
  });

  test('get their new keys, when both were deleted on the server and are made again', async () => {
    const { server, orders, sync, passes, problems } = await behindGateway();
    for (const id of [1, 2]) server.put('Orders', { NextID: 3 - id }, id);
    await passes(1);
    for (const id of [1, 2]) await orders.update(id, { Note: 'a' });
    for (const id of [1, 2]) server.remove('Orders', id);
    await passes(1);
    for (const { id } of problems()) await sync.resolve(id, 'mine');
    await passes(1);
    expect(server.rows('Orders').slice(1)).toMatchObject([
      { ID: 4, NextID: 5 },
      { ID: 5, NextID: 4 },
    ]);
  });
});

test('a tab that runs nothing by itself stops saying up to date when another queues a change', async () => {
  const { phone, snapshot } = await behindGateway();
  expect(snapshot().status).toBe('up-to-date');
  await (await phone.open()).orders.update(1, { Note: 'a' });
  await expect.poll(snapshot).toMatchObject({ status: 'waiting', pending: 1 });
});
