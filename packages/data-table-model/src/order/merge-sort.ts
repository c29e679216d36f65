import { bisect } from './bisect.js';
import { inChunks, type Work } from './work.js';

export type Compare = (a: number, b: number) => number;

const comparisonsPerYield = 1024;

function* merge(items: Uint32Array, from: number, middle: number, to: number, compare: Compare): Work {
  // Whatever comes before the whole right run, or after the whole left run, is in its place already.
  const firstRight = items[middle] as number;
  let place = bisect(from, middle, (index) => compare(items[index] as number, firstRight) > 0);
  const waiting = items.slice(place, middle);
  let right = middle;
  for (let left = 0; left < waiting.length; ) {
    const item = waiting[left] as number;
    if (right < to && compare(item, items[right] as number) > 0) items[place++] = items[right++] as number;
    else items[place++] = waiting[left++] as number;
    if (place % comparisonsPerYield === 0) yield;
  }
}

/** Sorts items that are in order from each of `runStarts` up to the next. */
export function* mergeRuns(items: Uint32Array, runStarts: readonly number[], compare: Compare): Work {
  let starts = runStarts;
  while (starts.length > 1) {
    const merged: number[] = [];
    for (let run = 0; run < starts.length; run += 2) {
      const from = starts[run] as number;
      const middle = starts[run + 1];
      merged.push(from);
      if (middle !== undefined) yield* merge(items, from, middle, starts[run + 2] ?? items.length, compare);
      if (run % 64 === 0) yield;
    }
    starts = merged;
  }
}

/** A stable sort in place that can be paused. It takes one comparison for each item when they are nearly in order. */
export function* mergeSort(items: Uint32Array, compare: Compare): Work {
  const starts = [0];
  yield* inChunks(1, items.length, comparisonsPerYield, (from, to) => {
    for (let index = from; index < to; index++) {
      if (compare(items[index - 1] as number, items[index] as number) > 0) starts.push(index);
    }
  });
  yield* mergeRuns(items, starts, compare);
}
