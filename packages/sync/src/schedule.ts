import type { Clock } from '@gangway/core';
import { retryDelay } from '@gangway/network';
import type { Passes } from './passes.js';

const longestBackOffMs = 60_000;

/** Gives a `run` that also sets the timer for the next pass, until the signal ends it. */
export function schedule(passes: Passes, clock: Clock, intervalMs: number, signal: AbortSignal): Passes['run'] {
  let downloadedAt = 0;
  let cancelTimer: (() => void) | undefined;
  signal.addEventListener('abort', () => cancelTimer?.());

  return async function run(request): Promise<void> {
    cancelTimer?.();
    await passes.run(request);
    if (signal.aborted) return;
    if (request.downloads) downloadedAt = clock.monotonic();
    const { failures, waitMs } = passes;
    const isRetry = failures > 0 || waitMs > 0;
    // Spread at random, so that a fleet that started together does not stay in step.
    const dueAt = downloadedAt + intervalMs * (0.9 + Math.random() * 0.2);
    const delayMs = isRetry
      ? retryDelay({ attempt: failures, error: { retryAfterMs: waitMs }, maxMs: longestBackOffMs })
      : Math.max(0, dueAt - clock.monotonic());
    cancelTimer?.();
    cancelTimer = clock.setTimer(() => run({ downloads: !isRetry || clock.monotonic() >= dueAt }), delayMs);
  };
}
