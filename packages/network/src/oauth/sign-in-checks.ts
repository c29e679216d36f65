import { GangwayError } from '@gangway/core';
import * as oauth from 'oauth4webapi';
import { isSameIssuer, issuerOfTenant } from './issuers.js';
import type { PendingSignIn } from './oauth-types.js';
import { quote, signInError } from './provider-errors.js';
import { asResponse, type TokenReply } from './token-reply.js';

const longestSignInMs = 30 * 60 * 1000;
// `auth_time` and `iat` are in whole seconds, and may come from two machines.
const freshToleranceSeconds = 5;
// For a provider without metadata, of which oauth4webapi would expect RS256 alone.
const signingAlgorithms = ['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => family + bits));
const orTrustIt = 'or set oauth.verifyFreshSignIn to false';

/** What both checks need. */
export interface SignInAttempt {
  server: oauth.AuthorizationServer;
  /** False for bare endpoints, as with SAP Mobile Services. */
  isIssuerKnown: boolean;
  client: oauth.Client;
  pending: PendingSignIn;
  now: number;
}

/** Checks the redirect's parameters. No error of oauth4webapi is kept as a cause: they hold codes and tokens. */
export function checkResponse(responseUrl: string, attempt: SignInAttempt): URLSearchParams {
  const { server, client, pending, now } = attempt;
  if (pending.version !== 1 || !(Math.abs(now - pending.startedAt) <= longestSignInMs)) throw invalid('is too old');
  const parameters = new URLSearchParams(responseUrl.replace(/^[^?]*\??|#.*/gs, ''));
  const iss = parameters.get('iss');
  if (iss && !isOwnIssuer(iss, attempt)) throw wrongIssuer(iss, server.issuer);
  try {
    return oauth.validateAuthResponse({ ...server, issuer: iss || server.issuer }, client, parameters, pending.state);
  } catch (error) {
    if (!(error instanceof oauth.AuthorizationResponseError)) throw invalid(`fails a check (${failedCheck(error)})`);
    const secrets = parameters.getAll('code');
    throw signInError({ error: quote(error.error, secrets), description: quote(error.error_description, secrets) });
  }
}

/** RFC 9207. Without metadata, all that is known of the issuer is where it lives. */
function isOwnIssuer(iss: string, { server, isIssuerKnown }: SignInAttempt): boolean {
  if (isIssuerKnown) return isSameIssuer(iss, issuerOfTenant(server.issuer, iss.split('/')[3]));
  const homes = [server.authorization_endpoint, server.token_endpoint] as string[];
  const [place = ''] = /^(https?:\/\/)?[^/]*/i.exec(iss) ?? [];
  return homes.some((home) => isSameIssuer(new URL(home).origin, place));
}

/** Checks the granted tokens: the ID token's issuer, audience and nonce, and that a fresh sign-in was one. */
export async function checkGrant(
  reply: TokenReply,
  attempt: SignInAttempt,
): Promise<{ granted: oauth.TokenEndpointResponse; claims?: oauth.IDToken }> {
  const { server, isIssuerKnown, client, pending } = attempt;
  if (!reply.ok) throw signInError(reply);
  if (!reply.body.access_token)
    throw invalid('brought no access_token', "Add a scope of the app's API to oauth.scope.");
  // An ID token that was not asked for has no nonce, and is left alone.
  const body = pending.nonce ? reply.body : { ...reply.body, id_token: undefined };
  const unchecked = readClaims(body.id_token);
  const named = typeof unchecked.iss === 'string' ? unchecked.iss : undefined;
  const expected = issuerOfTenant(server.issuer, unchecked.tid);
  // Bare endpoints vouch for their token by TLS alone (OpenID Connect Core, section 3.1.3.7).
  if (named && isIssuerKnown && !isSameIssuer(named, expected)) throw wrongIssuer(named, expected);
  // The device's clock may be wrong. The nonce already proves that the token is new.
  const serverSeconds = reply.serverTime ? reply.serverTime / 1000 : Number(unchecked.iat);
  const granted = await oauth
    .processAuthorizationCodeResponse(
      { id_token_signing_alg_values_supported: signingAlgorithms, ...server, issuer: named || expected },
      { ...client, [oauth.clockSkew]: serverSeconds - Date.now() / 1000 },
      asResponse(body),
      { expectedNonce: pending.nonce },
    )
    .catch((error: unknown) => Promise.reject(invalid(`brought tokens that fail a check (${failedCheck(error)})`)));
  const claims = oauth.getValidatedIdTokenClaims(granted);
  if (pending.fresh) checkFreshness(claims ?? timesInOtherTokens(reply.body, pending), attempt);
  return { granted, claims };
}

type SignInTimes = Pick<oauth.IDToken, 'iat' | 'auth_time'>;

/** An ID token that was not asked for, or the access token. Neither has to tell the time of the sign-in. */
function timesInOtherTokens(body: Record<string, unknown>, pending: PendingSignIn): SignInTimes | undefined {
  const tokens = pending.readsAnyToken ? [body.id_token, body.access_token] : [];
  return tokens
    .map(readClaims)
    .find((claims): claims is SignInTimes => typeof claims.iat === 'number' && typeof claims.auth_time === 'number');
}

function checkFreshness(claims: SignInTimes | undefined, { pending, now }: SignInAttempt): void {
  const unproven = 'so nothing shows that the user gave credentials';
  if (!claims) {
    if (pending.needsIdToken) throw invalid(`has no ID token, ${unproven}`, `Ask for the scope openid, ${orTrustIt}.`);
    return;
  }
  if (claims.auth_time === undefined) {
    throw invalid(`lacks the claim auth_time, ${unproven}`, `Have the provider add it to ID tokens, ${orTrustIt}.`);
  }
  const ageSeconds = claims.iat - claims.auth_time;
  if (ageSeconds <= Math.max(now - pending.startedAt, 0) / 1000 + freshToleranceSeconds) return;
  const remedy = `Have the provider honour prompt=login, set oauth.endSession, ${orTrustIt}.`;
  const fault = invalid(`rests on a remembered session: its auth_time is ${ageSeconds} seconds old`, remedy);
  throw Object.assign(fault, { isRemembered: true });
}

/** What cannot be read here is refused by oauth4webapi. */
function readClaims(token: unknown): Partial<oauth.IDToken> {
  try {
    return { ...JSON.parse(atob((String(token).split('.')[1] ?? '').replaceAll('-', '+').replaceAll('_', '/'))) };
  } catch {
    return {};
  }
}

/** oauth4webapi's own messages name the parameter or claim, and never its value. */
export function failedCheck(error: unknown): string {
  const isOwn = error instanceof oauth.OperationProcessingError || error instanceof oauth.UnsupportedOperationError;
  return isOwn ? quote(error.message) : 'it cannot be read';
}

function wrongIssuer(named: string, expected: string): GangwayError {
  const problem = `names the issuer "${quote(named)}", and not "${quote(expected)}"`;
  return invalid(problem, "Correct the configuration's issuer, or oauth.issuer.");
}

function invalid(problem: string, remedy = 'Start the sign-in again.'): GangwayError {
  return new GangwayError('sign-in-invalid', `The sign-in response ${problem}. ${remedy}`);
}
