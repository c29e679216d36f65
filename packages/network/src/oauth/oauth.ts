import { type Cell, GangwayError } from '@gangway/core';
import type { Interceptor } from '../interceptor.js';
import { type OriginOptions, originFilter, replyFilter } from '../origins.js';
import { isUnauthorized } from '../reply-kinds.js';
import { discard, type InPlaceOptions, prepareReplay } from '../requests.js';
import { sharedTask } from '../shared-task.js';
import { lastingRefusals } from './lasting-refusals.js';
import type { OAuthClient, OAuthTokens, StepUp } from './oauth-types.js';
import { readStepUp } from './step-up.js';

/** The parts of the {@link oauth} interceptor. */
export interface OAuthOptions extends OriginOptions, InPlaceOptions {
  client: OAuthClient;
  /** `get` is called for each request. A refresh runs inside `update`, which makes it one refresh for all tabs. */
  tokens: Cell<OAuthTokens>;
  /**
   * Signs the user in, once for all waiting requests. Resolve when `tokens` has new ones; a rejection fails them.
   * Pass `stepUp` on to `client.begin`.
   */
  onChallenge?(stepUp?: StepUp): Promise<void>;
  /** Tries a rejected token that cannot be refreshed at another address. If it works there, the user is not asked. */
  isAccepted?(tokens: OAuthTokens): Promise<boolean>;
  /** Epoch milliseconds. Default: `Date.now`. */
  now?(): number;
}

// One for tokens that another tab saved and that have expired too, and one to spare.
const mostRenewals = 3;

/**
 * Sends the access token, and refreshes it once for all requests that need that. The new token is saved before it is
 * used. Only the provider's refusal empties `tokens`; no network fault, 5xx or 401 does. A step-up challenge asks for
 * the user, and the request is then sent again. A 401 that a new token does not cure reaches the caller.
 */
export function oauth(options: OAuthOptions): Interceptor {
  const { origins, client, tokens: cell, onChallenge, isAccepted, inPlace, now = Date.now } = options;
  const isAllowed = originFilter(origins);
  const isOwnReply = replyFilter(origins);
  const renewal = sharedTask<OAuthTokens>();
  const steppingUp = sharedTask<{ tokens: OAuthTokens; met?: StepUp }>();
  const refusing = lastingRefusals(now);
  let latestIssued: string | undefined;
  let refusal: string | undefined;
  // A rotated token that could not be saved. Sending the spent one again would make the provider revoke the grant.
  let unsaved: { spent?: string; issued: OAuthTokens } | undefined;

  async function refresh(stale: OAuthTokens | undefined): Promise<OAuthTokens | undefined> {
    const saved = await cell.update(async (stored) => {
      if (!stored?.refreshToken) return stored;
      const current = unsaved && unsaved.spent === stored.refreshToken ? unsaved.issued : stored;
      if (current.accessToken !== stale?.accessToken && !needsRefresh(current)) return current;
      const issued = await client.refresh(current, { onRefused: (cause) => (refusal = cause) });
      unsaved = issued && { spent: stored.refreshToken, issued };
      latestIssued = issued?.accessToken;
      return issued;
    });
    unsaved = undefined;
    return saved;
  }

  async function signIn(stepUp?: StepUp): Promise<OAuthTokens> {
    await (stepUp ? onChallenge?.(stepUp) : onChallenge?.());
    const signedIn = await cell.get();
    if (!signedIn || (!signedIn.refreshToken && client.isDue(signedIn))) throw signInRequired();
    latestIssued = signedIn.accessToken;
    return signedIn;
  }

  async function renew(stale: OAuthTokens | undefined): Promise<OAuthTokens> {
    refusal = undefined;
    const held = await refresh(stale);
    if (!held) return signIn();
    if (held.refreshToken || held.accessToken !== stale?.accessToken) return held;
    // Only the user can replace this token. It stays meanwhile, since the fault may lie with that one address.
    if (client.isDue(held) || !(await isAccepted?.(held).catch(() => false))) return signIn();
    latestIssued = held.accessToken;
    return held;
  }

  /** It gives the demand that was put to the user, which may be that of another request. */
  async function stepUpFrom(stale: OAuthTokens, demand: StepUp): Promise<{ tokens: OAuthTokens; met?: StepUp }> {
    const held = await cell.get();
    if (held && held.accessToken !== stale.accessToken) return { tokens: held };
    return { tokens: await signIn(demand), met: demand };
  }

  function signInRequired(): GangwayError {
    const cause = refusal ? `The provider refused the refresh (${refusal})` : 'There is no valid token';
    return new GangwayError('sign-in-required', `${cause}. Sign the user in.`);
  }

  // With no refresh token, only the server can say that the access token is over.
  const needsRefresh = (tokens: OAuthTokens): boolean => tokens.refreshToken !== undefined && client.isDue(tokens);

  return async (request, next) => {
    const { url } = request;
    if (!isAllowed(url)) return next(request);
    const replay = prepareReplay(request);
    let [renewalMark, stepUpMark] = [renewal.mark(), steppingUp.mark()];
    let renewals = 0;
    const renewed = async (stale?: OAuthTokens): Promise<OAuthTokens> => {
      const tokens = await renewal.join(request, renewalMark, () => renew(stale));
      renewalMark = renewal.mark();
      renewals++;
      return tokens;
    };

    const stored = await cell.get();
    let tokens = stored && !needsRefresh(stored) ? stored : await renewed(stored);
    let met: StepUp | undefined;
    for (let sent = request; ; sent = replay()) {
      const response = await client.send(sent, tokens, next, { inPlace });
      if (!isUnauthorized(response) || !isOwnReply(request, response)) {
        if (response.ok) refusing.delete(url);
        return response;
      }
      const demand = readStepUp(response);
      // A server that rejects a token issued a moment ago, or the very sign-in it asked for, will reject the next too.
      const isLasting = demand
        ? met !== undefined && met.maxAge === demand.maxAge && met.acrValues === demand.acrValues
        : renewals > 0 && tokens.accessToken === latestIssued;
      if (isLasting) refusing.add(url);
      if (refusing.has(url) || renewals === mostRenewals || (demand && !onChallenge)) return response;
      discard(response);
      const stale = tokens;
      if (demand) {
        ({ tokens, met } = await steppingUp.join(request, stepUpMark, () => stepUpFrom(stale, demand)));
        stepUpMark = steppingUp.mark();
        renewals++;
      } else {
        tokens = await renewed(stale);
      }
    }
  };
}
