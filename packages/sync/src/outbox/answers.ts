import type { Key, ServerRow } from '../source.js';
import { aliasName, type Change, type StoredRow, type Writes } from '../stored/records.js';
import type { Replica } from '../stored/replica.js';
import { isEmpty, keyText, pick } from '../values.js';
import { clashesOf, isApplied } from './clashes.js';
import { nextAfter, put, remove, skip } from './plan.js';

/** The server's word that a change is applied. */
export interface Confirmation extends Partial<ServerRow> {
  readonly key: Key;
  /** The row as it was read afterwards, when the reply may be an old one. */
  readonly latest?: StoredRow | undefined;
}

/** Takes a change off the queue, and stores its row and that row's key in the same write. */
export function planConfirmed(writes: Writes, replica: Replica, change: Change, reply: Confirmation): void {
  if (change.kind === 'attach') skip(writes, replica, change);
  else if (change.kind === 'delete') {
    remove(writes, change);
    replica.planRows(writes, change.collection, new Map([[keyText(reply.key), null]]));
  } else planSaved(writes, replica, change, reply);
}

function planSaved(writes: Writes, replica: Replica, change: Change, reply: Confirmation): void {
  const { collection, kind } = change;
  const { key, etag, latest } = reply;
  const text = keyText(key);
  remove(writes, change);
  const stored = replica.collection(collection).rows.get(text);
  const sent = change.file ? {} : replica.withServerKeys(collection, change.values);
  const answered = { key, etag, values: { ...stored?.values, ...sent, ...reply.values } };
  const rows = new Map<string, StoredRow | null>([[text, latest ?? answered]]);
  if (kind === 'create') planKey(writes, replica, change, key, rows);
  replica.planRows(writes, collection, rows);

  const next = nextAfter(replica, change);
  if (change.file && !isEmpty(change.values) && replica.changes.has(change.sequence)) {
    // An upload carries no fields, so they follow in its place in the queue.
    put(writes, { ...change, kind: 'update', file: undefined, attempt: undefined, failures: undefined, key, etag });
  } else if (next && !change.rebased) {
    // With no ETag, only this change's own fields were compared. The reply may hold someone else's value for the next.
    const isUnguarded = kind === 'update' && change.etag === undefined;
    if (isUnguarded && clashesOf(replica, next, { ...stored?.values, ...sent }).length > 0) return;
    const base = { ...next.base, ...pick(reply.values ?? {}, (field) => Object.hasOwn(next.base, field)) };
    put(writes, { ...next, etag, base, rebased: false });
  }
}

function planKey(
  writes: Writes,
  replica: Replica,
  change: Change,
  key: Key,
  rows: Map<string, StoredRow | null>,
): void {
  const { collection, id } = change;
  const local = replica.collection(collection);
  const text = keyText(key);
  const oldKey = local.keyOf(id);
  const oldText = oldKey === undefined ? text : keyText(oldKey);
  if (oldText !== text && local.idOf(oldText) === id) rows.set(oldText, null);
  const twin = local.idOf(text);
  if (twin === id) return;
  writes.set(aliasName(collection, id), { collection, id, key });
  // The server has used the key again for this row, so what waits for the former one must not reach it.
  const isReused = twin !== text || (local.rows.get(text) !== undefined && !change.attempt?.inDoubt);
  if (twin !== text) writes.set(aliasName(collection, twin), null);
  for (const other of local.changesOf(twin)) {
    if (isReused && other.kind === 'delete') remove(writes, other);
    else if (isReused) put(writes, { ...other, attempt: undefined, problem: { kind: 'conflict', reason: 'gone' } });
    // A download brought the row before its confirmation did, and the user has edited that twin.
    else put(writes, { ...other, id });
  }
}

/**
 * Compares an update or a deletion with the server's present row. The change is confirmed if the server has its values,
 * becomes a conflict if they clash, and otherwise takes the row's ETag.
 */
export function planCompared(writes: Writes, replica: Replica, change: Change, key: Key, theirs?: ServerRow): void {
  if (!theirs && change.kind === 'delete') {
    planConfirmed(writes, replica, change, { key });
    return;
  }
  const text = keyText(key);
  const stored = replica.collection(change.collection).rows.get(text);
  const row = theirs ?? (stored && ({ ...stored, gone: true } as const));
  if (row) replica.planRows(writes, change.collection, new Map([[text, row]]));
  const answered = { ...change, attempt: undefined };
  if (!theirs) put(writes, { ...answered, problem: { kind: 'conflict', reason: 'gone' } });
  else if (isApplied(replica, change, theirs.values)) remove(writes, change);
  else if (clashesOf(replica, change, theirs.values).length > 0) {
    put(writes, { ...answered, problem: { kind: 'conflict', theirs } });
  } else if (theirs.etag !== change.etag) put(writes, { ...answered, etag: theirs.etag, rebased: true });
}
