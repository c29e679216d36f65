import { GangwayError } from '@gangway/core';
import type { AnyRow } from '../types/any-row.js';
import type { Filter } from '../types/column.js';
import { isEmpty } from '../values/codec.js';
import type { Field } from '../values/field.js';
import type { Fields } from '../values/fields.js';
import { plainSearch, type Search } from '../values/fold-text.js';
import { breakTie, type Scale } from '../values/scale.js';
import { describeValue } from '../values/text/describe-value.js';
import type { RowReader } from './sort-rows.js';
import { inChunks, type Work } from './work.js';

export type RowTest = (row: AnyRow) => boolean;

/** Formatting a cell is slow, so a column of numbers or dates is spared a search for a word that it cannot show. */
function canShow(field: Field, needle: string): boolean {
  const wanted = field.fold(needle).match(/\p{L}/gu);
  const letters = wanted ? field.letters() : undefined;
  return !wanted || letters === undefined || wanted.every((letter) => field.fold(letters).includes(letter));
}

/** Whether a string in this column is shown just as it is. */
export function showsStrings({ scale, column }: Field): boolean {
  return !scale && !column.options && typeof column.editType !== 'function';
}

function containsTest(field: Field, needle: string, search: Search): RowTest {
  const { id, scale } = field;
  const searchShown: RowTest = (row) => search(field.show(row[id], row));
  if (scale) {
    if (canShow(field, needle)) return searchShown;
    // A value that is not of the column's type is shown as it is.
    return (row) => typeof row[id] !== 'number' && search(describeValue(row[id])) && searchShown(row);
  }
  if (!showsStrings(field)) return searchShown;
  return (row) => {
    const value = row[id];
    return typeof value === 'string' ? search(value) : searchShown(row);
  };
}

/** Finds the cells that hold one of the values, in whichever form either is written. */
function valueTest({ id, scale }: Field, values: readonly unknown[]): RowTest {
  const keyOf = (value: unknown): unknown => (isEmpty(value) ? null : value instanceof Date ? value.toJSON() : value);
  const asWritten = new Set(values.map(keyOf));
  if (!scale) return (row) => asWritten.has(keyOf(row[id]));

  const rankings = new Map<Scale, Map<number, unknown[]>>();
  for (const value of values) {
    const measure = scale.against?.(value) ?? scale;
    const byRank = rankings.get(measure) ?? new Map<number, unknown[]>();
    const key = measure.rank(value);
    if (!Number.isNaN(key)) rankings.set(measure, byRank.set(key, [...(byRank.get(key) ?? []), value]));
  }
  return (row) => {
    const value = row[id];
    for (const [measure, byRank] of rankings) {
      if (byRank.get(measure.rank(value))?.some((wanted) => breakTie(measure, value, wanted) === 0)) return true;
    }
    return asWritten.has(keyOf(value));
  };
}

/** `sign` is 1 for a lower bound, and -1 for an upper one. Empty cells are in no range. */
function boundTest({ id, scale, type }: Field, bound: unknown, sign: number, collator: Intl.Collator): RowTest {
  if (!scale) {
    const limit = describeValue(bound);
    return (row) => !isEmpty(row[id]) && sign * collator.compare(describeValue(row[id]), limit) >= 0;
  }
  const measure = scale.against?.(bound) ?? scale;
  const limit = measure.rank(bound);
  if (Number.isNaN(limit)) {
    throw new GangwayError(
      'invalid-table-options',
      `A bound of the filter on "${id}" is not a ${type}. Pass one that is.`,
    );
  }
  return (row) => {
    const own = measure.rank(row[id]);
    return sign * (own === limit ? breakTie(measure, row[id], bound) : own - limit) >= 0;
  };
}

/** `undefined` when every row passes. */
export function createRowTest(
  filters: readonly Filter<AnyRow>[],
  fields: Fields,
  searchFor = plainSearch,
): RowTest | undefined {
  const tests: RowTest[] = [];
  for (const filter of filters) {
    const { contains = '' } = filter;
    const search = contains ? searchFor(contains, fields.fold) : undefined;
    if (filter.column === undefined) {
      if (!search) continue;
      const any = fields.all.map((field) => containsTest(field, contains, search));
      tests.push((row) => any.some((test) => test(row)));
      continue;
    }
    const field = fields.get(filter.column);
    if (filter.equals !== undefined) tests.push(valueTest(field, [filter.equals]));
    if (filter.oneOf) tests.push(valueTest(field, filter.oneOf));
    if (!isEmpty(filter.min)) tests.push(boundTest(field, filter.min, 1, fields.collator));
    if (!isEmpty(filter.max)) tests.push(boundTest(field, filter.max, -1, fields.collator));
    if (search) tests.push(containsTest(field, contains, search));
  }
  return tests.length > 1 ? (row) => tests.every((test) => test(row)) : tests[0];
}

/** Gives the places of the rows that pass. */
export type RowPicker = (rows: readonly AnyRow[]) => number[];

function pickPassing(rows: readonly AnyRow[], test: RowTest): number[] {
  const places: number[] = [];
  for (let place = 0; place < rows.length; place++) if (test(rows[place] as AnyRow)) places.push(place);
  return places;
}

export function toPicker(test: RowTest | undefined): RowPicker | undefined {
  return test && ((rows) => pickPassing(rows, test));
}

/** Writes each place plus `offset` from `into[at]` on, and returns where they end. */
function append(places: readonly number[], offset: number, into: Uint32Array, at: number): number {
  for (let index = 0; index < places.length; index++) into[at + index] = offset + (places[index] as number);
  return at + places.length;
}

function* putInOrder(indexes: Uint32Array, sorted: Uint32Array): Work {
  const isListed = new Uint8Array(sorted.length);
  yield* inChunks(0, indexes.length, 131_072, (from, to) => {
    for (let place = from; place < to; place++) isListed[indexes[place] as number] = 1;
  });
  let filled = 0;
  yield* inChunks(0, sorted.length, 131_072, (from, to) => {
    for (let place = from; place < to; place++) {
      const index = sorted[place] as number;
      if (isListed[index]) indexes[filled++] = index;
    }
  });
}

/** The indexes of the rows that pass, in the order of `sorted` if there is one. */
export function* filterRows(
  rows: RowReader,
  count: number,
  pick: RowPicker,
  sorted: Uint32Array | undefined,
): Work<Uint32Array> {
  const passing = new Uint32Array(count);
  let total = 0;
  // Rows are read in the order in which they lie in memory, which is several times faster than in sorted order.
  yield* inChunks(0, count, 1024, (from, to) => {
    total = append(pick(rows.slice(from, to)), from, passing, total);
  });
  const view = passing.slice(0, total);
  if (sorted) yield* putInOrder(view, sorted);
  return view;
}
