import { type Cell, GangwayError, type Json } from '@gangway/core';
import type { BeginOptions, OAuthClient, OAuthClientOptions, OAuthTokens, PendingSignIn } from '@gangway/network';
import type { Connection } from '../connection.js';
import type { WebSignIn, WebSignInOptions } from '../sign-in-method.js';
import { withSignals } from '../with-signals.js';
import { dropEarlierCookies } from './authentication.js';
import { type ProviderSettings, parseUrl } from './oauth-client-options.js';
import { endProviderSession } from './provider-session.js';
import { withSignInWindow } from './with-sign-in-window.js';

/** What {@link oauthPage} is made of. */
export interface OAuthPageParts {
  connection: Connection;
  client: OAuthClient;
  options: OAuthClientOptions;
  settings: ProviderSettings;
  /** The host whose page will show. */
  host: string;
  onTokens(issued: OAuthTokens, signal: AbortSignal): Promise<void>;
}

/** Sign-in on the provider's page. A session there that stands in the way of a fresh one is ended first. */
export function oauthPage({ connection, client, options, settings, onTokens, ...parts }: OAuthPageParts): WebSignIn {
  const { host } = connection.context;
  const mayEndSession = settings.endSession ?? settings.holdsSession ?? false;
  const holdsSession = mayEndSession && settings.holdsSession !== false;
  let session: 'unknown' | 'in-the-way' | 'ended' = 'unknown';

  /** A preset may do without proof, but never where the sign-in alone opens a user's data. */
  function verifyFresh(needsProof = false): BeginOptions['verifyFresh'] {
    if (settings.verifyFreshSignIn !== undefined) return settings.verifyFreshSignIn;
    if (needsProof) return settings.hasIdTokens || 'any-token';
    return settings.dialect?.login === 'refused' ? false : undefined;
  }

  async function finish(responseUrl: string, pending: Cell<Json>, signal: AbortSignal): Promise<void> {
    const attempt = await takeAttempt(pending, responseUrl);
    const issued = await client.finish(responseUrl, attempt, { signal }).catch((fault: unknown) => {
      if (isRemembered(fault) ? mayEndSession : holdsSession) session = 'in-the-way';
      throw fault;
    });
    signal.throwIfAborted();
    session = 'unknown';
    await onTokens(issued, signal);
  }

  // Such a provider turns the second user away on a page of its own, which they can only close.
  function noteClosedPage(): void {
    if (holdsSession && session === 'unknown') session = 'in-the-way';
  }

  async function attemptSignIn(request: WebSignInOptions, signal: AbortSignal): Promise<'done' | 'cancelled'> {
    const { pending, fresh, needsProof, stepUp, loginHint, onReturn, onBlocked } = request;
    let { keepApp } = request;
    if (fresh && session === 'in-the-way') {
      // With no logout page, the sign-in takes the window that was opened for it, which would else stay empty.
      if (!(await endProviderSession(host, options, { signal }))) keepApp = true;
      session = 'ended';
    }
    // Before the page, since a logout at the server could also end the sign-in that the page makes.
    const dropping = fresh && !host.cookies ? dropEarlierCookies(connection, signal) : undefined;
    const beginning = client.begin({ fresh, verifyFresh: verifyFresh(needsProof), stepUp, loginHint, signal });
    const [{ url, pending: attempt }] = await Promise.all([beginning, dropping]);
    await pending.update(() => attempt);
    try {
      signal.throwIfAborted();
      const page = { url, redirectUrl: options.redirectUrl, isFinished: client.isResponse, keepApp, signal };
      const returned = (): void => {
        noteClosedPage();
        onReturn?.();
      };
      const responseUrl = await host.signInBrowser.open({ ...page, onReturn: onReturn && returned, onBlocked });
      if (responseUrl !== undefined) await finish(responseUrl, pending, signal);
      else noteClosedPage();
      return responseUrl === undefined ? 'cancelled' : 'done';
    } finally {
      // Another attempt may have taken the cell since.
      await pending.update((stored) => (stateOf(stored) === attempt.state ? undefined : stored));
    }
  }

  function start(request: WebSignInOptions): Promise<'done' | 'cancelled'> {
    const { pending, fresh, followsOtherUser } = request;
    const mayBeHeld = fresh && holdsSession && session === 'unknown';
    if (mayBeHeld && followsOtherUser) session = 'in-the-way';
    const keepApp = request.keepApp || (fresh && session === 'in-the-way');
    return withSignInWindow(connection, { keepApp, signal: request.signal }, async (signal) => {
      // An attempt that is still open was given up on the provider's page, and the app was loaded anew.
      if (mayBeHeld && (await pending.get()) !== undefined) session = 'in-the-way';
      const hasEnded = session !== 'unknown';
      return attemptSignIn(request, signal).catch((fault: unknown) =>
        isRemembered(fault) && mayEndSession && !hasEnded ? attemptSignIn(request, signal) : Promise.reject(fault),
      );
    });
  }

  return {
    kind: 'web',
    host: parts.host,
    start,
    resume: (responseUrl, { pending, signal }) =>
      withSignals([signal, connection.closed], (either) => finish(responseUrl, pending, either)),
  };
}

function isRemembered(fault: unknown): boolean {
  return (fault as { isRemembered?: boolean } | undefined)?.isRemembered === true;
}

/** Takes the attempt out of the cell, so that it works once. A forged response leaves the real attempt in place. */
async function takeAttempt(pending: Cell<Json>, responseUrl: string): Promise<PendingSignIn> {
  const state = parseUrl(responseUrl)?.searchParams.get('state');
  let attempt: PendingSignIn | undefined;
  await pending.update((stored) => {
    if (!state || stateOf(stored) !== state) return stored;
    attempt = stored as PendingSignIn;
    return undefined;
  });
  if (attempt) return attempt;
  throw new GangwayError(
    'sign-in-invalid',
    'The sign-in response belongs to no open attempt. Start the sign-in again.',
  );
}

function stateOf(stored: Json | undefined): string | undefined {
  return (stored as Partial<PendingSignIn> | null | undefined)?.state;
}
