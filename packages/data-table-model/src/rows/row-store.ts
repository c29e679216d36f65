import type { Work } from '../order/work.js';
import type { AnyRow } from '../types/any-row.js';
import type { RowProvider } from '../types/options.js';
import { duplicateIdError, keyOf, type RowOwner } from './row-set.js';

function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** The caller's rows in their own order, and the way from a key to its index. It makes no object for a row. */
export class RowStore {
  count: number;
  readonly #rows: AnyRow[] | undefined;
  readonly #provider: RowProvider<AnyRow> | undefined;
  readonly #replaced = new Map<number, AnyRow>();
  readonly #owner: RowOwner;
  readonly #initialCount: number;
  /** Open addressing. The low bits of a slot are an index plus one, and the high bits are part of the key's hash. */
  #slots: Int32Array | undefined;
  readonly #mask: number;
  #indexed = 0;
  readonly #added = new Map<string, number>();
  /** Rows on screen, which must be found before the index is complete. */
  readonly #noted = new Map<string, number>();

  constructor(source: readonly AnyRow[] | RowProvider<AnyRow>, owner: RowOwner) {
    if ('getRow' in source) this.#provider = source;
    else this.#rows = source.slice();
    this.count = 'getRow' in source ? source.count : source.length;
    this.#initialCount = this.count;
    this.#mask = 2 ** (32 - Math.clz32(this.count * 1.5 + 1)) - 1;
    this.#owner = owner;
  }

  get isIndexed(): boolean {
    return this.#indexed === this.#initialCount;
  }

  at(index: number): AnyRow {
    if (this.#rows) return this.#rows[index] as AnyRow;
    return this.#replaced.get(index) ?? (this.#provider as RowProvider<AnyRow>).getRow(index);
  }

  slice(from: number, to: number): readonly AnyRow[] {
    return this.#rows?.slice(from, to) ?? Array.from({ length: to - from }, (_, offset) => this.at(from + offset));
  }

  set(index: number, row: AnyRow): void {
    if (this.#rows) this.#rows[index] = row;
    else this.#replaced.set(index, row);
  }

  add(key: string, row: AnyRow): number {
    this.#added.set(key, this.count);
    this.set(this.count, row);
    return this.count++;
  }

  note(key: string, index: number): void {
    if (!this.isIndexed) this.#noted.set(key, index);
  }

  /** -1 for an unknown key. Completes the index first if it has to, and so throws for a duplicate id. */
  indexOf(key: string): number {
    const known = this.#noted.get(key) ?? this.#added.get(key);
    if (known !== undefined) return known;
    this.#indexUpTo(this.#initialCount);
    const slots = this.#slots as Int32Array;
    return ((slots[this.#slotFor(slots, key, hashOf(key))] as number) & this.#mask) - 1;
  }

  *buildIndex(): Work {
    while (!this.isIndexed) {
      this.#indexUpTo(Math.min(this.#initialCount, this.#indexed + 4096));
      yield;
    }
    this.#noted.clear();
  }

  #indexUpTo(end: number): void {
    this.#slots ??= new Int32Array(this.#mask + 1);
    for (; this.#indexed < end; this.#indexed++) {
      const key = keyOf(this.at(this.#indexed), this.#owner);
      const hash = hashOf(key);
      const slot = this.#slotFor(this.#slots, key, hash);
      if (this.#slots[slot] !== 0) throw duplicateIdError(key);
      this.#slots[slot] = (hash & ~this.#mask) | (this.#indexed + 1);
    }
  }

  /** The slot that holds the key, or the free one where it would go. */
  #slotFor(slots: Int32Array, key: string, hash: number): number {
    const mask = this.#mask;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] as number;
      if (entry === 0) return slot;
      if (((entry ^ hash) & ~mask) === 0 && keyOf(this.at((entry & mask) - 1), this.#owner) === key) return slot;
    }
  }
}
