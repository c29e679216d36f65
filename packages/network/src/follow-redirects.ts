import { GangwayError } from '@gangway/core';
import { isBrowserFetch, isSameOrigin, originFilter } from './origins.js';
import { discard, isRead, prepareReplay } from './requests.js';

const redirectStatuses = [301, 302, 303, 307, 308];
const mostRedirects = 20;
// A list of what may leave, since an app's own interceptor can put a secret in any header.
const harmlessHeader = /^(accept|content-(type|encoding|language)|range|user-agent)$/;

/** Sends a request by as many hops as its redirects take. */
export type Redirects = (
  request: Request,
  hop: (request: Request, init?: RequestInit) => Promise<Response>,
) => Promise<Response>;

/**
 * Follows redirects where the host shows them. The platform would drop only `Authorization` and cookies on the way to
 * another origin. This drops every header that could be a secret, unless the target is one of `origins`.
 */
export function followRedirects(origins: readonly string[] = []): Redirects | undefined {
  if (isBrowserFetch()) return undefined;
  const isTrusted = originFilter(origins);

  return async (original, hop) => {
    if (original.redirect !== 'follow') return hop(original);
    let request = original;
    for (let count = 0; ; count++) {
      const replay = prepareReplay(request);
      const response = await hop(request, { redirect: 'manual' });
      const location = redirectStatuses.includes(response.status) ? response.headers.get('location') : null;
      if (location === null) return count ? Object.defineProperty(response, 'redirected', { value: true }) : response;
      discard(response);

      const target = resolve(location, request.url);
      if (
        count === mostRedirects ||
        !target ||
        !/^https?:$/.test(target.protocol) ||
        target.username ||
        target.password
      ) {
        throw new GangwayError(
          'redirect-invalid',
          `${new URL(request.url).host} redirects in a loop or to an unusable address. Check the server's routes.`,
        );
      }
      const keepsHeaders = isSameOrigin(request.url, target.href) || isTrusted(target.href);
      // Fetch Standard, "HTTP-redirect fetch".
      const becomesGet =
        response.status === 303 ? !isRead(request) : response.status < 303 && request.method === 'POST';
      const headers = [...request.headers].filter(
        ([name]) => (keepsHeaders || harmlessHeader.test(name)) && !(becomesGet && name.startsWith('content-')),
      );
      request = new Request(target, {
        method: becomesGet ? 'GET' : request.method,
        // As bytes, so that the request keeps its Content-Length. In an older browser, `body` is always undefined.
        body: becomesGet || isRead(request) || request.body === null ? null : await replay().arrayBuffer(),
        headers,
        credentials: request.credentials,
        cache: request.cache,
        signal: original.signal,
      });
    }
  };
}

function resolve(location: string, base: string): URL | undefined {
  try {
    return new URL(location, base);
  } catch {
    return undefined;
  }
}
