import type { Values } from '../source.js';
import { fieldOf, freeze, keyText } from '../values.js';
import { LocalCollection, type Settings } from './local-collection.js';
import { type Alias, type Block, type Change, isLocalId, type StoredRow, type Writes } from './records.js';

/** A field that holds another row's id or key. */
export interface Reference {
  readonly field: string;
  readonly parent: LocalCollection;
  readonly id: string;
}

/** The stored records in memory. Only the journal changes it, and only to what is already stored. */
export class Replica {
  readonly collections = new Map<string, LocalCollection>();
  readonly changes = new Map<number, Change>();
  /** The ids of files that no change needs. */
  readonly litter = new Set<string>();
  /** The number of the latest change, stored or planned. */
  sequence = 0;
  readonly #settings: ReadonlyMap<string, Settings>;
  readonly #records = new Map<string, object>();
  #lastBlock = 0;

  constructor(settings: ReadonlyMap<string, Settings>) {
    this.#settings = settings;
  }

  collection(name: string): LocalCollection {
    const collection = this.collections.get(name) ?? new LocalCollection(name, this.#settings.get(name));
    this.collections.set(name, collection);
    return collection;
  }

  record<Value extends object>(name: string): Value | undefined {
    return this.#records.get(name) as Value | undefined;
  }

  names(): string[] {
    return [...this.#records.keys()];
  }

  /** Lets go of every record. */
  clear(): void {
    for (const held of [this.collections, this.changes, this.litter, this.#records]) held.clear();
  }

  referencesIn(collection: string, values: Values): Reference[] {
    return Object.entries(this.#settings.get(collection)?.references ?? {}).flatMap(([field, name]) => {
      const value = fieldOf(values, field);
      if (typeof value !== 'string' && typeof value !== 'number') return [];
      const parent = this.collection(name);
      return { field, parent, id: parent.idOf(String(value)) };
    });
  }

  /** The references to rows that the server has yet to give a key. */
  openReferencesIn(collection: string, values: Values): Reference[] {
    return this.referencesIn(collection, values).filter(
      ({ parent, id }) =>
        parent.changesOf(id)[0]?.kind === 'create' || (isLocalId(id) && parent.keyOf(id) === undefined),
    );
  }

  /** The values with the server's keys in place of row ids, where it has given them. */
  withServerKeys(collection: string, values: Values): Values {
    const resolved = { ...values };
    for (const { field, parent, id } of this.referencesIn(collection, values)) {
      const key = parent.keyOf(id);
      if (key === undefined || (typeof values[field] === 'number' && keyText(key) === String(values[field]))) continue;
      resolved[field] = typeof key === 'object' ? (fieldOf(key, field) ?? id) : key;
    }
    return resolved;
  }

  planRows(writes: Writes, collection: string, rows: ReadonlyMap<string, StoredRow | null>): void {
    // Padded, so that the order of the names is the order of the rows.
    this.collection(collection).rows.plan(writes, rows, () => `rows/${String(++this.#lastBlock).padStart(9, '0')}`);
  }

  apply(name: string, record: object | null | undefined): void {
    const before = this.#records.get(name);
    const after = record ?? undefined;
    if (!before && !after) return;
    if (after) this.#records.set(name, after);
    else this.#records.delete(name);
    const [kind, rest = ''] = name.split('/');
    if (kind === 'change') this.#applyChange(before as Change | undefined, after as Change | undefined);
    else if (kind === 'alias') this.#applyAlias(before as Alias | undefined, after as Alias | undefined);
    else if (kind === 'litter') this.litter[after ? 'add' : 'delete'](rest);
    else if (kind === 'rows') {
      this.#lastBlock = Math.max(this.#lastBlock, Number(rest));
      // A block's number may be used again, after it was deleted.
      const [old, next] = [before, after] as (Block | undefined)[];
      if (old && old.collection !== next?.collection) this.#applyBlock(name, old.collection, undefined);
      if (next) this.#applyBlock(name, next.collection, next.rows);
    }
  }

  #applyBlock(name: string, collectionName: string, rows: readonly StoredRow[] | undefined): void {
    const collection = this.collection(collectionName);
    collection.rows.apply(name, rows, (text) => collection.touched.add(collection.idOf(text)));
  }

  #applyAlias(before: Alias | undefined, after: Alias | undefined): void {
    if (before) this.collection(before.collection).removeAlias(before);
    if (!after) return;
    const parent = this.collection(after.collection);
    parent.putAlias(after);
    // Its children now show the server's key.
    for (const sequence of parent.referrers.get(after.id) ?? []) {
      const child = this.changes.get(sequence);
      if (child) this.collection(child.collection).touched.add(child.id);
    }
  }

  #applyChange(before: Change | undefined, after: Change | undefined): void {
    for (const { parent, id } of before ? this.referencesIn(before.collection, before.values) : []) {
      parent.referrers.get(id)?.delete((before as Change).sequence);
      if (parent.referrers.get(id)?.size === 0) parent.referrers.delete(id);
    }
    if (before && before.id !== after?.id) this.collection(before.collection).removeChange(before);
    if (!after) return void this.changes.delete((before as Change).sequence);
    this.changes.set(after.sequence, freeze(after));
    this.sequence = Math.max(this.sequence, after.sequence);
    this.collection(after.collection).putChange(after);
    for (const { parent, id } of this.referencesIn(after.collection, after.values)) {
      parent.referrers.set(id, (parent.referrers.get(id) ?? new Set<number>()).add(after.sequence));
    }
  }
}
