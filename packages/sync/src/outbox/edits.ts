import { GangwayError } from '@gangway/core';
import { invalidArgument } from '../errors.js';
import type { Values } from '../source.js';
import type { LocalCollection } from '../stored/local-collection.js';
import type { Change, StoredFile, Writes } from '../stored/records.js';
import type { Replica } from '../stored/replica.js';
import { deepestNesting, fieldOf, isEmpty, isEqual, isObject, pick, weigh } from '../values.js';
import { put, remove } from './plan.js';

/** A copy of what the app passed, so that it may change its own object at once. */
export function copyValues(values: unknown): Values {
  if (!isObject(values) || Object.hasOwn(values, '__proto__')) throw invalidArgument('The values must be an object');
  if (!Number.isFinite(weigh(values))) throw invalidArgument(`Values may be nested ${deepestNesting} levels deep`);
  return JSON.parse(
    JSON.stringify(values, function (this: Record<string, unknown>, field) {
      const value = this[field];
      const type = Object.prototype.toString.call(value).slice(8, -1);
      const isJson = /^(Object|Array|String|Boolean|Null|Undefined)$/.test(type) || Number.isFinite(value);
      if (isJson) return value;
      throw new GangwayError('value-invalid', `"${field}" is not JSON. Convert it, or queue a file with attach().`);
    }),
  );
}

/** Plans what the user does to the rows of one collection. Each method adds to the writes, or throws. */
export class Edits {
  readonly #replica: Replica;
  readonly #collection: string;

  constructor(replica: Replica, collection: string) {
    this.#replica = replica;
    this.#collection = collection;
  }

  get #rows(): LocalCollection {
    return this.#replica.collection(this.#collection);
  }

  create(writes: Writes, given: Values, file?: StoredFile): string {
    const values = this.#replica.withServerKeys(this.#collection, given);
    const id = `local-${crypto.randomUUID()}`;
    this.#requireParents(values);
    this.#append(writes, id, { kind: 'create', values, base: {}, file });
    return id;
  }

  attach(writes: Writes, id: string, file: StoredFile): void {
    this.#requireRow(id);
    this.#append(writes, id, { kind: 'attach', values: {}, base: {}, file });
  }

  update(writes: Writes, id: string, given: Values): void {
    this.#requireRow(id);
    const seen = this.#rows.valuesOf(id);
    const shown = this.#replica.withServerKeys(this.#collection, seen);
    const wanted = this.#replica.withServerKeys(this.#collection, given);
    const values = pick(wanted, (field) => !isEqual(wanted[field], fieldOf(shown, field)));
    if (isEmpty(values)) return;
    this.#requireParents(values);
    // A field that the row lacks is guarded too, since someone else may fill it.
    const before = Object.fromEntries(Object.keys(values).map((field) => [field, fieldOf(seen, field) ?? null]));
    const base = this.#rows.settings?.mergeFields ? before : { ...seen, ...before };
    const changes = this.#rows.changesOf(id);
    const [first] = changes;
    const last = changes.at(-1);
    if (first && this.#isCorrectedBy(first, values)) {
      this.#merge(writes, { ...first, problem: undefined, attempt: undefined }, values, base);
      // Or a later edit would bring the refused value back.
      for (const later of changes.slice(1)) {
        const shared = pick(values, (field) => Object.hasOwn(later.values, field));
        if (!isEmpty(shared)) put(writes, { ...later, values: { ...later.values, ...shared } });
      }
    } else if (last && this.#canTake(last, values)) this.#merge(writes, last, values, base);
    else this.#append(writes, id, { kind: 'update', values, base });
  }

  delete(writes: Writes, id: string): void {
    this.#requireRow(id);
    const changes = [...this.#rows.changesOf(id)];
    // A change with a problem would hold the deletion up for nothing.
    const hasProblem = changes[0]?.problem !== undefined && !changes[0].attempt?.inDoubt;
    let base = this.#rows.valuesOf(id);
    let start: Change | undefined;
    while (changes.length > 0 && (hasProblem || (this.#rows.settings?.mergeEdits && !changes.at(-1)?.attempt))) {
      start = changes.pop() as Change;
      remove(writes, start);
      const { values } = start;
      base = { ...pick(base, (field) => !Object.hasOwn(values, field)), ...start.base };
    }
    if (start?.kind === 'create') return;
    this.#append(writes, id, {
      kind: 'delete',
      values: {},
      base,
      ...(start && { etag: start.etag, rebased: start.rebased }),
    });
  }

  #isCorrectedBy({ kind, problem, attempt }: Change, values: Values): boolean {
    if (problem?.kind !== 'refused' || problem.reason === 'damaged' || kind === 'attach' || attempt) return false;
    const named = Object.keys(problem.fields ?? {});
    return this.#rows.settings?.mergeEdits || named.length === 0 || named.some((field) => Object.hasOwn(values, field));
  }

  /** Merging moves an edit ahead of what was done since, so it must not pass a parent or a child of its row. */
  #canTake(last: Change, values: Values): boolean {
    if (!this.#rows.settings?.mergeEdits || last.attempt || last.kind === 'attach') return false;
    const isLater = (sequence = 0): boolean => sequence >= last.sequence;
    const parents = this.#replica.openReferencesIn(this.#collection, values);
    return (
      ![...(this.#rows.referrers.get(last.id) ?? [])].some((sequence) => isLater(sequence)) &&
      !parents.some(({ parent, id }) => isLater(parent.changesOf(id)[0]?.sequence))
    );
  }

  #merge(writes: Writes, change: Change, added: Values, base: Values): void {
    const values = { ...change.values, ...added };
    if (change.kind === 'create') {
      put(writes, { ...change, values });
      return;
    }
    const merged = { ...base, ...change.base };
    const isOnly = this.#rows.changesOf(change.id).length === 1;
    const stored = this.#rows.rowOf(change.id)?.values;
    const isTakenBack = (field: string): boolean =>
      isOnly && [merged, stored].every((before) => isEqual(values[field], fieldOf(before, field)));
    const left = pick(values, (field) => !isTakenBack(field));
    const guarded = this.#rows.settings?.mergeFields ? pick(merged, (field) => Object.hasOwn(left, field)) : merged;
    if (isEmpty(left)) remove(writes, change);
    else put(writes, { ...change, values: left, base: guarded });
  }

  #append(writes: Writes, id: string, change: Pick<Change, 'kind' | 'values' | 'base'> & Partial<Change>): void {
    const rows = this.#rows;
    // Behind another change, the row's version is not known until that one is answered.
    const etag = rows.changesOf(id).length > 0 ? undefined : rows.rowOf(id)?.etag;
    put(writes, {
      sequence: ++this.#replica.sequence,
      collection: rows.name,
      id,
      key: rows.keyOf(id),
      etag,
      ...change,
    });
  }

  #requireRow(id: string): void {
    if (!this.#rows.exists(id)) throw missingRow(this.#collection);
  }

  #requireParents(values: Values): void {
    for (const { parent, id } of this.#replica.openReferencesIn(this.#collection, values)) {
      if (!parent.exists(id)) throw missingRow(parent.name);
    }
  }
}

function missingRow(collection: string): GangwayError {
  return new GangwayError('sync-row-missing', `"${collection}" has no row with this id. It may have been deleted.`);
}
