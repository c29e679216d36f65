import { GangwayError, type Json } from '@gangway/core';
import type * as oauth from 'oauth4webapi';
import { invalidReply, readBody, replyError, serverError } from '../read-json.js';
import { isHtml, isUnauthorized, loginPageError } from '../reply-kinds.js';
import type { OAuthTokens } from './oauth-types.js';
import { describe, isPassing, type ProviderError, quote } from './provider-errors.js';

type Fields = Record<string, Json | undefined>;

/** A token endpoint's answer: a grant that is still to be validated, or a refusal. */
export type TokenReply = { ok: true; body: Fields; serverTime?: number } | ({ ok: false } & ProviderError);

// The standard says 400. With a JSON body, the others also say that the same token will never do.
const refusalStatuses = [400, 403, 410, 422];
// Under a status such as 404, only these words show that the provider itself speaks, and not a gateway before it.
const oauthRefusal = /^(invalid_\w+|unauthorized_client|access_denied|\w+_required)$/;

/**
 * Sends a token request, and again if the provider wants a DPoP nonce (RFC 9449, section 8). A fault that may pass is
 * thrown. `secrets` are what the request held, since a provider may quote them.
 */
export async function requestTokens(
  url: string,
  secrets: readonly (string | null | undefined)[],
  send: () => Promise<Response>,
): Promise<TokenReply> {
  for (let isRetry = false; ; isRetry = true) {
    const response = await send();
    const body = readFields(await readBody(response, 'tokens'));
    if (body?.error === 'use_dpop_nonce' && !isRetry) continue;
    if (response.ok && body && (!body.error || body.access_token)) {
      return { ok: true, body, serverTime: Date.parse(response.headers.get('date') ?? '') || undefined };
    }
    // A web page comes from a proxy or portal, not from the provider.
    if (!body && isHtml(response) && (response.ok || isUnauthorized(response))) throw loginPageError(url);
    if (!body && response.ok) throw invalidReply('tokens', 'is not JSON');

    const cause = {
      error: quote(body?.error, secrets) || (isUnauthorized(response) ? 'unauthorized' : `status ${response.status}`),
      description: quote(body?.error_description, secrets),
    };
    const subject = body?.error ? `tokens (${describe(cause)})` : 'tokens';
    const fault = replyError(response, subject);
    if (fault.code === 'user-blocked') throw fault;
    if (isRefusal(response, cause, body !== undefined)) return { ok: false, ...cause };
    // The provider's own word for a passing fault outranks a status of 401.
    throw serverError(response, subject);
  }
}

/** Providers write `null` or `''` for what they leave out, which the standard does not allow. */
function readFields(json: Json | undefined): Fields | undefined {
  if (typeof json !== 'object' || json === null) return undefined;
  return Object.fromEntries(Object.entries(json).filter(([, value]) => value !== null && value !== ''));
}

/** Providers word a dead token in many ways, so every refusal counts that does not show itself to be a passing one. */
function isRefusal(response: Response, cause: ProviderError, isJson: boolean): boolean {
  const { status } = response;
  if (status >= 500 || status === 408 || status === 429 || isPassing(cause)) return false;
  if (oauthRefusal.test(cause.error) || status === 401) return true;
  if (response.headers.has('retry-after')) return false;
  return isJson ? response.ok || refusalStatuses.includes(status) : status === 400 && !isHtml(response);
}

/** A reply that oauth4webapi can read, from JSON that has been read within its limits. */
export function asResponse(json: unknown): Response {
  return new Response(JSON.stringify(json), { headers: { 'content-type': 'application/json' } });
}

export function toTokens(
  granted: oauth.TokenEndpointResponse,
  now: number,
  earlier: Partial<OAuthTokens>,
): OAuthTokens {
  if (earlier.dpopKey && granted.token_type !== 'dpop') {
    throw new GangwayError(
      'dpop-unsupported',
      'The provider issued an unbound token. Enable DPoP there, or turn it off.',
    );
  }
  const lifeMs = (granted.expires_in ?? 0) * 1000;
  return {
    ...earlier,
    version: 1,
    accessToken: granted.access_token,
    // A provider that does not rotate sends none.
    refreshToken: granted.refresh_token ?? earlier.refreshToken,
    refreshAt: lifeMs ? now + lifeMs - Math.min(lifeMs / 10, 30_000) : undefined,
  };
}
