import { GangwayError } from '@gangway/core';
import type { AnyColumn } from '../types/any-row.js';
import { Field } from './field.js';
import { createFolder, type Fold } from './fold-text.js';

/** A table's columns and its locale. */
export class Fields {
  readonly all: readonly Field[];
  readonly locale: string;
  readonly collator: Intl.Collator;
  /** Gives the form in which a search compares text. */
  readonly fold: Fold;
  readonly #byId = new Map<string, Field>();

  constructor(
    columns: readonly AnyColumn[],
    locale: string | undefined,
    collation: Intl.CollatorOptions | undefined,
    sampleOf: (columnId: string) => unknown,
  ) {
    try {
      this.locale = locale ?? new Intl.NumberFormat().resolvedOptions().locale;
      this.collator = new Intl.Collator(this.locale, collation);
    } catch (cause) {
      throw new GangwayError(
        'invalid-table-options',
        `The locale "${locale}" or its collation is not valid. Use a language tag such as "de-CH".`,
        { cause },
      );
    }
    this.fold = createFolder(this.locale);
    this.all = columns.map(
      (column, index) => new Field(column, index, this.locale, this.fold, () => sampleOf(column.id)),
    );
    for (const field of this.all) {
      if (this.#byId.has(field.id)) {
        throw new GangwayError('invalid-table-options', `Two columns have the id "${field.id}". Remove one.`);
      }
      this.#byId.set(field.id, field);
    }
  }

  find(id: string): Field | undefined {
    return this.#byId.get(id);
  }

  get(id: string): Field {
    const field = this.#byId.get(id);
    if (field) return field;
    throw new GangwayError(
      'unknown-column',
      `The table has no column "${id}". Use one of ${[...this.#byId.keys()].join(', ')}.`,
    );
  }
}
