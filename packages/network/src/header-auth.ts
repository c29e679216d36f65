import type { Interceptor } from './interceptor.js';
import { type OriginOptions, originFilter, replyFilter } from './origins.js';
import { isUnauthorized } from './reply-kinds.js';
import { discard, prepareReplay, withHeaders } from './requests.js';
import { sharedTask } from './shared-task.js';

/** Where an interceptor gets its credentials. */
export interface CredentialOptions<Credentials> extends OriginOptions {
  /** The current credentials, or `undefined` if there are none. It is called for each request. */
  credentials(): Credentials | undefined | Promise<Credentials | undefined>;
  /** Asks the user, once for all waiting requests. Resolve when `credentials` has new ones; a rejection fails them. */
  onChallenge?(): Promise<void>;
}

/** A user name and password. */
export interface BasicCredentials {
  username: string;
  password: string;
}

/** Signs in by any headers, such as those made from a form with dynamic fields. A challenged request is replayed once. */
export function headerAuth({
  origins,
  credentials,
  onChallenge,
}: CredentialOptions<Record<string, string>>): Interceptor {
  const isAllowed = originFilter(origins);
  const isOwnReply = replyFilter(origins);
  const prompt = sharedTask<void>();

  return async (request, next) => {
    if (!isAllowed(request.url)) return next(request);
    const mark = prompt.mark();
    const headers = await credentials();
    if (!onChallenge) return next(headers ? withHeaders(request, headers) : request);

    const sendRenewed = async (outgoing: Request): Promise<Response> => {
      await prompt.join(request, mark, async () => {
        // Another tab may have asked the user already.
        const current = await credentials();
        if (!current || JSON.stringify(current) === JSON.stringify(headers)) await onChallenge();
      });
      return next(withHeaders(outgoing, (await credentials()) ?? {}));
    };
    if (!headers) return sendRenewed(request);
    const replay = prepareReplay(request);
    const response = await next(withHeaders(request, headers));
    if (!isUnauthorized(response) || !isOwnReply(request, response)) return response;
    discard(response);
    return sendRenewed(replay());
  };
}

/** HTTP basic sign-in, in UTF-8 (RFC 7617). Spaces around the user name are dropped; the password goes as it is. */
export function basicAuth(options: CredentialOptions<BasicCredentials>): Interceptor {
  return headerAuth({
    ...options,
    async credentials() {
      const given = await options.credentials();
      if (!given) return undefined;
      const bytes = new TextEncoder().encode(`${given.username.trim()}:${given.password}`);
      return { authorization: `Basic ${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}` };
    },
  });
}

/** Sends a fixed key. The default header is `X-API-Key`. */
export function apiKey(options: OriginOptions & { key: string; header?: string }): Interceptor {
  const headers = { [options.header ?? 'x-api-key']: options.key };
  return headerAuth({ origins: options.origins, credentials: () => headers });
}
