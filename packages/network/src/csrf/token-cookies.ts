import type { Interceptor } from '../interceptor.js';
import { isSameOrigin } from '../origins.js';
import { withHeaders } from '../requests.js';
import { tokenHeader } from './fetch-token.js';

// More than an app has services and clients. The oldest then go, and their tokens are fetched anew if still in use.
const mostTokens = 100;

/**
 * A CSRF token holds only with its session's cookies, and Node's `fetch` keeps none. So the cookies that come with a
 * token go out with that token, and with nothing else: they cannot outlive it. A browser shows none, and needs none.
 */
export function tokenCookies(): Interceptor {
  const cookiesByToken = new Map<string, string[]>();
  return async (request, next) => {
    const sent = request.headers.get(tokenHeader);
    if (!sent || request.credentials === 'omit') return next(request);
    const { origin } = new URL(request.url);
    const known = cookiesByToken.get(`${origin} ${sent}`);
    if (known) return next(withHeaders(request, { cookie: cookieHeader(request, known) }));

    const response = await next(request);
    const token = /^fetch$/i.test(sent) && response.headers.get(tokenHeader);
    // Older browsers lack the method.
    const pairs = (response.headers.getSetCookie?.() ?? []).flatMap((cookie) => /^[^;=]+=[^;]+/.exec(cookie) ?? []);
    if (token && pairs.length && isSameOrigin(request.url, response.url || request.url))
      cookiesByToken.set(`${origin} ${token}`, pairs);
    if (cookiesByToken.size > mostTokens) cookiesByToken.delete([...cookiesByToken.keys()][0] as string);
    return response;
  };
}

/** The request's own cookies with these, which win over any of the same name. */
function cookieHeader(request: Request, pairs: readonly string[]): string {
  const all = [...(request.headers.get('cookie')?.split(/;\s*/) ?? []), ...pairs];
  return [...new Map(all.map((pair) => [pair.split('=')[0], pair])).values()].join('; ');
}
