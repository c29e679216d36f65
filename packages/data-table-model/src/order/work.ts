/** A long computation that yields wherever it can be paused. */
export type Work<Result = void> = Generator<void, Result>;

const sliceMilliseconds = 8;

/**
 * Calls `step` for one chunk after another. A hot loop belongs in a top-level function that takes only arrays and
 * numbers. V8 keeps the optimised code for that, but drops the code for a closure, or for a kind of object, once
 * it has collected the last one, and the next sort would start cold.
 */
export function* inChunks(from: number, to: number, size: number, step: (from: number, to: number) => void): Work {
  for (let start = from; start < to; start += size) {
    step(start, Math.min(to, start + size));
    if (start + size < to) yield;
  }
}

/** The same for several runs, given as the start and the end of each in turn. No chunk spans two runs. */
export function* inRuns(
  runs: readonly number[],
  size: number,
  step: (from: number, to: number, runStart: number, runEnd: number) => void,
): Work {
  for (let at = 0, sinceYield = 0; at < runs.length; at += 2) {
    const runStart = runs[at] as number;
    const runEnd = runs[at + 1] as number;
    for (let from = runStart; from < runEnd; from += size) {
      const to = Math.min(runEnd, from + size);
      step(from, to, runStart, runEnd);
      sinceYield += to - from;
      if (sinceYield < size) continue;
      sinceYield = 0;
      yield;
    }
  }
}

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/**
 * Runs the work in short slices, the first of them at once, until it is done or no longer wanted.
 * A message starts each further slice, since unlike a timer it is not delayed, nor throttled in a hidden tab.
 */
export async function runInSlices(work: Work, isWanted: () => boolean): Promise<void> {
  let channel: MessageChannel | undefined;
  try {
    while (isWanted()) {
      const deadline = performance.now() + sliceMilliseconds;
      do {
        if (work.next().done) return;
      } while (performance.now() < deadline);
      channel ??= new MessageChannel();
      await nextMessage(channel);
    }
  } finally {
    channel?.port1.close();
  }
}

export async function nextTask(): Promise<void> {
  const channel = new MessageChannel();
  await nextMessage(channel);
  channel.port1.close();
}

function nextMessage({ port1, port2 }: MessageChannel): Promise<unknown> {
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
}
