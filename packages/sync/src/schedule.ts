import type { Clock } from '@gangway/core';
import { retryDelay } from '@gangway/network';
import type { Passes, PassRequest } from './passes.js';

const longestBackOffMs = 60_000;

/** Decides when the next automatic pass runs. */
export class Schedule {
  readonly #passes: Passes;
  readonly #clock: Clock;
  readonly #intervalMs: number;
  #downloadedAt = 0;
  #cancelTimer: (() => void) | undefined;
  #isStopped = false;

  constructor(passes: Passes, clock: Clock, intervalMs: number) {
    this.#passes = passes;
    this.#clock = clock;
    this.#intervalMs = intervalMs;
  }

  async run(request: PassRequest): Promise<void> {
    this.#cancelTimer?.();
    await this.#passes.run(request);
    if (request.downloads) this.#downloadedAt = this.#clock.monotonic();
    if (!this.#isStopped) this.#plan();
  }

  stop(): void {
    this.#isStopped = true;
    this.#cancelTimer?.();
  }

  #plan(): void {
    const { failures, waitMs } = this.#passes;
    const clock = this.#clock;
    const isRetry = failures > 0 || waitMs > 0;
    // Spread at random, so that a fleet that started together does not stay in step.
    const dueAt = this.#downloadedAt + this.#intervalMs * (0.9 + Math.random() * 0.2);
    const delayMs = isRetry
      ? retryDelay({ attempt: failures, error: { retryAfterMs: waitMs }, maxMs: longestBackOffMs })
      : Math.max(0, dueAt - clock.monotonic());
    this.#cancelTimer?.();
    this.#cancelTimer = clock.setTimer(() => this.run({ downloads: !isRetry || clock.monotonic() >= dueAt }), delayMs);
  }
}
