import { inspect } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  apiKey,
  appHeaders,
  basicAuth,
  createHttpClient,
  csrf,
  guardedFetch,
  readJson,
  retryDelay,
  withInterceptors,
} from '@gangway/network';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { failure, gate, never, reply, serve, times } from './server.js';

const wrap = (send) => (request) => send(request);

describe('createHttpClient', () => {
  it('shows the request to the first interceptor first', async () => {
    const order = [];
    const named = (name) => async (request, next) => {
      order.push(name);
      const response = await next(request);
      order.push(`/${name}`);
      return response;
    };
    await createHttpClient({ interceptors: [named('a'), named('b')] }).get((await serve()).url);
    expect(order).toEqual(['a', 'b', '/b', '/a']);
  });

  it('takes leading slashes and absolute addresses with a prefix, also when extended', async () => {
    const server = await serve();
    const http = createHttpClient({ prefixUrl: `${server.url}/base`, interceptors: [appHeaders({ appId: 'app' })] });
    await http.get('/a');
    await http('//b.invalid/c');
    await http.post(`${server.url}/d`);
    await http.extend(({ prefixUrl }) => ({ prefixUrl: `${prefixUrl}/e` })).get("/Orders('x:y')");
    expect(server.received.map(({ path }) => path)).toEqual([
      '/base/a',
      '/base/b.invalid/c',
      '/d',
      "/base/e/Orders('x:y')",
    ]);
    expect(server.received.every(({ headers }) => headers['x-smp-appid'] === 'app')).toBe(true);
  });

  it('times out a hop, by the default or by the call', async () => {
    const server = await serve(never);
    expect((await failure(createHttpClient({ timeout: 20 }).get(server.url))).name).toBe('TimeoutError');
    expect((await failure(createHttpClient().get(server.url, { timeout: 20 }))).name).toBe('TimeoutError');
    const overSession = createHttpClient({ fetch: guardedFetch({ timeoutMs: false }) });
    expect((await failure(overSession.get(server.url, { timeout: 20 }))).code).toBe('network-timeout');
    const overWrapper = createHttpClient({ fetch: wrap(guardedFetch({ timeoutMs: false })) });
    expect((await failure(overWrapper.get(server.url, { timeout: 20 }))).name).toBe('TimeoutError');
  });

  it.each([
    ['its own interceptors', (auth) => createHttpClient({ interceptors: [auth], timeout: 60_000 })],
    ['a session', (auth) => createHttpClient({ fetch: guardedFetch({ interceptors: [auth] }) })],
    ['another fetch', (auth) => createHttpClient({ fetch: withInterceptors([auth]), timeout: 60_000 })],
    ['a timed session', (auth) => createHttpClient({ fetch: guardedFetch({ interceptors: [auth] }), timeout: 60_000 })],
    ['a wrapped session', (auth) => createHttpClient({ fetch: wrap(guardedFetch({ interceptors: [auth] })) })],
  ])('does not count an hour of signing in, with %s', async (_, makeClient) => {
    const server = await serve(({ headers }) => reply(headers.authorization === `Basic ${btoa('a:new')}` ? 200 : 401));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    let password = 'old';
    const onChallenge = async () => {
      await vi.advanceTimersByTimeAsync(3_600_000);
      vi.useRealTimers();
      password = 'new';
    };
    const auth = basicAuth({ origins: [server.url], credentials: () => ({ username: 'a', password }), onChallenge });
    expect((await makeClient(auth).get(server.url)).status).toBe(200);
  });

  it('retries after Retry-After, and leaves a long wait to the caller', async () => {
    const server = await serve(({ path }) =>
      server.received.length === 2 ? reply(200) : reply(503, { 'retry-after': path.slice(1) }),
    );
    const http = createHttpClient({ prefixUrl: server.url, retry: 1 });
    expect((await http.get('0')).status).toBe(200);
    expect((await failure(http.get('3600'))).response.status).toBe(503);
    expect(server.received).toHaveLength(3);
  });

  const inAnHour = Math.round(Date.now() / 1000) + 3600;
  it.each([
    { 'ratelimit-reset': '3600' },
    { 'x-ratelimit-retry-after': '3600' },
    { 'x-ratelimit-reset': `${inAnHour}` },
    { 'x-rate-limit-reset': `${inAnHour}000` },
    { 'retry-after': 'soon' },
    { 'retry-after': 'Infinity' },
    // A few seconds by the server's clock, and years by the device's.
    { 'retry-after': 'Thu, 01 Jan 2099 00:00:05 GMT', date: 'Thu, 01 Jan 2099 00:00:00 GMT' },
  ])('does not wait for %j', async (headers) => {
    const server = await serve(() => reply(429, headers));
    expect((await failure(createHttpClient().get(server.url))).response.status).toBe(429);
    expect(server.received).toHaveLength(1);
  });

  it.each([
    [429, { 'ratelimit-reset': '0' }],
    [500, { 'x-ratelimit-reset': `${inAnHour}` }],
  ])('still retries a %d with %j', async (status, headers) => {
    const server = await serve(() => (server.received.length === 1 ? reply(status, headers) : reply(200)));
    expect((await createHttpClient({ retry: { delay: () => 0 } }).get(server.url)).status).toBe(200);
  });

  it.each([
    ['/?sap-client=210', 'Orders', {}, '/Orders?sap-client=210'],
    ['/odata?sap-client=210&a=b%20c#top', '/Orders', {}, '/odata/Orders?sap-client=210&a=b%20c'],
    ['/?sap-client=210', "Orders?$filter=a%20eq%20'?'", {}, '/Orders?$filter=a%20eq%20%27?%27&sap-client=210'],
    ['/?sap-client=210', 'Orders?sap-client=300', {}, '/Orders?sap-client=300'],
    ['/?sap-client=210', 'Orders', { searchParams: { top: 5, skip: undefined } }, '/Orders?top=5&sap-client=210'],
    ['/?sap-client=210', 'Orders', { searchParams: '?$top=5' }, '/Orders?$top=5&sap-client=210'],
    ['/?sap-client=210', 'Orders', { searchParams: [['sap-client', '300']] }, '/Orders?sap-client=300'],
    ['/?sap-client=210', '', {}, '/?sap-client=210'],
    ['/odata?', 'Orders', {}, '/odata/Orders'],
  ])('keeps the query of the prefix %s for %s %j', async (prefix, input, options, path) => {
    const server = await serve();
    await createHttpClient({ prefixUrl: server.url + prefix }).get(input, options);
    await createHttpClient({ prefixUrl: new URL(server.url + prefix) })
      .extend(options)
      .post(input);
    await createHttpClient({ prefixUrl: `${server.url}/other` }).get(input, {
      ...options,
      prefixUrl: server.url + prefix,
    });
    const queries = server.received.map((request) => request.path.replace('%24', '$'));
    expect(queries).toEqual([path, path, path]);
  });

  it('keeps secrets out of a logged error', async () => {
    const server = await serve(({ path }) => (path === '/slow' ? never() : reply(500, { 'x-csrf-token': 'secret-3' })));
    const http = createHttpClient({
      prefixUrl: server.url,
      headers: { authorization: 'Bearer secret-1' },
      interceptors: [apiKey({ origins: [server.url], key: 'secret-2' })],
      retry: 0,
    });
    const unsendable = createHttpClient({ interceptors: [apiKey({ origins: [server.url], key: 'secret\n-4' })] });
    const errors = [http.get('a'), http.get('slow', { timeout: 20 }), unsendable.get(server.url)].map(failure);
    for (const error of await Promise.all(errors)) {
      expect(inspect(error, { depth: 10 }) + JSON.stringify(error)).not.toContain('secret');
    }
    expect((await errors[0]).request.headers.has('x-api-key')).toBe(false);
  });

  it.each([
    ['a session', (interceptors, url, signal) => guardedFetch({ interceptors })(new Request(url, { signal }))],
    ['plain fetch', (interceptors, url, signal) => withInterceptors(interceptors)(url, { signal })],
    ['ky', (interceptors, url, signal) => createHttpClient({ interceptors }).get(url, { signal })],
  ])('ends a download on abort, even after garbage collection, with %s', async (_, get) => {
    const endless = () => new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(1)) });
    const server = await serve(() => reply(200, {}, endless()));
    const caller = new AbortController();
    const response = await get(
      [appHeaders({}), apiKey({ origins: [server.url], key: 'k' })],
      server.url,
      caller.signal,
    );
    setFlagsFromString('--expose-gc');
    for (const collect of times(3, () => runInNewContext('gc'))) await new Promise(setImmediate).then(() => collect());
    caller.abort();
    expect((await failure(response.text())).name).toBe('AbortError');
  });
});

describe('an interceptor that builds a new request from the parts', () => {
  const rebuild = async (request, next) => {
    const { url, method, headers } = request;
    return next(new Request(url, { method, headers, body: request.body && (await request.arrayBuffer()) }));
  };
  const around = (...interceptors) => [rebuild, ...interceptors.flatMap((interceptor) => [interceptor, rebuild])];
  const clients = [
    ['a client', (interceptors) => createHttpClient({ interceptors })],
    [
      'a session',
      (interceptors) => createHttpClient({ fetch: guardedFetch({ appInterceptors: [rebuild], interceptors }) }),
    ],
  ];

  it.each(clients)('breaks no replay and no progress, in %s', async (_, makeClient) => {
    const server = await serve(({ headers }) => {
      if (headers['x-csrf-token'] === 'Fetch') return reply(200, { 'x-csrf-token': 'new' });
      if (headers.authorization !== `Basic ${btoa('a:new')}`) return reply(401);
      return headers['x-csrf-token'] === 'new' ? reply(201) : reply(403, { 'x-csrf-token': 'Required' });
    });
    let password = 'old';
    const onChallenge = async () => {
      password = 'new';
    };
    const auth = basicAuth({ origins: [server.url], credentials: () => ({ username: 'a ', password }), onChallenge });
    const http = makeClient(around(csrf({ store: new Map([[server.url, 'old']]) }), auth));
    const onUploadProgress = vi.fn();
    expect((await http.post(server.url, { body: 'report', onUploadProgress })).status).toBe(201);
    expect(`${server.received.at(-1).body}`).toBe('report');
    expect(onUploadProgress.mock.lastCall[0].percent).toBe(1);
  });

  it.each(clients)("loses neither the caller's timeout nor its signal, in %s", async (_, makeClient) => {
    const server = await serve(never);
    const http = makeClient(around(appHeaders({})));
    expect((await failure(http.get(server.url, { timeout: 20 }))).message).toMatch(/timed out|in time/);
    const caller = new AbortController();
    const aborted = failure(http.get(`${server.url}/second`, { signal: caller.signal, retry: 0 }));
    await expect.poll(() => server.received.at(-1)?.path).toBe('/second');
    caller.abort();
    expect((await aborted).name).toBe('AbortError');
  });
});

describe("a session's interceptors", () => {
  const credentials = (password) => () => ({ username: 'a', password: password() });

  it('leave no credential on a request of the app', async () => {
    const server = await serve(() => reply(201));
    const held = [];
    const send = guardedFetch({
      appInterceptors: [(request, next) => next(held[held.push(request) - 1])],
      interceptors: [
        csrf({ store: new Map([[server.url, 'token']]), inPlace: true }),
        basicAuth({ origins: [server.url], credentials: credentials(() => 'b'), onChallenge: never }),
      ],
    });
    await send(new Request(server.url, { method: 'POST', body: new Uint8Array(1) }));
    expect(server.received[0].headers).toMatchObject({
      'x-csrf-token': 'token',
      authorization: `Basic ${btoa('a:b')}`,
    });
    expect([...held[0].headers]).toEqual([]);
  });

  it.each([
    ['as they are', (interceptor) => interceptor],
    ['with another next', (interceptor) => (request, next) => interceptor(request, (passed) => next(passed))],
  ])('keep the bodies of two sendings apart through their replays, with interceptors %s', async (_, adapt) => {
    const server = await serve(({ path, headers, body }) => {
      if (headers['x-csrf-token'] === 'Fetch') return reply(200, { 'x-csrf-token': 'new' });
      if (headers.authorization !== `Basic ${btoa('a:new')}`) return reply(401);
      if (headers['x-csrf-token'] !== 'new') return reply(403, { 'x-csrf-token': 'Required' });
      return path === '/' ? reply(307, { location: '/moved' }) : reply(201, {}, body);
    });
    let password = 'old';
    const onChallenge = async () => {
      password = 'new';
    };
    const split = async ({ url }, next) => {
      const replies = ['first', 'second'].map(async (body) =>
        (await next(new Request(url, { method: 'POST', body }))).text(),
      );
      return Response.json(await Promise.all(replies));
    };
    const interceptors = [
      csrf({ store: new Map([[server.url, 'old']]) }),
      basicAuth({ origins: [server.url], credentials: credentials(() => password), onChallenge }),
    ].map(adapt);
    const response = await guardedFetch({ appInterceptors: [split], interceptors })(new Request(server.url));
    expect(await response.json()).toEqual(['first', 'second']);
    expect(server.received.filter(({ path }) => path === '/moved')).toHaveLength(2);
  });
});

describe('redirects', () => {
  async function redirected(status, toOwn) {
    const other = await serve();
    const own = await serve(({ path, headers }) => {
      if (headers['x-csrf-token'] === 'Fetch') return reply(200, { 'x-csrf-token': 'secret' });
      return path === '/from' ? reply(status, { location: toOwn ? '/to' : `${other.url}/to` }) : Response.json({});
    });
    const origins = [own.url];
    const interceptors = [appHeaders({ appId: 'secret' }), csrf(), apiKey({ origins, key: 'secret' })];
    const http = createHttpClient({ interceptors, headers: { 'x-mine': 'secret' } });
    const response = await http.post(`${own.url}/from`, { json: { a: 1 } });
    return { response, landed: (toOwn ? own : other).received.at(-1) };
  }

  it.each([301, 302, 303, 307, 308])('a %d to another origin carries no secret', async (status) => {
    const { response, landed } = await redirected(status, false);
    expect(JSON.stringify(landed.headers)).not.toContain('secret');
    expect([landed.method, `${landed.body}`]).toEqual(status > 303 ? ['POST', '{"a":1}'] : ['GET', '']);
    expect([response.redirected, new URL(response.url).pathname]).toEqual([true, '/to']);
  });

  it('keeps the headers within an origin', async () => {
    const { landed } = await redirected(307, true);
    expect(landed.headers).toMatchObject({ 'x-csrf-token': 'secret', 'x-api-key': 'secret', 'content-length': '7' });
  });

  it.each(['/loop', 'data:text/plain,a', 'http://['])('refuses %s', async (location) => {
    const server = await serve(() => reply(302, { location }));
    expect((await failure(createHttpClient().get(server.url))).code).toBe('redirect-invalid');
  });
});

describe('guardedFetch', () => {
  it('names an unreachable server', async () => {
    const server = await serve();
    await server.close();
    expect((await failure(guardedFetch()(new Request(server.url)))).code).toBe('network-unreachable');
  });

  it('ends what is in flight, waiting or later with its signal', async () => {
    const server = await serve(never);
    const session = new AbortController();
    const held = gate();
    const hold = async (request, next) =>
      next(request.url.endsWith('wait') ? await held.opened.then(() => request) : request);
    const send = guardedFetch({ signal: session.signal, interceptors: [hold] });
    const calls = ['/fly', '/wait'].map((path) => failure(send(new Request(server.url + path))));
    await expect.poll(() => server.received.length).toBe(1);
    session.abort('over');
    held.open();
    expect(await Promise.all([...calls, failure(send(new Request(server.url)))])).toEqual(['over', 'over', 'over']);
    expect(server.received).toHaveLength(1);
  });
});

describe('readJson', () => {
  it('reads UTF-16 and a byte-order mark', async () => {
    expect(await readJson(new Response(Buffer.from('\uFEFF{"a":"ü"}', 'utf16le')), 'it')).toEqual({ a: 'ü' });
  });

  it.each([
    ['<html>secret', /not JSON/],
    [`"${'a'.repeat(1024 * 1024)}"`, /1 MiB/],
    ['['.repeat(65) + ']'.repeat(65), /64 levels/],
  ])('refuses bad body %#', async (body, message) => {
    const error = await failure(readJson(new Response(body), 'it'));
    expect(error).toMatchObject({ code: 'reply-invalid', message: expect.stringMatching(message) });
    expect(inspect(error)).not.toContain('secret');
  });
});

describe('retryDelay', () => {
  const spread = (options) => {
    const delays = times(200, () => retryDelay(options));
    return { least: Math.min(...delays), most: Math.max(...delays), distinct: new Set(delays).size };
  };
  const after = (value, headers = {}) => reply(503, { 'retry-after': value, ...headers });

  it.each([
    [{ attempt: 1 }, 1000, 2000],
    [{ attempt: 4 }, 8000, 16_000],
    [{ attempt: 5000 }, 450_000, 900_000],
    [{ attempt: 1, response: after('120') }, 120_000, 150_000],
    [{ attempt: 1, error: { retryAfterMs: 120_000 } }, 120_000, 150_000],
    [
      { attempt: 1, response: after('Mon, 01 Jan 2001 00:02:00 GMT', { date: 'Mon, 01 Jan 2001 00:00:00 GMT' }) },
      120_000,
      150_000,
    ],
    [{ attempt: 1, response: after('-5') }, 1000, 2000],
    [{ attempt: 1, response: after('soon') }, 1000, 2000],
  ])('spreads case %# over its range', (options, least, most) => {
    const seen = spread(options);
    expect(seen.least).toBeGreaterThanOrEqual(least);
    expect(seen.most).toBeLessThanOrEqual(most);
    expect(seen.distinct).toBeGreaterThan(100);
  });
});
