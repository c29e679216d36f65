import { inspect } from 'node:util';
import { oidcBackend } from '@gangway/backends/oidc';
import { sapBackend } from '@gangway/backends/sap';
import { GangwayError, type Json, memoryCell } from '@gangway/core';
import { describe, expect, it } from 'vitest';
import { signInAt } from '../../../test-support/sign-in.js';
import { failure, gate, never, reply, serve, times } from '../../network/test/server.js';
import { device, devServer, echo, orders } from './app.js';

const isTokenRequest = (request) => request.url.endsWith('/token');
const recovery = '/gangway/recovery-secret';
const backEnds = {
  sap: (server, { oauth = {}, ...options } = {}) =>
    device(
      server,
      sapBackend({
        recoverySecretPath: recovery,
        oauth: { revocationEndpoint: '/oauth2/api/v1/revoke', ...oauth },
        ...options,
      }),
    ),
  oidc: (server, options = {}) =>
    device(
      server,
      oidcBackend({ policyUrl: server.policyUrl, recoverySecretUrl: recovery, ...options }),
      server.oidcConfig,
    ),
};

describe.each(['sap', 'oidc'])('OAuth on the %s back end', (name) => {
  async function signedIn(options?, serverOptions?) {
    const server = await devServer(serverOptions);
    const app = await backEnds[name](server, options);
    const info = await app.signIn();
    return { server, info, ...app, ...app.connect() };
  }

  it.each([false, true])('goes from sign-in to logout, with dpop: %s', async (dpop) => {
    const { server, info, session, http, stored, wire, onConnected } = await signedIn({ oauth: { dpop } });
    const [account] = server.accounts;
    expect(info).toEqual({ id: account.username, name: account.name, detail: account.email, roles: account.roles });
    expect(await session.fetchPolicy()).toMatchObject({ passcode: { minLength: 8, hasDigit: true, retryLimit: 5 } });
    expect(await session.fetchRecoverySecret()).toHaveLength(32);
    expect(Math.abs((await session.fetchServerTime()) - Date.now())).toBeLessThan(60_000);
    server.admin.expireTokens();
    expect(await http.post(echo, { body: 'four' }).json()).toMatchObject({ length: 4 });
    expect(wire.sent.at(-1).headers.get('authorization')).toMatch(dpop ? /^DPoP / : /^Bearer /);
    expect(onConnected).toHaveBeenCalledTimes(3);

    const { tokens } = await stored();
    await session.logout();
    expect(await stored()).toBeUndefined();
    expect(server.counters.revocations).toBeGreaterThan(0);
    const body = new URLSearchParams({
      grant_type: 'refresh_token',
      refresh_token: tokens.refreshToken,
      client_id: 'gangway-dev-client',
    });
    expect((await fetch(`${server.url}/oauth2/api/v1/token`, { method: 'POST', body })).status).toBe(400);
  });

  it('refreshes once for 200 requests in three sessions, and saves before use', async () => {
    const { server, connect, credentials, wire, stored } = await signedIn();
    const usedUnsaved = [];
    const slowDisk = {
      get: credentials.get,
      update: (change) =>
        credentials.update(async (current) => {
          const changed = await change(current);
          await new Promise(setImmediate);
          if (changed.tokens.accessToken !== current.tokens.accessToken) {
            usedUnsaved.push(
              wire.sent.some(({ headers }) => headers.get('authorization')?.includes(changed.tokens.accessToken)),
            );
          }
          return changed;
        }),
    };
    const tabs = times(3, () => connect({ credentials: slowDisk }));
    const before = (await stored()).tokens;
    server.admin.expireTokens();
    await Promise.all(times(200, (index) => tabs[index % 3].http.get(orders).json()));
    expect([server.counters.grants.refresh_token, server.counters.refusedGrants]).toEqual([1, 0]);
    expect(usedUnsaved).toEqual([false]);
    expect((await stored()).tokens.refreshToken).not.toBe(before.refreshToken);
  });

  it('prompts once when the provider refuses, and the waiting requests go on despite one abort', async () => {
    const { server, http, onChallenge, signIn } = await signedIn();
    const prompt = gate();
    onChallenge.mockImplementation(async () => void (await prompt.opened.then(() => signIn())));
    server.admin.revokeTokens();
    const first = new AbortController();
    const aborted = failure(http.get(orders, { signal: first.signal }));
    await expect.poll(() => onChallenge.mock.calls.length).toBe(1);
    const others = Promise.all(times(200, (index) => (index % 10 ? http.get(orders) : http.post(echo)).json()));
    first.abort();
    expect((await aborted).name).toBe('AbortError');
    prompt.open();
    expect(await others).toHaveLength(200);
    expect([onChallenge.mock.calls.length, server.counters.refusedGrants]).toEqual([1, 1]);
  });

  it.each([
    ['drop', 'network-unreachable'],
    ['503', 'server-error'],
    ['login-page', name === 'sap' ? 'login-page' : 'reply-invalid'],
  ])('stays signed in through the outage %s', async (outage, code) => {
    const { server, http, session, host, stored, onChallenge, onConnected } = await signedIn();
    const before = await stored();
    server.admin.setOutage(outage);
    const policyError = await failure(session.fetchPolicy());
    expect(policyError.code).toBe(outage === 'login-page' ? outage : code);
    expect(policyError.retryAfterMs).toBe(outage === '503' ? 1000 : undefined);
    host.clock.advance(3_600_000);
    const error = await failure(http.get(orders));
    expect(error.code).toBe(code);
    expect(inspect([error, policyError], { depth: 10 })).not.toContain(before.tokens.accessToken);
    expect(await stored()).toEqual(before);
    expect([onChallenge.mock.calls, onConnected.mock.calls]).toEqual([[], []]);
    server.admin.setOutage(false);
    expect((await http.get(orders)).status).toBe(200);
  });

  it('survives a full-page redirect, and takes a response once', async () => {
    const server = await devServer();
    const { connect, host, stored } = await backEnds[name](server);
    const pending = memoryCell<Json>();
    const responseUrl = await new Promise<string>((resolve) => {
      host.onSignIn(({ url, isFinished }) => signInAt(url, { isFinished }).then(resolve).then(never));
      void connect().web.start({ pending });
    });
    const { web } = connect();
    const changed = (key) => responseUrl.replace(new RegExp(`${key}=[^&]*`), `${key}=https%3A%2F%2Fother.example`);
    expect((await failure(web.resume(changed('state'), { pending }))).code).toBe('sign-in-invalid');
    const copy = memoryCell(await pending.get());
    expect((await failure(web.resume(changed('iss'), { pending: copy }))).code).toBe('sign-in-invalid');
    await web.resume(responseUrl, { pending });
    expect((await stored()).tokens.refreshToken).toBeTypeOf('string');
    expect((await failure(web.resume(responseUrl, { pending }))).code).toBe('sign-in-invalid');
  });

  it('reports a denial, a closed page and a dead server, and keeps nothing', async () => {
    const server = await devServer();
    const { connect, host, user, stored } = await backEnds[name](server);
    const pending = memoryCell<Json>();
    const { web } = connect();
    user.denies = true;
    expect((await failure(web.start({ pending }))).code).toBe('sign-in-refused');
    host.onSignIn(() => undefined);
    expect(await web.start({ pending })).toBe('cancelled');
    server.admin.setOutage('drop');
    expect((await failure(web.start({ pending }))).code).toBe('network-unreachable');
    expect([await pending.get(), await stored()]).toEqual([undefined, undefined]);
  });

  it('asks for the password again when fresh', async () => {
    const { server, signIn } = await signedIn();
    await signIn();
    expect(server.counters.logins).toBe(1);
    await signIn({ fresh: true });
    expect(server.counters.logins).toBe(2);
  });

  it('reports a block', async () => {
    const { server, session, onBlocked } = await signedIn();
    server.admin.block('technician');
    expect((await failure(session.fetchPolicy())).code).toBe('user-blocked');
    server.admin.wipe('technician');
    await failure(session.fetchPolicy());
    expect(onBlocked.mock.calls).toEqual([['TRAFFIC_AND_REGISTRATION_BLOCKED'], ['REGISTRATION_WIPED']]);
  });
});

describe('a session', () => {
  async function signedIn(options?, serverOptions?) {
    const server = await devServer(serverOptions);
    const app = await backEnds.sap(server, options);
    await app.signIn();
    return { server, ...app, ...app.connect() };
  }

  function holdReplies(wire, matches) {
    const [arrived, released] = [gate(), gate()];
    wire.onReply = async (request, response) => {
      if (!matches(request)) return response;
      arrived.open();
      return released.opened.then(() => response);
    };
    return { arrived: arrived.opened, release: released.open };
  }

  it("answers SAP's 400 as a challenge", async () => {
    const { server, http } = await signedIn({}, { oauthChallenge: 400 });
    server.admin.expireTokens();
    expect((await http.get(orders)).status).toBe(200);
  });

  it('keeps the rotated token when it is closed during a refresh', async () => {
    const { server, http, session, wire, connect, onConnected } = await signedIn();
    const held = holdReplies(wire, isTokenRequest);
    server.admin.expireTokens();
    const waiting = failure(http.get(orders));
    await held.arrived;
    session.close();
    expect((await waiting).code).toBe('session-closed');
    held.release();
    expect((await connect().http.get(orders)).status).toBe(200);
    expect([server.counters.grants.refresh_token, server.counters.refusedGrants]).toEqual([1, 0]);
    expect(onConnected).not.toHaveBeenCalled();
  });

  it('keeps the rotated token when saving it fails', async () => {
    const { server, credentials, connect } = await signedIn();
    let isFull = true;
    const update = (change) =>
      credentials.update(async (current) => {
        const changed = await change(current);
        if (isFull) throw new GangwayError('storage-full', 'Full.');
        return changed;
      });
    const { http } = connect({ credentials: { get: credentials.get, update } });
    server.admin.expireTokens();
    expect((await failure(http.get(orders))).code).toBe('storage-full');
    isFull = false;
    expect((await http.get(orders)).status).toBe(200);
    expect([server.counters.grants.refresh_token, server.counters.refusedGrants]).toEqual([1, 0]);
  });

  it('is not brought back by a refresh that lands after logout', async () => {
    const { server, http, session, wire, credentials, onChallenge } = await signedIn();
    const held = holdReplies(wire, isTokenRequest);
    server.admin.expireTokens();
    const waiting = failure(http.get(orders));
    await held.arrived;
    await session.logout();
    held.release();
    expect((await waiting).code).toBe('session-closed');
    expect(await credentials.update((current) => current)).toBeUndefined();
    expect(onChallenge).not.toHaveBeenCalled();
  });

  it('calls nothing for replies that land after it closed', async () => {
    const { server, http, session, wire, onBlocked, onConnected } = await signedIn();
    const held = holdReplies(wire, () => true);
    const good = failure(http.get(orders));
    await held.arrived;
    server.admin.wipe('technician');
    const wiped = failure(http.get(orders));
    await expect.poll(() => server.requests.at(-1).status).toBe(403);
    session.close();
    held.release();
    expect([(await good).code, (await wiped).code]).toEqual(['session-closed', 'session-closed']);
    await new Promise(setImmediate);
    expect([onBlocked.mock.calls, onConnected.mock.calls]).toEqual([[], []]);
  });

  it.each(['drop', 'hang'] as const)('logs out during the outage %s', async (outage) => {
    const { server, session, stored } = await signedIn();
    server.admin.setOutage(outage);
    const [time] = await Promise.all([session.fetchServerTime(), session.logout()]);
    expect([time, await stored()]).toEqual([undefined, undefined]);
  });

  it("notices another tab's logout", async () => {
    const { http, connect, onChallenge } = await signedIn();
    await http.get(orders);
    await connect().session.logout();
    await http.get(orders);
    expect(onChallenge).toHaveBeenCalledOnce();
  });

  it('renews a stale CSRF token once, and uses none from before a sign-in', async () => {
    const { server, http, wire } = await signedIn();
    await http.post(echo);
    server.admin.expireCsrf();
    await Promise.all(times(20, () => http.post(echo, { body: 'a' })));
    expect(server.counters.csrfFetches).toBe(2);
    const earlier = wire.sent.at(-1).headers.get('x-csrf-token');
    server.admin.revokeTokens();
    await http.get(orders);
    wire.sent.length = 0;
    await http.post(echo);
    expect(wire.sent.map(({ headers }) => headers.get('x-csrf-token'))).toEqual([
      'Fetch',
      expect.not.stringContaining(earlier),
    ]);
  });

  it('gives credentials to the allowed origins only, and takes a wipe from neither', async () => {
    const wipe = () => reply(403, { 'x-message-code': 'TRAFFIC_REG_WIPED' });
    const foreign = await serve(wipe);
    const allowed = await serve(({ path }) => (path === '/away' ? reply(302, { location: foreign.url }) : wipe()));
    const { connect } = await signedIn({ allowedOrigins: [allowed.url] });
    const seenByApp = [];
    const log = (request, next) => next(request).finally(() => seenByApp.push(request.headers.get('authorization')));
    const { http, onBlocked } = connect({ interceptors: [log] });
    for (const url of [foreign.url, allowed.url, `${allowed.url}/away`]) await failure(http.get(url));
    expect(allowed.received[0].headers).toMatchObject({
      authorization: expect.stringMatching(/^Bearer /),
      'x-smp-appid': 'com.example.fieldservice',
      'x-smp-deviceid': 'device-1',
      'accept-language': 'de-CH, de;q=0.9',
    });
    expect(foreign.received.map(({ headers }) => /authorization|x-smp/.test(Object.keys(headers).join()))).toEqual([
      false,
      false,
    ]);
    expect(seenByApp).toEqual([null, null, null]);
    expect(onBlocked).not.toHaveBeenCalled();
  });

  it('does not take unreadable credentials for a sign-out', async () => {
    const { connect } = await signedIn();
    const newer = connect({ credentials: memoryCell<Json>({ version: 2 }) });
    expect((await failure(newer.http.get(orders))).code).toBe('credentials-unreadable');
    expect(newer.onChallenge).not.toHaveBeenCalled();
  });
});

it('lets a policy from code stand in for a missing file at a sign-in, and never for the last good one', async () => {
  const server = await devServer();
  server.admin.setPolicy(null);
  const backend = oidcBackend({ policyUrl: server.policyUrl, policy: { passcode: { minLength: 4 } } });
  const { connect } = await device(server, backend, server.oidcConfig);
  const { session, web } = connect();
  await web.start({ pending: memoryCell() });
  expect((await session.fetchPolicy()).passcode.minLength).toBe(4);
  expect(await connect().session.fetchPolicy()).toBeUndefined();
});
