import type { Key, Values } from '../source.js';
import { keyText } from '../values.js';
import type { Alias, Change, StoredRow } from './records.js';
import { ServerRows } from './server-rows.js';

/** How the app has set up a collection. */
export interface Settings {
  readonly references: Readonly<Record<string, string>>;
  readonly mergeEdits: boolean;
  readonly mergeFields: boolean;
}

/** What is stored of one collection, by row id. */
export class LocalCollection {
  readonly name: string;
  /** Missing for a collection that is stored, but that this version of the app does not name. */
  readonly settings: Settings | undefined;
  readonly rows: ServerRows;
  /** The ids of the rows that have changed since this was last cleared. */
  readonly touched = new Set<string>();
  /** For a row, the numbers of the unsent changes that refer to it. */
  readonly referrers = new Map<string, Set<number>>();
  readonly #changes = new Map<string, Change[]>();
  readonly #keys = new Map<string, Key>();
  readonly #ids = new Map<string, string>();

  constructor(name: string, settings: Settings | undefined) {
    this.name = name;
    this.settings = settings;
    this.rows = new ServerRows(name);
  }

  /** The id of the row that has this key, or the text itself if that is an id. */
  idOf(text: string): string {
    return this.#ids.get(text) ?? text;
  }

  keyOf(id: string): Key | undefined {
    return this.#keys.get(id) ?? this.rows.get(id)?.key ?? this.changesOf(id)[0]?.key;
  }

  rowOf(id: string): StoredRow | undefined {
    const key = this.#keys.get(id);
    if (key === undefined) return this.#ids.has(id) ? undefined : this.rows.get(id);
    return this.rows.get(keyText(key));
  }

  /** A row's unsent changes, oldest first. */
  changesOf(id: string): readonly Change[] {
    return this.#changes.get(id) ?? [];
  }

  /** The server's values with the unsent changes laid over them. */
  valuesOf(id: string): Values {
    const values = { ...this.rowOf(id)?.values };
    for (const change of this.changesOf(id)) Object.assign(values, change.values);
    return values;
  }

  exists(id: string): boolean {
    const last = this.changesOf(id).at(-1);
    if (last) return last.kind !== 'delete';
    const row = this.rowOf(id);
    return row !== undefined && !row.gone;
  }

  /** Adds a change, or replaces the one with its number. */
  putChange(change: Change): void {
    const changes = this.#changes.get(change.id) ?? [];
    let index = changes.length;
    while (index > 0 && (changes[index - 1] as Change).sequence >= change.sequence) index--;
    changes.splice(index, Number(changes[index]?.sequence === change.sequence), change);
    this.#changes.set(change.id, changes);
    this.touched.add(change.id);
  }

  removeChange(change: Change): void {
    const changes = this.#changes.get(change.id) ?? [];
    changes.splice(changes.indexOf(change), 1);
    if (changes.length === 0) this.#changes.delete(change.id);
    this.touched.add(change.id);
  }

  putAlias({ id, key }: Alias): void {
    this.#keys.set(id, key);
    this.#ids.set(keyText(key), id);
    this.touched.add(id).add(keyText(key));
  }

  removeAlias({ id, key }: Alias): void {
    this.#keys.delete(id);
    if (this.#ids.get(keyText(key)) === id) this.#ids.delete(keyText(key));
    this.touched.add(id).add(keyText(key));
  }
}
