import { createKeyTally, sortFewKeys } from './few-keys.js';
import { createLanes, insertionSort, type Lanes } from './lanes.js';
import { inChunks, type Work } from './work.js';

/** Stretches of a list of items, as the start and the end of each in turn. */
export type Runs = readonly number[];

const insertionLimit = 32;
/** A longer run is sorted by digits of 11 bits, and a shorter one by digits of 8. */
const narrowLimit = 2048;
const itemsPerYield = 8192;
const passChunk = 131_072;

function fetchKeys(items: Uint32Array, keys: Uint32Array, column: Uint32Array, from: number, to: number): void {
  for (let place = from; place < to; place++) keys[place] = column[items[place] as number] as number;
}

function countDigits(keys: Uint32Array, counts: Uint32Array, shift: number, from: number, to: number): void {
  const mask = counts.length - 1;
  for (let index = from; index < to; index++) (counts[((keys[index] as number) >>> shift) & mask] as number)++;
}

function countsToPlaces(counts: Uint32Array, first: number): void {
  for (let digit = 0, place = first; digit < counts.length; digit++) {
    const count = counts[digit] as number;
    counts[digit] = place;
    place += count;
  }
}

function scatter(source: Lanes, target: Lanes, places: Uint32Array, shift: number, from: number, to: number): void {
  const mask = places.length - 1;
  const [items, keys] = source;
  const [targetItems, targetKeys] = target;
  for (let index = from; index < to; index++) {
    const key = keys[index] as number;
    const place = (places[(key >>> shift) & mask] as number)++;
    targetKeys[place] = key;
    targetItems[place] = items[index] as number;
  }
}

/** `counts` has a place for each value of a digit. */
function* sortByDigits(main: Lanes, spare: Lanes, counts: Uint32Array, from: number, to: number): Work {
  const isLong = to - from > itemsPerYield;
  let [source, target] = [main, spare];
  for (let shift = 0; shift < 32; shift += Math.log2(counts.length)) {
    const [, keys] = source;
    counts.fill(0);
    for (let start = from; start < to; start += passChunk) {
      countDigits(keys, counts, shift, start, Math.min(to, start + passChunk));
      if (isLong) yield;
    }
    if (counts[((keys[from] as number) >>> shift) & (counts.length - 1)] === to - from) continue;
    countsToPlaces(counts, from);
    for (let start = from; start < to; start += passChunk) {
      scatter(source, target, counts, shift, start, Math.min(to, start + passChunk));
      if (isLong) yield;
    }
    [source, target] = [target, source];
  }
  if (source !== main) for (const lane of [0, 1] as const) main[lane].set(spare[lane].subarray(from, to), from);
}

/** Where the keys from `from` on stop being equal. */
function endOfTie(keys: Uint32Array, from: number, to: number): number {
  let end = from + 1;
  while (end < to && keys[end] === keys[from]) end++;
  return end;
}

/** Adds each run of equal keys that starts before `pause` to `ties`, and returns where the last one ends. */
function findTies(keys: Uint32Array, ties: number[], from: number, pause: number, to: number): number {
  let start = from;
  while (start < pause) {
    const end = endOfTie(keys, start, to);
    if (end - start > 1) ties.push(start, end);
    start = end;
  }
  return start;
}

/** Sorts the short runs from `runs[first]` on, up to a long run or a pause. Returns the index that it has reached. */
function sortShortRuns([items, keys]: Lanes, column: Uint32Array, runs: Runs, first: number, ties: number[]): number {
  let at = first;
  for (let sorted = 0; at < runs.length && sorted < itemsPerYield; at += 2) {
    const from = runs[at] as number;
    const to = runs[at + 1] as number;
    if (to - from > insertionLimit) break;
    fetchKeys(items, keys, column, from, to);
    insertionSort(items, keys, from, to);
    findTies(keys, ties, from, to, to);
    sorted += to - from;
  }
  return at;
}

/**
 * A stable sort in place of each run of items, by `columns[0][item]`, then by `columns[1][item]`, and so on.
 * Returns the runs of items that are still tied.
 */
export function* radixSort(items: Uint32Array, runs: Runs, columns: readonly Uint32Array[]): Work<Runs> {
  const keys = new Uint32Array(items.length);
  const main: Lanes = [items, keys];
  const spare = createLanes(items.length);
  const tally = createKeyTally();
  const [narrowCounts, wideCounts] = [new Uint32Array(2 ** 8), new Uint32Array(2 ** 11)];
  let open = runs;
  for (const column of columns) {
    const ties: number[] = [];
    let pause = 0;
    for (let at = 0; at < open.length; ) {
      const from = open[at] as number;
      const to = open[at + 1] as number;
      if (from > pause) {
        pause = from + itemsPerYield;
        yield;
      }
      if (to - from <= insertionLimit) {
        at = sortShortRuns(main, column, open, at, ties);
        continue;
      }
      at += 2;
      if (to - from <= passChunk) fetchKeys(items, keys, column, from, to);
      else yield* fetchManyKeys(main, spare, column, from, to);
      if (endOfTie(keys, from, to) === to) {
        ties.push(from, to);
        continue;
      }
      const isSorted = to - from <= passChunk && sortFewKeys(tally, main, spare, from, to);
      if (!isSorted) yield* sortByDigits(main, spare, to - from > narrowLimit ? wideCounts : narrowCounts, from, to);
      for (let start = from; start < to; ) {
        start = findTies(keys, ties, start, Math.min(to, start + passChunk), to);
        if (start < to) yield;
      }
    }
    open = ties;
  }
  return open;
}

function fetchManyKeys([items, keys]: Lanes, spare: Lanes, column: Uint32Array, first: number, end: number): Work {
  return inChunks(first, end, 32_768, (from, to) => {
    fetchKeys(items, keys, column, from, to);
    // The first scatter would touch all of this new memory at once, which can take longer than a slice.
    for (const lane of spare) lane.fill(0, from, to);
  });
}
