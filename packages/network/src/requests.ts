import { GangwayError } from '@gangway/core';

/** A copy that takes over the body. */
export function copyRequest(request: Request, init?: RequestInit): Request {
  if (!init) return new Request(request);
  const { referrer, referrerPolicy } = request;
  // Any init at all would reset these two.
  return new Request(
    request,
    referrerPolicy || referrer !== 'about:client' ? { referrer, referrerPolicy, ...init } : init,
  );
}

/** For an interceptor that adds headers. */
export interface InPlaceOptions {
  /**
   * Sets the headers on the request that it is given, which saves a copy. Use it only among the `interceptors` of a
   * `guardedFetch`, where no caller holds that request.
   */
  inPlace?: boolean;
}

/** A copy with these headers, so that no credential lands on a request that somebody else holds. */
export function withHeaders(
  request: Request,
  headers: Record<string, string>,
  { inPlace }: InPlaceOptions = {},
): Request {
  const outgoing = inPlace ? request : copyRequest(request);
  for (const name in headers) {
    try {
      outgoing.headers.set(name, headers[name] as string);
    } catch {
      // The platform's own error quotes the value.
      throw new GangwayError('header-invalid', `The value for ${name} cannot go in a header. Encode or correct it.`);
    }
  }
  return outgoing;
}

export function isRead(request: Request): boolean {
  return request.method === 'GET' || request.method === 'HEAD';
}

/** Call it before the request is sent. Each call of the result gives the request again, with the same bytes. */
export function prepareReplay(request: Request): () => Request {
  if (isRead(request)) return () => request;
  const spare = request.clone();
  // The signal is given again, because in Node a clone's link to it does not survive garbage collection.
  return () => copyRequest(spare.clone(), { signal: request.signal });
}

/** Frees the connection of a reply that nobody will read. */
export function discard(response: Response): void {
  response.body?.cancel().catch(() => undefined);
}
