import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium, servePage } from '../../../test-support/browser.js';
import { never, reply, serve } from './server.js';

const cors = { 'access-control-allow-origin': '*' };
let browser;
let site;
beforeAll(async () => {
  site = await servePage(fileURLToPath(new URL('pages/abort', import.meta.url)));
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  await site?.close();
});

async function openPage({ hasAny = true } = {}) {
  const page = await browser.newPage();
  if (!hasAny) await page.addInitScript(() => delete AbortSignal.any);
  await page.goto(site.url);
  await page.evaluate(() => (window.caller = new AbortController()));
  const session = await page.context().newCDPSession(page);
  const collect = () => session.send('HeapProfiler.collectGarbage');
  const countListeners = () =>
    collect().then(async () => (await session.send('Memory.getDOMCounters')).jsEventListeners);
  return { page, collect, countListeners };
}

describe.each(['ky', 'session'])("a caller's signal, with %s", (client) => {
  it('gathers no listeners from finished requests', async () => {
    const server = await serve(() => reply(200, cors, 'done'));
    const { page, countListeners } = await openPage();
    const before = await countListeners();
    await page.evaluate(
      async ([name, url]) => {
        for (let sent = 0; sent < 20; sent++) await clients[name].get(url, { signal: caller.signal }).text();
      },
      [client, server.url],
    );
    await expect.poll(countListeners).toBeLessThanOrEqual(before);
  });

  it('does not keep an upload with progress from arriving over HTTP/1.1', async () => {
    const server = await serve(() => reply(200, cors));
    const { page } = await openPage();
    const percents = await page.evaluate(
      async ([name, url]) => {
        const seen = [];
        const onUploadProgress = ({ percent }) => seen.push(percent);
        await clients[name].post(url, { body: new Uint8Array(2_000_000), onUploadProgress, signal: caller.signal });
        return seen;
      },
      [client, server.url],
    );
    expect([percents, server.received[0].body.length]).toEqual([[0, 1], 2_000_000]);
  });

  it.each([true, false])('ends a download after garbage collection (AbortSignal.any: %s)', async (hasAny) => {
    const endless = () => new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(1)) });
    const server = await serve(() => reply(200, cors, endless()));
    const { page, collect } = await openPage({ hasAny });
    await page.evaluate(
      async ([name, url]) => {
        window.response = await clients[name].get(url, { signal: caller.signal });
      },
      [client, server.url],
    );
    for (let pass = 0; pass < 3; pass++) await collect();
    const outcome = await page.evaluate(() => {
      caller.abort();
      return response.text().catch((error) => error.name);
    });
    expect(outcome).toBe('AbortError');
  });
});

it.each(['same', 'new'])(
  'after a timeout, an interceptor can send the %s request, and the caller abort it',
  async (kind) => {
    const server = await serve(never);
    const { page } = await openPage();
    const outcome = await page.evaluate(
      async ([url, kind]) => {
        const hops = [];
        function transport(request) {
          hops.push(request);
          if (hops.length === 3) caller.abort('enough');
          return fetch(request);
        }
        const retry = (request, next) =>
          next(request).catch(() => next(kind === 'new' ? new Request(request) : request));
        const send = guardedFetch({ transport, interceptors: [retry, retry], timeoutMs: 50 });
        const fault = await send(new Request(url, { signal: caller.signal })).catch((thrown) => thrown);
        return [fault, hops.map(({ signal: { reason } }) => reason?.code ?? reason)];
      },
      [server.url, kind],
    );
    expect(outcome).toEqual(['enough', ['network-timeout', 'network-timeout', 'enough']]);
  },
);
