import type { Field } from '../values/field.js';
import type { RowReader, SortLevel } from './sort-rows.js';
import { sortTexts } from './sort-texts.js';
import { inChunks, type Work } from './work.js';

/** The texts of a column, the index of each one's row, and the indexes of the rows without text. */
type Collected = readonly [texts: string[], indexes: Uint32Array, empty: number[]];

function pick(order: Uint32Array, indexes: Uint32Array, places: Uint32Array, from: number, to: number): void {
  for (let place = from; place < to; place++) order[place] = indexes[places[place] as number] as number;
}

/** Adds the rows in `order`, with their texts from `at` on. Returns where the texts end. */
function collectTexts(
  rows: RowReader,
  field: Field,
  order: Uint32Array,
  [texts, indexes, empty]: Collected,
  at: number,
): number {
  let end = at;
  for (let place = 0; place < order.length; place++) {
    const index = order[place] as number;
    const text = field.sortText(rows.at(index)[field.id]);
    if (text === '') empty.push(index);
    else {
      texts[end] = text;
      indexes[end++] = index;
    }
  }
  return end;
}

/** A stable sort of row indexes by a column of text, with empty cells last. */
export function* sortByText(order: Uint32Array, rows: RowReader, level: SortLevel, collator: Intl.Collator): Work {
  const { field, sign } = level;
  const texts = new Array<string>(order.length);
  // Making an array of a million places uses up a slice by itself.
  yield;
  const indexes = new Uint32Array(order.length);
  const empty: number[] = [];
  let filled = 0;
  yield* inChunks(0, order.length, 4096, (from, to) => {
    filled = collectTexts(rows, field, order.subarray(from, to), [texts, indexes, empty], filled);
  });
  texts.length = filled;
  order.set(empty, filled);
  // A descending sort is an ascending one between two reversals, which leave ties as they were.
  if (sign < 0) for (const list of [texts, indexes.subarray(0, filled)]) list.reverse();
  const places = yield* sortTexts(texts, collator);
  if (sign < 0) places.reverse();
  yield* inChunks(0, filled, 131_072, (from, to) => pick(order, indexes, places, from, to));
}
