import type { Transport } from '@gangway/core';
import * as oauth from 'oauth4webapi';
import { discard, prepareReplay, withHeaders } from '../requests.js';

type PrivateJwk = Record<string, string>;

/** One key's proofs (RFC 9449). */
export interface Dpop {
  handle: oauth.DPoPHandle;
  send(request: Request, accessToken: string, next: Transport): Promise<Response>;
}

const algorithm = { name: 'ECDSA', namedCurve: 'P-256' };

/** As a JWK, so that it can be stored, encrypted, in one record with its tokens. */
export async function generateDpopKey(): Promise<PrivateJwk> {
  const { privateKey } = await crypto.subtle.generateKey(algorithm, true, ['sign']);
  const { kty, crv, x, y, d } = await crypto.subtle.exportKey('jwk', privateKey);
  return { kty, crv, x, y, d } as PrivateJwk;
}

export async function createDpop(key: PrivateJwk): Promise<Dpop> {
  const { d: _, ...publicJwk } = key;
  const handle = oauth.DPoP(
    {},
    {
      privateKey: await crypto.subtle.importKey('jwk', key, algorithm, false, ['sign']),
      publicKey: await crypto.subtle.importKey('jwk', publicJwk, algorithm, true, ['verify']),
    },
  );

  // oauth4webapi makes the two headers and learns the nonce. The request itself stays the caller's.
  async function sendOnce(request: Request, accessToken: string, next: Transport): Promise<Response> {
    try {
      return await oauth.protectedResourceRequest(accessToken, request.method, new URL(request.url), undefined, null, {
        DPoP: handle,
        [oauth.allowInsecureRequests]: true,
        [oauth.customFetch]: (_url, { headers: { authorization = '', dpop = '' } }) =>
          next(withHeaders(request, { authorization, dpop })),
      });
    } catch (error) {
      if (error instanceof oauth.WWWAuthenticateChallengeError) return error.response;
      throw error;
    }
  }

  return {
    handle,
    async send(request, accessToken, next) {
      const replay = prepareReplay(request);
      const response = await sendOnce(request, accessToken, next);
      if (response.status !== 401 || !response.headers.get('www-authenticate')?.includes('use_dpop_nonce'))
        return response;
      discard(response);
      return sendOnce(replay(), accessToken, next);
    },
  };
}
