import { GangwayError, isGangwayError } from '@gangway/core';

/** A fault, with what the server's reply has added to it. */
export interface Fault extends GangwayError {
  readonly status?: number;
  readonly retryAfterMs?: number;
  readonly serverMessage?: string | undefined;
}

export function invalidArgument(problem: string): GangwayError {
  return new GangwayError('sync-argument-invalid', `${problem}. Correct the call.`);
}

export function invalidReply(problem: string): GangwayError {
  return new GangwayError('reply-invalid', `The server's reply ${problem}. Check the address and the service.`);
}

export function stopped(): GangwayError {
  return new GangwayError('sync-stopped', 'This sync has ended with its session. Make a new one after the unlock.');
}

export function toFault(cause: unknown): Fault {
  if (isGangwayError(cause)) return cause;
  return new GangwayError('sync-source-failed', `A source failed: ${cause}`, { cause });
}

export function isOffline(error: unknown): boolean {
  return isGangwayError(error, 'network-unreachable', 'network-timeout', 'login-page');
}

export function isAskedToWait({ retryAfterMs, status }: Fault): boolean {
  return !!retryAfterMs || status === 429;
}
