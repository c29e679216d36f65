import type { Change, Writes } from '../stored/records.js';
import type { Replica } from '../stored/replica.js';
import { isEmpty, pick } from '../values.js';
import { put } from './plan.js';

/** The fields by which a new row waits for itself, directly or through other new rows. */
export function circularFields(replica: Replica, change: Change): string[] {
  if (change.kind !== 'create' || change.problem || change.attempt) return [];
  const parentsOf = ({ collection, values }: Change): (readonly [field: string, creation: Change])[] =>
    replica.openReferencesIn(collection, values).flatMap(({ field, parent, id }) =>
      parent
        .changesOf(id)
        .slice(0, 1)
        .map((first) => [field, first] as const),
    );
  const leadsBack = (start: Change): boolean => {
    const reached = new Set([start]);
    for (const each of reached) for (const [, parent] of parentsOf(each)) reached.add(parent);
    return reached.has(change);
  };
  // Every circle has a step that does not lead to an earlier change, so only those are followed.
  return parentsOf(change).flatMap(([field, first]) =>
    first.sequence >= change.sequence && leadsBack(first) ? field : [],
  );
}

/** Lets a new row go without those fields. They follow in an update, unless a later change makes that pointless. */
export function planCircleBroken(writes: Writes, replica: Replica, change: Change): void {
  const fields = circularFields(replica, change);
  const { collection, id, key, values } = change;
  const later = replica.collection(collection).changesOf(id).slice(1);
  const isReplaced = (field: string): boolean =>
    later.some((each) => each.kind === 'delete' || Object.hasOwn(each.values, field));
  const moved = pick(values, (field) => fields.includes(field) && !isReplaced(field));
  put(writes, { ...change, values: pick(values, (field) => !fields.includes(field)) });
  if (isEmpty(moved)) return;
  put(writes, { sequence: ++replica.sequence, collection, id, key, kind: 'update', values: moved, base: {} });
}
