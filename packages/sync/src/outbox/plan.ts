import { type Change, changeName, litterName, type Writes } from '../stored/records.js';
import type { Replica } from '../stored/replica.js';

export function put(writes: Writes, change: Change): void {
  // A problem is an answer, which ends a run of failures.
  writes.set(changeName(change.sequence), change.problem ? { ...change, failures: undefined } : change);
}

export function remove(writes: Writes, change: Change): void {
  writes.set(changeName(change.sequence), null);
  if (change.file) writes.set(litterName(change.file.id), {});
}

/** The change that waits behind one that is first in its row's line. */
export function nextAfter(replica: Replica, change: Change): Change | undefined {
  const [first, second] = replica.collection(change.collection).changesOf(change.id);
  return first?.sequence === change.sequence ? second : undefined;
}

/** Removes a change that did not alter its row's version, so that the next one starts from where it stood. */
export function skip(writes: Writes, replica: Replica, change: Change): void {
  remove(writes, change);
  const next = nextAfter(replica, change);
  if (next && !change.rebased) put(writes, { ...next, etag: change.etag, rebased: false });
}
