import { breakTie, type Scale } from '../values/scale.js';
import { type Compare, mergeSort } from './merge-sort.js';
import type { Runs } from './radix-sort.js';
import type { RankCache } from './rank-cache.js';
import { sortNumbers } from './sort-numbers.js';
import type { RowReader, SortLevel } from './sort-rows.js';
import { inChunks, type Work } from './work.js';

/** Puts each run of equal ranks in its exact order. */
function* breakTies(order: Uint32Array, runs: Runs, compare: Compare): Work {
  for (let at = 0; at < runs.length; at += 2) {
    yield* mergeSort(order.subarray(runs[at], runs[at + 1]), compare);
    yield;
  }
}

/** A stable sort of row indexes by a column of numbers, dates or times, with empty cells last. */
export function* sortByScale(
  order: Uint32Array,
  rows: RowReader,
  { field, sign }: SortLevel,
  scale: Scale,
  cache: RankCache,
): Work {
  const { id } = field;
  const ranks = new Float64Array(order.length);
  const empty: number[] = [];
  let filled = 0;
  yield* inChunks(0, order.length, 2048, (from, to) => {
    for (let place = from; place < to; place++) {
      const index = order[place] as number;
      const rank = cache.rank(rows.at(index)[id], index, order.length);
      if (Number.isNaN(rank)) empty.push(index);
      else {
        // Adding 0 turns -0 into 0.
        ranks[index] = sign * rank + 0;
        order[filled++] = index;
      }
    }
  });
  order.set(empty, filled);
  const ranked = order.subarray(0, filled);
  const ties = yield* sortNumbers(ranked, ranks);
  if (cache.mayBeRounded)
    yield* breakTies(ranked, ties, (a, b) => sign * breakTie(scale, rows.at(a)[id], rows.at(b)[id]));
}
