import {
  GangwayError,
  type Host,
  type HostTransport,
  type Json,
  type Transport,
  type TransportOptions,
} from '@gangway/core';
import {
  apiKey,
  appHeaders,
  blockedUser,
  type CsrfTokenStore,
  csrf,
  guardedFetch,
  headerAuth,
  type Interceptor,
  lastConnection,
  readJson,
  rejectLoginPages,
  retiredVersion,
  type SessionFetch,
  type StepUp,
} from '@gangway/network';
import type { BackendContext, CallOptions } from './backend.js';
import type { BackendOptions } from './backend-options.js';
import { type CredentialStore, type Credentials, credentialStore } from './credential-store.js';
import { type Farewell, logOut } from './log-out.js';
import type { SignInMethod } from './sign-in-method.js';

/** The state of one session, and the transports that share it. */
export interface Connection {
  context: BackendContext;
  /** The origins that get credentials. */
  origins: string[];
  store: CredentialStore;
  /** Aborts when the session closes. */
  closed: AbortSignal;
  /** For the token endpoint. It outlasts `close`, so that a rotated token is not lost, but not a logout. */
  providerTransport: Transport;
  /** All the standard interceptors, around those that sign in. */
  standardTransport(signIn: readonly Interceptor[]): SessionFetch;
  /** Only the app's headers and the checks for a block and a retired version, around the given interceptors. */
  plainTransport(interceptors: readonly Interceptor[]): Transport;
  /** The JSON at an address, or `undefined` for a 404. */
  getJson(transport: Transport, url: string, subject: string, options?: CallOptions): Promise<Json | undefined>;
  /** Asks the app for the user, unless another tab has just done so. */
  challenge(method?: SignInMethod, stepUp?: StepUp): Promise<void>;
  /** Clears the host's cookies. Only the server can take a browser's away, so there it is asked to. */
  endCookieSession(signal?: AbortSignal): Promise<void>;
  /** Replaces the record with that of a new sign-in. */
  saveSignIn(credentials: Pick<Credentials, 'tokens' | 'form'>, signal?: AbortSignal): Promise<void>;
  close(): void;
  /** Closes, empties the record, and gives `farewell` a few seconds with what the record held. */
  logout(farewell: (credentials: Credentials | undefined, transports: FarewellTransports) => Farewell): Promise<void>;
}

/** For the last words of a logout, after the session has closed. */
export interface FarewellTransports {
  provider: Transport;
  server(signIn: readonly Interceptor[]): Transport;
}

/** Has an answer for every key. The empty token sends a request as it is, so one is fetched only when the server asks. */
function onDemandTokens(tokens: Map<string, string>, fallback = ''): CsrfTokenStore {
  return {
    get: (key) => tokens.get(key) ?? fallback,
    set: (key, token) => tokens.set(key, token),
    delete: (key) => tokens.delete(key),
  };
}

/** Calls the transport as a method, since a host of the app's own may be an instance of a class. */
function transportOf(host: Pick<Host, 'transport'>): HostTransport {
  const transport = (request: Request, options?: TransportOptions): Promise<Response> =>
    host.transport(request, options);
  return Object.assign(transport, { keepsTime: (request: Request) => host.transport.keepsTime?.(request) === true });
}

/** `sap` turns on the `X-SMP` headers, and the defaults for CSRF and cookies. */
export function createConnection(
  context: BackendContext,
  options: BackendOptions,
  sap?: { logout: string },
): Connection {
  const isSap = sap !== undefined;
  const { config, host, deviceId, appVersion } = context;
  const own = { origins: [config.serviceUrl] };
  const origins = [config.serviceUrl, ...(options.allowedOrigins ?? [])];
  const closing = new AbortController();
  const loggingOut = new AbortController();
  const closed = closing.signal;

  const csrfSetting = options.csrf ?? (isSap || 'on-demand');
  const csrfOptions = { tokenUrl: typeof csrfSetting === 'object' ? csrfSetting.tokenUrl : undefined, origins };
  const csrfTokens = new Map<string, string>();
  let lastCsrfTokens = new Map<string, string>();
  const csrfGuard = csrf({
    ...csrfOptions,
    inPlace: true,
    store: csrfSetting === 'on-demand' ? onDemandTokens(csrfTokens) : csrfTokens,
  });
  const store = credentialStore(context.credentials, () => void csrfGuard.clear());

  const identity = [
    appHeaders({
      origins,
      inPlace: true,
      locales: host.locales,
      ...(isSap && { appId: config.appId, appVersion, deviceId }),
    }),
    ...(options.apiKey ? [apiKey({ origins, key: options.apiKey, header: options.apiKeyHeader })] : []),
  ];
  const registration = (read: () => Promise<Credentials | undefined>): Interceptor =>
    headerAuth({
      origins,
      async credentials() {
        const id = (await read())?.registrationId;
        return id === undefined ? undefined : { 'x-smp-appcid': id };
      },
    });
  const blocks = blockedUser((block) => closed.aborted || context.onBlocked(block), own);
  const retirement = retiredVersion(() => closed.aborted || context.onVersionRetired?.(), own);
  const shared = {
    transport: transportOf(host),
    origins,
    cookies: options.cookies ?? isSap,
    timeoutMs: options.timeoutMs,
  };

  function close(): void {
    if (closed.aborted) return;
    closing.abort(new GangwayError('session-closed', 'The app was locked or signed out. Try again once it is open.'));
    lastCsrfTokens = new Map(csrfTokens);
    void csrfGuard.clear();
  }

  const plainTransport = (interceptors: readonly Interceptor[]): Transport =>
    guardedFetch({
      ...shared,
      signal: closed,
      appInterceptors: context.interceptors,
      interceptors: [...identity, ...interceptors],
    });

  return {
    context,
    origins,
    store,
    closed,
    close,
    providerTransport: guardedFetch({ ...shared, origins: [], interceptors: [blocks], signal: loggingOut.signal }),

    standardTransport: (signIn) =>
      guardedFetch({
        ...shared,
        signal: closed,
        appInterceptors: context.interceptors,
        interceptors: [
          ...identity,
          // It reads the record, and so drops the CSRF tokens of an earlier sign-in before they are used.
          registration(store.get),
          lastConnection((serverTime) => closed.aborted || context.onConnected(serverTime), own),
          blocks,
          retirement,
          ...(csrfSetting ? [csrfGuard] : []),
          rejectLoginPages({ origins }),
          ...signIn,
        ],
      }),

    plainTransport: (interceptors) => plainTransport([blocks, retirement, ...interceptors]),

    async endCookieSession(signal) {
      if (host.cookies || !sap) return host.cookies?.clear();
      // With no block check: a block on the old session is no news for the new one.
      const send = plainTransport([csrf({ store: onDemandTokens(new Map()) })]);
      await (await send(new Request(sap.logout, { method: 'POST', signal }))).body?.cancel();
    },

    async getJson(transport, url, subject, { signal } = {}) {
      const headers = { accept: 'application/json' };
      const response = await transport(new Request(url, { headers, cache: 'no-store', signal }));
      const json = response.status === 404 ? await response.body?.cancel() : await readJson(response, subject);
      closed.throwIfAborted();
      return json as Json | undefined;
    },

    async challenge(method, stepUp) {
      closed.throwIfAborted();
      const seen = store.signInId();
      const found = (await store.reload())?.signInId;
      if (!method && !stepUp && found !== undefined && found !== seen) return;
      closed.throwIfAborted();
      if (stepUp) await context.onChallenge(method, stepUp);
      else await (method ? context.onChallenge(method) : context.onChallenge());
      closed.throwIfAborted();
      await csrfGuard.clear();
      await store.reload();
    },

    async saveSignIn(credentials, signal) {
      const signInId = crypto.getRandomValues(new BigUint64Array(1)).join();
      await store.update(() => {
        closed.throwIfAborted();
        signal?.throwIfAborted();
        return { version: 1, signInId, ...credentials };
      });
    },

    async logout(farewell) {
      close();
      loggingOut.abort(closed.reason);
      const csrfOfSession = lastCsrfTokens;
      lastCsrfTokens = new Map();
      await logOut(context, (credentials, signal) => {
        // No token is fetched first: the server gets only a moment, and the logout needs all of it.
        const { origin } = new URL(config.serviceUrl);
        const ownTokens = [...csrfOfSession].filter(([key]) => new URL(key).origin === origin);
        // The shortest key is the origin's, whose token is the latest.
        ownTokens.sort(([first], [second]) => first.length - second.length);
        const known = onDemandTokens(csrfOfSession, ownTokens[0]?.[1]);
        const standard = [...identity, registration(async () => credentials), csrf({ ...csrfOptions, store: known })];
        return farewell(credentials, {
          provider: guardedFetch({ transport: shared.transport, signal }),
          server: (signIn) => guardedFetch({ ...shared, signal, interceptors: [...standard, ...signIn] }),
        });
      });
    },
  };
}
