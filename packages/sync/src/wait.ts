import type { Fault } from './errors.js';

/** A server's `Retry-After`, as it is stored. */
export interface Wait {
  readonly from: number;
  readonly ms: number;
}

export function waitAskedBy(fault: Fault | undefined, now: number): Wait | undefined {
  return fault?.retryAfterMs ? { from: now, ms: fault.retryAfterMs } : undefined;
}

/** A clock that was set back can at most double a wait. */
export function msLeft(wait: Wait | undefined, now: number): number {
  return wait && Math.abs(now - wait.from) < wait.ms ? wait.from + wait.ms - now : 0;
}
