import { GangwayError, type Json } from '@gangway/core';
import { retryDelay } from '@gangway/network';
import { invalidReply } from '../errors.js';
import type { Reply } from './call.js';

const longestMessage = 1000;

export function asMessage(value: Json | undefined): string | undefined {
  return typeof value === 'string' && value ? value.slice(0, longestMessage) : undefined;
}

function isSignInAsked({ status, headers }: Response): boolean {
  return status === 401 || status === 407 || (status === 400 && headers.get('x-smp-authentication-status') === '1000');
}

/** Whether the reply shows that no work was done, for a reason that may pass. */
export function isTurnedAway({ response, isPage }: Reply): boolean {
  const { status, headers } = response;
  if (isSignInAsked(response) || [408, 423, 425, 429, 501, 511].includes(status)) return true;
  // A gateway also answers 503 when it has lost the service's reply, and may do so with its maintenance page.
  if (status === 503) return headers.has('retry-after') && !isPage;
  if (status === 403 && (headers.has('x-message-code') || /required/i.test(headers.get('x-csrf-token') ?? '')))
    return true;
  // A 413 page is a proxy's final no, and a 201 page may have been the service's.
  return isPage && (status === 200 || (status >= 300 && status < 500 && status !== 413));
}

export function faultOf(reply: Reply): GangwayError {
  const { response, isPage } = reply;
  const { status } = response;
  if (isSignInAsked(response))
    return new GangwayError('sign-in-refused', 'The server refused the credentials. Sign in again.');
  if (status === 511 || (isPage && status < 400)) {
    return new GangwayError('login-page', 'A web page answered in place of the service. Sign in to the network.');
  }
  if (status === 202) return invalidReply('is 202, which only promises to try');
  if (response.ok) return invalidReply('is not the JSON that was expected');
  const retryAfterMs = retryDelay({ attempt: 1, response, baseMs: 0 });
  const error = new GangwayError('server-error', `The server answered ${status}. It will be asked again.`);
  return Object.assign(error, { status }, retryAfterMs > 0 && { retryAfterMs });
}

/** The JSON of a successful read. */
export function jsonOf(reply: Reply): Json {
  if (reply.response.status !== 200 || reply.json === undefined) throw faultOf(reply);
  return reply.json;
}

/** Rejects unless the service itself has answered, if only to say no. */
export function requireAnswer(reply: Reply): void {
  const { status, ok } = reply.response;
  if (isTurnedAway(reply) || status >= 500 || (ok && reply.json === undefined)) throw faultOf(reply);
}

/** Whether a read was answered with "no such row". */
export function isMissing(reply: Reply): boolean {
  return !reply.isPage && [404, 410].includes(reply.response.status);
}
