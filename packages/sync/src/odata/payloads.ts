import type { Json } from '@gangway/core';
import { invalidReply } from '../errors.js';
import type { Complaint } from '../http/http-source.js';
import { asMessage } from '../http/statuses.js';
import type { Key, ServerRow, Values } from '../source.js';
import { isObject, keyText } from '../values.js';
import type { Keys } from './keys.js';
import { type FieldType, fromV2, toV2 } from './types.js';

/** One page as the server wrote it. */
export interface Listing {
  rows: ServerRow[];
  removed: Key[];
  total: number | undefined;
  next: string | undefined;
  delta: string | undefined;
  context: string | undefined;
}

const asText = (value: Json | undefined): string | undefined =>
  typeof value === 'string' && value ? value : undefined;
const asObject = (value: Json | undefined): Values => (isObject(value) ? value : {});
/** 4.01 may leave out the `odata.`. */
const control = (node: Values, name: string): Json | undefined => node[`@odata.${name}`] ?? node[`@${name}`];

/** Reads and writes the JSON of one entity set. */
export class Payloads {
  readonly #version: 2 | 4;
  readonly #keys: Keys;
  readonly #types: readonly [string, FieldType][];

  constructor(version: 2 | 4, keys: Keys, types: Readonly<Record<string, FieldType>>) {
    this.#version = version;
    this.#keys = keys;
    this.#types = Object.entries(types);
  }

  write(values: Values): string {
    const written = { ...values };
    for (const [field, type] of this.#types) {
      const value = written[field];
      if (typeof value === 'number' && (type === 'int64' || type === 'decimal')) written[field] = String(value);
      else if (this.#version === 2) written[field] = toV2(value, type);
    }
    return JSON.stringify(written);
  }

  /** The row in the reply to a read or a change, if there is one with a key. */
  readRow(json: Json | undefined, headers: Headers): ServerRow | undefined {
    const outer = asObject(this.#version === 2 ? asObject(json).d : json);
    const row = this.#toRow(outer) ?? (this.#version === 2 ? this.#toRow(asObject(outer.results)) : undefined);
    return row && { ...row, etag: row.etag ?? headers.get('etag') ?? undefined };
  }

  /** The key's fields in an address, as they would be in a row. */
  readAddress(address: string): Values {
    return this.#toValues(this.#keys.parse(address));
  }

  readListing(json: Json): Listing {
    const root = asObject(json);
    const isV2 = this.#version === 2;
    const node = isV2 ? asObject(root.d) : root;
    const entries = isV2 ? (node.results ?? root.d) : node.value;
    // An error may follow rows that were already on their way.
    if (!Array.isArray(entries) || root.error) throw invalidReply(`is not a list of rows in OData V${this.#version}`);
    const rows: ServerRow[] = [];
    const removed = new Map<string, Key>();
    for (const entry of (entries as Json[]).map(asObject)) {
      const context = asText(control(entry, 'context')) ?? '';
      if (/\/\$(link|deletedLink)$/.test(context)) continue;
      if (context.endsWith('$deletedEntity') || control(entry, 'removed')) {
        const key = this.#removedKey(entry);
        removed.set(keyText(key), key);
        continue;
      }
      const row = this.#toRow(entry);
      if (!row) throw invalidReply('has a row with no key');
      if (rows.length === 0) this.#keys.learn(row.key, this.#addressOf(entry) ?? '');
      if (removed.size > 0) removed.delete(keyText(row.key));
      rows.push(row);
    }
    for (const entry of Array.isArray(node.__deleted) ? node.__deleted : []) {
      const key = this.#removedKey(asObject(entry));
      removed.set(keyText(key), key);
    }
    const next = (isV2 ? (node.__next ?? root.__next) : control(node, 'nextLink')) ?? '';
    if (typeof next !== 'string') throw invalidReply('has a next link that is not an address');
    const total = Number((isV2 ? node.__count : control(node, 'count')) ?? Number.NaN);
    return {
      rows,
      removed: [...removed.values()],
      total: Number.isSafeInteger(total) ? total : undefined,
      next: next || undefined,
      delta: asText(isV2 ? node.__delta : control(node, 'deltaLink')),
      context: asText(control(node, 'context')),
    };
  }

  #addressOf(entry: Values): string | undefined {
    return asText(asObject(entry.__metadata).uri ?? control(entry, 'editLink') ?? control(entry, 'id'));
  }

  #removedKey(entry: Values): Key {
    // In 4.0 `id` is the row's address, and not a field of that name.
    const address = this.#addressOf(entry) ?? (control(entry, 'removed') ? undefined : asText(entry.id));
    const key = this.#keys.of(this.readAddress(address ?? '')) ?? this.#keys.of(this.#toValues(entry));
    if (key === undefined) throw invalidReply('names a deleted row with no key');
    return key;
  }

  #toRow(entry: Values): ServerRow | undefined {
    let values = this.#toValues(entry);
    // A row of a delta may have its key only in its address.
    if (this.#keys.of(values) === undefined) values = { ...this.readAddress(this.#addressOf(entry) ?? ''), ...values };
    const key = this.#keys.of(values);
    const etag = asText(asObject(entry.__metadata).etag ?? control(entry, 'etag'));
    return key === undefined ? undefined : { key, etag, values };
  }

  #toValues(entry: Values): Values {
    const values: Record<string, Json | undefined> = {};
    for (const field in entry) {
      const value = entry[field];
      const isControl = field.includes('@') || field.startsWith('#') || field === '__metadata' || field === '__proto__';
      if (!isControl && !(isObject(value) && value.__deferred)) values[field] = value;
    }
    if (this.#version === 4) return values;
    for (const [field, type] of this.#types)
      if (Object.hasOwn(values, field)) values[field] = fromV2(values[field], type);
    return values;
  }
}

/** The message of an error reply in either version, and the fields that it names. */
export function readComplaint(json: Json | undefined): Complaint {
  const error = asObject(asObject(json).error);
  const details = error.details ?? asObject(error.innererror).errordetails;
  const messageIn = ({ message }: Values): string | undefined => asMessage(isObject(message) ? message.value : message);
  const named = [error, ...(Array.isArray(details) ? details.slice(0, 100).map(asObject) : [])].flatMap((each) => {
    // A target may be a path, such as `/Orders('1')/Title`.
    const field = asText(each.target)?.split('/').at(-1);
    const message = messageIn(each);
    return field && message && /^[\p{L}\p{N}_]+$/u.test(field) ? [[field, message] as const] : [];
  });
  return { message: messageIn(error), fields: Object.fromEntries(named) };
}
