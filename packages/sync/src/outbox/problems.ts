import type { ServerRow } from '../source.js';
import type { Change, StoredProblem, Writes } from '../stored/records.js';
import type { Replica } from '../stored/replica.js';
import type { Choice, Problem, ProblemField } from '../types.js';
import { fieldOf, freeze, isEmpty, pick } from '../values.js';
import { clashesOf } from './clashes.js';
import { put, remove, skip } from './plan.js';

/** Without its creation, or once it is gone, there is no row for later changes to reach. */
function endsRow({ kind, problem }: Change): boolean {
  return kind === 'create' || problem?.reason === 'gone';
}

/** What the user is shown of a change: its problem, or that it keeps failing. */
export function problemOf({ problem, failures }: Change): StoredProblem | undefined {
  return problem ?? (failures?.stuck && { kind: 'stuck', message: failures.stuck.message });
}

function choicesFor({ kind, reason }: StoredProblem, change: Change): Choice[] {
  if (reason === 'damaged' || reason === 'no-parent' || (reason === 'gone' && change.kind === 'attach'))
    return ['discard'];
  return kind === 'conflict' ? ['mine', 'theirs'] : ['retry', 'discard'];
}

export function describeProblem(replica: Replica, change: Change, problem: StoredProblem): Problem {
  const { collection, id } = change;
  const { kind, reason, message, theirs } = problem;
  const rows = replica.collection(collection);
  const values = replica.withServerKeys(collection, rows.valuesOf(id));
  const mine = replica.withServerKeys(collection, { ...values, ...change.base, ...change.values });
  const names = theirs
    ? clashesOf(replica, change, theirs.values)
    : Object.keys({ ...problem.fields, ...change.values });
  const describeField = (field: string): ProblemField => ({
    field,
    mine: fieldOf(mine, field),
    theirs: fieldOf(theirs?.values, field),
    message: fieldOf(problem.fields, field),
  });
  return freeze({
    id: String(change.sequence),
    kind,
    reason,
    collection,
    rowId: id,
    change: change.kind,
    message,
    fields: names.map(describeField),
    values,
    fileName: change.file?.name,
    alsoDiscards: endsRow(change) ? rows.changesOf(id).length - 1 : 0,
    choices: choicesFor(problem, change),
  });
}

export function planChoice(writes: Writes, replica: Replica, change: Change, choice: Choice): void {
  const problem = problemOf(change);
  if (!problem) return;
  const { theirs } = problem;
  const rows = replica.collection(change.collection);
  if (choice === 'mine' || choice === 'retry') {
    if (problem.reason !== 'damaged') put(writes, reopened(change, problem, rows.rowOf(change.id)));
  } else if (endsRow(change)) {
    for (const each of rows.changesOf(change.id)) remove(writes, each);
  } else if (theirs) {
    // The user's other fields were not in question, so they still go.
    const clashes = clashesOf(replica, change, theirs.values);
    const isKept = (field: string): boolean =>
      choice === 'theirs' && rows.settings?.mergeFields === true && !clashes.includes(field);
    const rest = { ...change, values: pick(change.values, isKept), base: pick(change.base, isKept) };
    if (isEmpty(rest.values)) remove(writes, change);
    else put(writes, reopened(rest, problem, theirs));
  } else skip(writes, replica, change);
}

/** The change as it is to be sent again. */
function reopened(change: Change, { kind, reason, theirs }: StoredProblem, stored: ServerRow | undefined): Change {
  if (kind === 'stuck') return { ...change, failures: undefined };
  const open = { ...change, problem: undefined };
  if (theirs) {
    const base = { ...change.base, ...pick(theirs.values, (field) => Object.hasOwn(change.base, field)) };
    return { ...open, base, etag: theirs.etag, rebased: true };
  }
  if (reason === 'gone' && change.kind === 'update') {
    return { ...open, kind: 'create', values: { ...stored?.values, ...change.values }, rebased: false };
  }
  return kind === 'unconfirmed' ? { ...open, attempt: undefined } : open;
}
