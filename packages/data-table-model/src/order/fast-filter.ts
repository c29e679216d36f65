import type { AnyRow } from '../types/any-row.js';
import type { Filter } from '../types/column.js';
import type { Fields } from '../values/fields.js';
import { createScan, fastSearch, isSimple } from './fast-search.js';
import { createRowTest, type RowPicker, type RowTest, showsStrings, toPicker } from './filter-rows.js';
import { searchPatterns } from './search-patterns.js';

/** The places of the rows in whose column the needle is found. `test` decides what the patterns cannot. */
function searchColumn(rows: readonly AnyRow[], id: string, possible: RegExp, certain: RegExp, test: RowTest): number[] {
  const places: number[] = [];
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place] as AnyRow;
    const value = row[id];
    const isText = typeof value === 'string';
    if (isText && !possible.test(value)) continue;
    if ((isText && certain.test(value)) || test(row)) places.push(place);
  }
  return places;
}

/** Picks the rows that `createRowTest` passes. A search in a column of text goes first, in a loop of its own. */
export function fastPicker(filters: readonly Filter<AnyRow>[], fields: Fields): RowPicker | undefined {
  const first = filters.find(
    ({ column, contains }) =>
      contains && column !== undefined && showsStrings(fields.get(column)) && isSimple(fields.fold(contains)),
  );
  const others = filters.map((filter) => (filter === first ? { ...filter, contains: '' } : filter));
  const passesOthers = createRowTest(others, fields, fastSearch);
  if (!first?.contains || first.column === undefined) return toPicker(passesOthers);

  const field = fields.get(first.column);
  const { possible, certain } = searchPatterns(fields.fold(first.contains), fields.fold);
  const scan = createScan(first.contains, fields.fold);
  const test: RowTest = (row) => scan(field.show(row[field.id], row));
  return (rows) => {
    const places = searchColumn(rows, field.id, possible, certain, test);
    return passesOthers ? places.filter((place) => passesOthers(rows[place] as AnyRow)) : places;
  };
}
