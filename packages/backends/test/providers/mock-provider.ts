import { createHash, randomUUID } from 'node:crypto';
import { reply, serve } from '../../../network/test/server.js';
import { api, clientId, type Profile, redirectUrl, words } from './profiles.js';

const seconds = () => Math.floor(Date.now() / 1000);
// The signature is not checked: the token comes straight from the token endpoint.
const jwt = (claims) =>
  `${[{ alg: 'RS256' }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.')}.c2ln`;
const oauthError = (status, error, description?) =>
  Response.json({ error, error_description: description }, { status });

/**
 * A provider and an API on one loopback server. `transport` and `onSignIn` send every host name there, so that nothing
 * leaves the machine. There is one browser, whose session the provider remembers.
 */
export async function mockProvider(profile: Profile) {
  const { metadata } = profile;
  const [codes, accessTokens, refreshTokens] = [new Map(), new Map(), new Map()];
  const mock = {
    /** Who is at the keyboard. */
    user: 'ada',
    session: undefined as { user: string; authTime: number; acr?: string } | undefined,
    passwordsTyped: 0,
    /** The addresses that the browser was sent to. */
    pages: [] as URL[],
    tokenRequests: [] as { body: URLSearchParams; authorization?: string }[],
    isOffline: false,
    /** Answers before the provider and the API do. */
    intercept: (_url: URL, _grant?): Response | undefined => undefined,
    refreshes: () => mock.tokenRequests.filter(({ body }) => body.has('refresh_token')).length,
    /** Lets an hour pass for the browser's session. */
    ageSession() {
      mock.session.authTime -= 3600;
    },
    expireAccessTokens: () => accessTokens.clear(),
    killTokens() {
      accessTokens.clear();
      refreshTokens.clear();
    },
  };

  function authorize(query: URLSearchParams) {
    const iss = metadata.authorization_response_iss_parameter_supported ? { iss: `${metadata.issuer}` } : {};
    const back = (fields) =>
      reply(302, {
        location: `${redirectUrl}?${new URLSearchParams({ ...fields, ...iss, state: query.get('state') })}`,
      });
    const [error, description] = profile.refusePage?.(query) ?? [];
    if (error) return back({ error, error_description: description });
    const { session } = mock;
    const isTooOld = query.has('max_age') && seconds() - session?.authTime >= Number(query.get('max_age'));
    const isDemanded = words(query, 'prompt').includes('login') || isTooOld || query.has('acr_values');
    const choosesAnother = words(query, 'prompt').includes('select_account') && session?.user !== mock.user;
    if (!session || choosesAnother || (isDemanded && !profile.ignoresLogin)) {
      mock.passwordsTyped++;
      if (profile.keepsOneUser && session && session.user !== mock.user) return reply(400, {}, 'Sign out first.');
      mock.session = { user: mock.user, authTime: seconds(), acr: words(query, 'acr_values')[0] };
    }
    const code = randomUUID();
    codes.set(code, { ...mock.session, asked: query });
    return back({ code });
  }

  const claimsOf = (user) => ({ sub: user, name: `${user} Example`, email: `${user}@example.com` });

  function issueTokens(body: URLSearchParams, authorization) {
    mock.tokenRequests.push({ body, authorization });
    const code = body.get('code');
    const grant = code ? codes.get(code) : refreshTokens.get(body.get('refresh_token'));
    codes.delete(code);
    if (!grant) return oauthError(...((!code && profile.deadRefreshToken) || [400, 'invalid_grant']));
    const { user, asked, authTime } = grant;
    const challenge = createHash('sha256')
      .update(`${body.get('code_verifier')}`)
      .digest('base64url');
    if (code && challenge !== asked.get('code_challenge')) return oauthError(400, 'invalid_grant');
    const refusal = profile.refuseTokens?.(body, asked);
    if (refusal) return oauthError(400, ...refusal);

    const isOffline = profile.givesRefreshToken?.(asked) ?? words(asked, 'scope').includes('offline_access');
    const hasIdToken = profile.alwaysGivesIdToken || words(asked, 'scope').includes('openid');
    const times = { iat: seconds(), exp: seconds() + 3600, auth_time: authTime };
    const access = profile.hasJwtAccessTokens ? jwt({ ...times, jti: randomUUID() }) : `access-${randomUUID()}`;
    const refresh = isOffline ? `refresh-${randomUUID()}` : undefined;
    accessTokens.set(access, grant);
    if (refresh) refreshTokens.set(refresh, grant);
    const claims = { iss: metadata.issuer, aud: clientId, nonce: asked.get('nonce'), ...times, ...claimsOf(user) };
    return Response.json({
      token_type: 'Bearer',
      expires_in: 3600,
      access_token: access,
      refresh_token: refresh,
      id_token: hasIdToken ? jwt({ ...claims, ...profile.claims?.(user) }) : undefined,
      ...profile.tokenFields?.(asked),
    });
  }

  function logOut(query: URLSearchParams) {
    const location = profile.afterLogout ? profile.afterLogout(query) : query.get('post_logout_redirect_uri');
    if (location !== redirectUrl) return reply(400, {}, 'This logout request is not in order.');
    mock.session = undefined;
    return reply(302, { location });
  }

  function serveApi({ pathname }: URL, grant) {
    if (!grant || profile.isForApi?.(grant.asked) === false) return reply(401);
    if (pathname !== '/recovery') return Response.json({ user: grant.user });
    // Unlike a good server, it gives the secret to any token, so that only the app's own check stands in the way.
    return Response.json({ secret: createHash('sha256').update(grant.user).digest('base64url') });
  }

  const server = await serve(({ method, path, headers, body }) => {
    const url = new URL(`https:/${path}`);
    const place = url.origin + url.pathname;
    const grant = accessTokens.get(headers.authorization?.replace('Bearer ', ''));
    const form = new URLSearchParams(`${body}`);
    const intercepted = mock.intercept(url, grant);
    if (intercepted) return intercepted;
    if (method === 'HEAD') return reply(200);
    if (url.origin === api) return serveApi(url, grant);
    if (place === `${profile.issuer}/.well-known/openid-configuration`) return Response.json(metadata);
    if (place === metadata.authorization_endpoint) return authorize(url.searchParams);
    if (place === metadata.token_endpoint) return issueTokens(form, headers.authorization);
    if (place === metadata.revocation_endpoint) return reply(refreshTokens.delete(form.get('token')) ? 200 : 400);
    if (place === (profile.logoutPage ?? metadata.end_session_endpoint)) return logOut(url.searchParams);
    if (place !== metadata.userinfo_endpoint) return reply(404);
    return grant && (profile.isForUserInfo?.(grant.asked) ?? true) ? Response.json(claimsOf(grant.user)) : reply(401);
  });

  async function transport(request: Request) {
    if (mock.isOffline) throw new TypeError('fetch failed');
    const { method, headers, signal } = request;
    const body = request.body && (await request.arrayBuffer());
    const address = request.url.replace(/^https?:\//, server.url);
    const response = await fetch(address, { method, headers, body, signal, redirect: 'manual' });
    // A copy has no address, so the loopback one does not show.
    return new Response(response.body, response);
  }

  /** A person who meets an error page closes it. */
  async function onSignIn({ url, isFinished }) {
    mock.pages.push(new URL(url));
    const location = (await transport(new Request(url))).headers.get('location');
    return location && isFinished(location) ? location : undefined;
  }

  const auth = [{ type: 'oauth2', issuer: profile.issuer, clientId, redirectUrl }];
  const config = { appId: 'com.example.fieldservice', serviceUrl: api, auth };
  return Object.assign(mock, { transport, onSignIn, config, received: server.received });
}
