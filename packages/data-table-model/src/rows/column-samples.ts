import type { AnyRow } from '../types/any-row.js';
import { isEmpty } from '../values/codec.js';

/** A provider may make each row when it is asked for, so a column that is all empty is not searched to its end. */
const searchedRows = 20_000;

/** Finds a saved value of each column, from which an empty cell learns the form in which to save an edit. */
export class ColumnSamples {
  readonly #rows: () => Iterable<AnyRow>;
  readonly #isOdd: (columnId: string, value: unknown) => boolean;
  readonly #samples = new Map<string, unknown>();

  /** A value that `isOdd`, such as "n/a" among dates, is taken only from a column that has no other. */
  constructor(rows: () => Iterable<AnyRow>, isOdd: (columnId: string, value: unknown) => boolean) {
    this.#rows = rows;
    this.#isOdd = isOdd;
  }

  get(columnId: string): unknown {
    if (!this.#samples.has(columnId)) this.#samples.set(columnId, this.#search(columnId));
    return this.#samples.get(columnId);
  }

  /** A column that had no good value may have one now. One that has lost its last value keeps its form. */
  rowsChanged(): void {
    for (const [columnId, sample] of this.#samples) {
      if (sample === undefined || this.#isOdd(columnId, sample)) this.#samples.delete(columnId);
    }
  }

  #search(columnId: string): unknown {
    let searched = 0;
    let odd: unknown;
    for (const { [columnId]: value } of this.#rows()) {
      if (this.#isOdd(columnId, value)) odd ??= value;
      else if (!isEmpty(value)) return value;
      if (++searched === searchedRows) break;
    }
    return odd;
  }
}
