import { learnAlphabet } from './alphabet.js';
import { indexesUpTo } from './indexes-up-to.js';
import { LetterKeys } from './letter-keys.js';
import { mergeRuns, mergeSort } from './merge-sort.js';
import { type Runs, radixSort } from './radix-sort.js';
import { inChunks, inRuns, type Work } from './work.js';

type CompareTexts = (a: string, b: string) => number;

function areAll(text: string, texts: readonly string[], items: Uint32Array, from: number, to: number): boolean {
  for (let place = from; place < to; place++) if (texts[items[place] as number] !== text) return false;
  return true;
}

/** Leaves out the runs that only repeat one text, as they are in order already. */
function* mixedRuns(texts: readonly string[], items: Uint32Array, runs: Runs): Work<Runs> {
  const mixed: number[] = [];
  yield* inRuns(runs, 4096, (from, to, runStart, runEnd) => {
    const first = texts[items[runStart] as number] as string;
    if (mixed.at(-1) !== runEnd && !areAll(first, texts, items, from, to)) mixed.push(runStart, runEnd);
  });
  return mixed;
}

/** Sorts runs whose letters are the same. Their texts differ in case or accents, so that few of them are distinct. */
function* sortSpellings(texts: readonly string[], items: Uint32Array, runs: Runs, compare: CompareTexts): Work {
  const numbers = new Map<string, number>();
  const distinct: string[] = [];
  const keys = new Uint32Array(texts.length);
  yield* inRuns(runs, 2048, (from, to) => {
    for (let place = from; place < to; place++) {
      const item = items[place] as number;
      const text = texts[item] as string;
      if (!numbers.has(text)) numbers.set(text, distinct.push(text) - 1);
      keys[item] = numbers.get(text) as number;
    }
  });
  const compareDistinct = (a: number, b: number): number => compare(distinct[a] as string, distinct[b] as string);
  const sorted = yield* indexesUpTo(distinct.length);
  yield* mergeSort(sorted, compareDistinct);
  const ranks = new Uint32Array(distinct.length);
  yield* inChunks(1, sorted.length, 1024, (from, to) => {
    for (let place = from; place < to; place++) {
      const [before, own] = [sorted[place - 1] as number, sorted[place] as number];
      ranks[own] = compareDistinct(before, own) === 0 ? (ranks[before] as number) : place;
    }
  });
  yield* inChunks(0, keys.length, 32_768, (from, to) => {
    for (let item = from; item < to; item++) keys[item] = ranks[keys[item] as number] as number;
  });
  yield* radixSort(items, runs, [keys]);
}

function compareItems(texts: readonly string[], compare: CompareTexts, a: number, b: number): number {
  const left = texts[a] as string;
  const right = texts[b] as string;
  return (left === right ? 0 : compare(left, right)) || a - b;
}

/** The places at which an item or the one before it is doubtful. */
function placesInDoubt(items: Uint32Array, doubtful: Uint8Array, from: number, to: number): number[] {
  const places: number[] = [];
  for (let place = from; place < to; place++) {
    if (doubtful[items[place - 1] as number] || doubtful[items[place] as number]) places.push(place);
  }
  return places;
}

/** In a loop that does nothing else, the processor fetches many strings from memory at once. */
function prefetch(texts: readonly string[], items: Uint32Array, places: readonly number[]): number {
  let sum = 0;
  for (const place of places) {
    const text = texts[items[place] as number] as string;
    sum += text.charCodeAt(text.length - 1);
  }
  return sum;
}

/** Has the collator check each doubtful text against its neighbours, and moves those that are out of place. */
function* correct(texts: readonly string[], items: Uint32Array, doubtful: Uint8Array, compare: CompareTexts): Work {
  const starts = [0];
  yield* inChunks(1, items.length, 1024, (from, to) => {
    const places = placesInDoubt(items, doubtful, from, to);
    prefetch(texts, items, places);
    for (const place of places) {
      if (compareItems(texts, compare, items[place - 1] as number, items[place] as number) > 0) starts.push(place);
    }
  });
  if (starts.length === 1) return;
  const placeOf = new Uint32Array(items.length);
  yield* inChunks(0, items.length, 32_768, (from, to) => {
    for (let place = from; place < to; place++) placeOf[items[place] as number] = place;
  });
  yield* mergeRuns(items, starts, (a, b) =>
    doubtful[a] || doubtful[b] ? compareItems(texts, compare, a, b) : (placeOf[a] as number) - (placeOf[b] as number),
  );
}

/**
 * The places of the texts in the collator's order, with ties in the order given. A radix sort on the weights of single
 * characters does most of the work. The collator is asked only about texts whose letters are the same, or combine or
 * expand, as the Czech "ch" and the German "ß" do.
 */
export function* sortTexts(texts: readonly string[], collator: Intl.Collator): Work<Uint32Array> {
  const items = yield* indexesUpTo(texts.length);
  const keys = new LetterKeys(texts, yield* learnAlphabet(texts, collator));
  let runs: Runs = texts.length > 1 ? [0, texts.length] : [];
  while (runs.length > 0 && keys.hasMore) {
    yield* keys.advance(items, runs);
    runs = yield* mixedRuns(texts, items, yield* radixSort(items, runs, keys.columns));
  }
  if (runs.length > 0) yield* sortSpellings(texts, items, runs, collator.compare);
  yield* correct(texts, items, keys.doubtful, collator.compare);
  return items;
}
