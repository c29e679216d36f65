import { GangwayError } from '@gangway/core';
import { describe, expect, it, vi } from 'vitest';
import { failure, reply, times } from '../../../network/test/server.js';
import { signedIn } from './connect.js';
import { standard } from './profiles.js';

const at = (path, answer) => (url, grant) => (url.pathname.startsWith(path) ? answer(grant) : undefined);
const json = (status, body, headers = {}) => Response.json(body, { status, headers });
const withoutRefreshToken = () => ({ ...standard(), givesRefreshToken: () => false });

async function inTurn(count, call) {
  const results = [];
  for (let index = 0; index < count; index++) results.push(await call(index));
  return [...new Set(results)];
}

describe('a refresh', () => {
  async function refreshMeets(answer) {
    const app = await signedIn(standard());
    app.onChallenge.mockImplementation(async () => undefined);
    app.mock.expireAccessTokens();
    app.mock.intercept = at('/token', answer);
    return app;
  }

  it.each([
    ['invalid_request', () => json(400, { error: 'invalid_request' })],
    ['mfa_required: Once more', () => json(403, { error: 'mfa_required', error_description: 'Once more' })],
    ['not_allowed', () => json(400, { error: 'not_allowed' })],
    ['bad_refresh_token', () => json(200, { error: 'bad_refresh_token' })],
    ['expired_token', () => json(410, { error: 'expired_token' })],
    ['token_expired', () => json(422, { error: 'token_expired' })],
    ['status 403', () => json(403, { message: 'No' })],
    ['status 400', () => reply(400)],
  ])('that is refused with %s asks for the user', async (cause, answer) => {
    const { get, onChallenge } = await refreshMeets(answer);
    expect(await failure(get())).toMatchObject({ code: 'sign-in-required', message: expect.stringContaining(cause) });
    expect(onChallenge).toHaveBeenCalledOnce();
  });

  it.each([
    ["a firewall's page", () => reply(403, { 'content-type': 'text/html' }, 'Blocked')],
    ["a gateway's 404", () => json(404, { error: 'Not Found' })],
    ['a 408', () => json(408, { error: 'invalid_request' })],
    ['server_error', () => json(400, { error: 'server_error' })],
    ['temporarily_unavailable with a 401', () => json(401, { error: 'temporarily_unavailable' })],
    ['a quota', () => json(403, { error: 'rate_limited' }, { 'retry-after': '5' })],
  ])('that meets %s keeps the tokens', async (_, answer) => {
    const { get, tokens, onChallenge } = await refreshMeets(answer);
    const before = await tokens();
    expect([(await failure(get())).code, await tokens(), onChallenge.mock.calls]).toEqual(['server-error', before, []]);
  });

  it.each([429, 401])('waits for as long as the Retry-After of a %d says', async (status) => {
    const busy = vi.fn(() => json(status, { error: 'slow_down' }, { 'retry-after': '120' }));
    const { mock, get, host } = await refreshMeets(busy);
    const waits = await inTurn(20, async () => {
      const { retryAfterMs } = await failure(get());
      host.clock.advance(6000);
      return retryAfterMs;
    });
    expect([busy.mock.calls.length, waits[0], waits[19]]).toEqual([1, 120_000, 6000]);
    mock.intercept = () => undefined;
    expect((await get()).status).toBe(200);
  });

  it('that has to wait uses the old token meanwhile, but does not pass for word from the provider', async () => {
    const { mock, get, host, connect } = await signedIn(standard(), { userInfo: false });
    mock.intercept = at('/token', () => reply(429, { 'retry-after': '120' }));
    host.clock.advance(3_580_000);
    expect([(await failure(get())).code, (await get()).status]).toEqual(['server-error', 200]);
    const later = connect();
    expect(await inTurn(2, async () => (await failure(later.fetchUser())).code)).toEqual(['server-error']);
  });
});

describe('a lasting 401', () => {
  it('reaches the caller for one refresh, and other addresses still get theirs', async () => {
    const { mock, get, onChallenge } = await signedIn(standard());
    mock.intercept = at('/secret', () => reply(401));
    expect(await inTurn(20, async (index) => (await get(`/secret/${index}?page=${index}`)).status)).toEqual([401]);
    expect([mock.refreshes(), onChallenge.mock.calls]).toEqual([1, []]);
    mock.expireAccessTokens();
    expect((await get()).status).toBe(200);
  });

  it('from a whole server costs three refreshes, and is tried anew after five minutes', async () => {
    const { mock, get, host } = await signedIn(standard());
    mock.intercept = at('/x', () => reply(401));
    expect(await inTurn(20, async (index) => (await get(`/${'x'.repeat(index + 1)}`)).status)).toEqual([401]);
    expect(mock.refreshes()).toBe(3);
    mock.intercept = () => undefined;
    mock.expireAccessTokens();
    host.clock.advance(300_000);
    expect((await get('/x')).status).toBe(200);
  });

  it('at several addresses of a server that works does not keep the others from a refresh or a step-up', async () => {
    const { mock, get, onChallenge } = await signedIn(standard());
    mock.intercept = at('/x', () => reply(401));
    expect(await inTurn(3, async (index) => (await get(`/${'x'.repeat(index + 1)}`)).status)).toEqual([401]);
    expect((await get()).status).toBe(200);
    mock.expireAccessTokens();
    expect((await get()).status).toBe(200);
    const stepUp = { 'www-authenticate': 'Bearer error="insufficient_user_authentication", acr_values=key' };
    mock.intercept = at('/pay', ({ acr }) => (acr === 'key' ? undefined : reply(401, stepUp)));
    expect([(await get('/pay')).status, onChallenge.mock.calls.length]).toEqual([200, 1]);
  });

  it('deletes no good token that cannot be refreshed, and asks nobody', async () => {
    const { mock, get, tokens, onChallenge } = await signedIn(withoutRefreshToken());
    const before = await tokens();
    mock.intercept = at('/secret', () => reply(401));
    expect(await inTurn(3, async () => (await get('/secret')).status)).toEqual([401]);
    expect([(await get()).status, await tokens(), onChallenge.mock.calls]).toEqual([200, before, []]);
    mock.expireAccessTokens();
    expect([(await get()).status, onChallenge.mock.calls.length]).toEqual([200, 1]);
  });

  it('keeps such a token even where nothing can vouch for it and the user declines', async () => {
    const { mock, get, onChallenge } = await signedIn(withoutRefreshToken(), { userInfo: false });
    onChallenge.mockRejectedValue(new GangwayError('sign-in-cancelled', 'No.'));
    mock.intercept = at('/secret', () => reply(401));
    expect([(await failure(get('/secret'))).code, (await get()).status]).toEqual(['sign-in-cancelled', 200]);
  });
});

describe('a step-up challenge', () => {
  const challenge = (demand) =>
    reply(401, { 'www-authenticate': `Bearer error="insufficient_user_authentication"${demand}` });

  it.each([
    [', max_age=60', { max_age: '60' }],
    [', error_description="A, \\"max_age=9\\"", acr_values="mfa key"', { acr_values: 'mfa key' }],
    [',MAX_AGE="0"', { max_age: '0', prompt: 'login consent' }],
    ['', { max_age: '0', prompt: 'login consent' }],
  ])('with%s asks the user once, and the requests go again', async (demand, expected) => {
    const { mock, get, onChallenge } = await signedIn(standard());
    mock.ageSession();
    const bodies = () => mock.received.filter(({ path }) => path.endsWith('/pay')).map(({ body }) => `${body}`);
    const firstState = mock.pages[0].searchParams.get('state');
    mock.intercept = at('/pay', ({ asked }) => (asked.get('state') === firstState ? challenge(demand) : undefined));
    const replies = await Promise.all(times(5, () => get('/pay', { method: 'POST', body: 'ten' })));
    expect([replies.map(({ status }) => status), bodies()]).toEqual([times(5, () => 200), times(10, () => 'ten')]);
    expect([onChallenge.mock.calls.length, mock.passwordsTyped, mock.refreshes()]).toEqual([1, 2, 0]);
    const { max_age, acr_values, prompt } = Object.fromEntries(mock.pages[1].searchParams);
    expect({ max_age, acr_values, prompt }).toEqual({ prompt: 'consent', ...expected });
  });

  it('meets two different demands that come together', async () => {
    const { mock, get } = await signedIn(standard());
    mock.intercept = ({ pathname }, grant) =>
      grant && grant.acr !== pathname.slice(1) ? challenge(`, acr_values=${pathname.slice(1)}`) : undefined;
    expect((await Promise.all([get('/card'), get('/key')])).map(({ status }) => status)).toEqual([200, 200]);
  });

  it('that no sign-in meets reaches the caller, and does not ask again', async () => {
    const { mock, get, onChallenge } = await signedIn(standard());
    mock.intercept = at('/pay', () => challenge(', acr_values=gold'));
    expect(await inTurn(3, async () => (await get('/pay')).status)).toEqual([401]);
    expect(onChallenge).toHaveBeenCalledOnce();
  });

  it('that the user declines keeps the tokens', async () => {
    const { mock, get, onChallenge } = await signedIn(standard());
    onChallenge.mockRejectedValue(new GangwayError('sign-in-cancelled', 'No.'));
    mock.intercept = at('/pay', () => challenge(', max_age=5'));
    expect([(await failure(get('/pay'))).code, (await get()).status]).toEqual(['sign-in-cancelled', 200]);
  });
});
