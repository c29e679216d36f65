import { describe, expect, test } from 'vitest';
import { fault } from './device.js';
import { downloaded, json } from './model-server.js';

describe('a create that the service has applied', () => {
  test.each([
    ['text', () => new Response('upstream reset before headers', { status: 503 })],
    ['a page', () => new Response('<html>Backend fetch failed', { status: 503 })],
  ])("is not sent again after a proxy's 503 with %s", async (_, reply) => {
    const { server, orders, sync, problems, onNextWrite } = await downloaded();
    await orders.create({ Title: 'Door' });
    onNextWrite((next) => next() && reply());
    await sync.run();
    await sync.run();
    expect([server.applied.length, problems().map(({ kind }) => kind)]).toEqual([1, ['unconfirmed']]);
  });

  test.each([
    ["a router's 404", () => new Response('No such route', { status: 404 })],
    ['a 409 while the first request is at work', () => json({}, 409)],
  ])('is retried as the same request after %s', async (_, reply) => {
    const { server, orders, sync, snapshot, problems, onNextWrite, loseNextReply } = await downloaded({
      source: { repeats: 'oasis' },
    });
    await orders.create({ Title: 'Door' });
    loseNextReply();
    await sync.run();
    onNextWrite(reply);
    await sync.run();
    for (const { id } of problems()) await sync.resolve(id, 'retry');
    await sync.run();
    expect([server.applied.length, snapshot().pending]).toEqual([1, 0]);
  });
});

describe('a server that cannot take changes for now', () => {
  test.each([429, 503])('gets them in order, however often it has answered %i', async (status) => {
    const { server, orders, sync } = await downloaded();
    for (const id of [1, 2]) await orders.update(id, { Status: 'Done' });
    server.intercept = ({ method }, next) =>
      method !== 'GET' && server.writes().length <= 3 ? json({}, status) : next();
    for (let pass = 0; pass < 4; pass++) await sync.run();
    expect(server.applied.map(({ ID }) => ID)).toEqual([1, 2]);
  });

  test('is not asked for a download after a Retry-After', async () => {
    const { server, orders, sync, problems, onNextWrite } = await downloaded();
    await orders.create({ Title: 'Door' });
    onNextWrite(() => new Response('Back soon', { status: 503, headers: { 'retry-after': '60' } }));
    await sync.run();
    expect([server.requests.at(-1).method, problems()]).toEqual(['POST', []]);
  });

  test('has not refused a change with 501', async () => {
    const { orders, sync, snapshot, onNextWrite } = await downloaded();
    await orders.create({ Title: 'Door' });
    onNextWrite(() => json({}, 501));
    await sync.run();
    expect(snapshot()).toMatchObject({ status: 'failed', pending: 1, problems: [] });
  });
});

test("with no ETags, the reply to one edit does not hide someone else's change from the next", async () => {
  const { server, orders, sync, problems } = await downloaded({ mergeEdits: false });
  server.intercept = async (request, next) => {
    request.headers['if-match'] = '*';
    return json(JSON.parse(await next().text(), (name, value) => (name === '@odata.etag' ? undefined : value)));
  };
  await sync.run();
  await orders.update(1, { Status: 'Done' });
  await orders.update(1, { Note: 'mine' });
  server.put('Orders', { Note: 'theirs' }, 1);
  await sync.run();
  expect(server.rows('Orders')[0]).toMatchObject({ Status: 'Done', Note: 'theirs' });
  expect(problems()).toMatchObject([{ kind: 'conflict', fields: [{ mine: 'mine', theirs: 'theirs' }] }]);
});

describe('a stop while the store stays open', () => {
  test('does not lower the count of unsent changes', async () => {
    const { phone, orders, sync } = await downloaded();
    for (const id of [1, 2, 3]) await orders.update(id, { Status: 'Done' });
    const creating = orders.create({ Title: 'Door' }).catch((error) => error);
    await Promise.resolve();
    sync.stop();
    const result = await creating;
    expect([phone.unsent, result]).toEqual([3, fault('sync-stopped')]);
  });

  test("does not lose an upload's fields as its reply is being stored", async () => {
    const { server, phone, store, sync: first } = await downloaded();
    first.stop();
    let isAnswered = false;
    const stopping = (inner) => ({
      ...inner,
      section: (name) => stopping(inner.section(name)),
      get(name) {
        if (isAnswered) app.sync.stop();
        return inner.get(name);
      },
    });
    const app = await phone.open({ session: { store: stopping(store) } });
    const id = await app.orders.create({ Title: 'Door' }, new Blob(['{}']));
    server.intercept = ({ method }, next) => {
      isAnswered = method === 'POST';
      return next();
    };
    await app.sync.run();
    const next = await phone.open();
    expect((await next.orders.get(id)).values.Title).toBe('Door');
  });
});
