import { describeProblem, problemOf } from './outbox/problems.js';
import type { LocalCollection } from './stored/local-collection.js';
import type { Replica } from './stored/replica.js';
import type { Problem, SyncRow, SyncSnapshot } from './types.js';
import { freeze } from './values.js';

export type ProblemLists = Pick<SyncSnapshot, 'problems' | 'stuck'>;
type RowListener = (changed: readonly SyncRow[], removed: readonly string[]) => void;

/** One collection as the app sees it. */
interface View {
  readonly rows: Map<string, SyncRow>;
  readonly problems: Map<string, Problem>;
  readonly listeners: Set<RowListener>;
  /** The ids that the listeners have yet to hear of. */
  readonly untold: Set<string>;
}

/** A listener's fault must not fail the write that it hears of, so it is thrown on its own. */
export function tell<Parameters extends unknown[]>(
  listeners: ReadonlySet<(...parameters: Parameters) => void>,
  ...parameters: Parameters
): void {
  for (const listener of [...listeners]) {
    try {
      listener(...parameters);
    } catch (error) {
      queueMicrotask(() => {
        throw error;
      });
    }
  }
}

/** The rows and problems that the app reads. Only what a write has touched is worked out again. */
export class Views {
  readonly #replica: Replica;
  readonly #views = new Map<string, View>();
  #lists: ProblemLists | undefined;

  constructor(replica: Replica) {
    this.#replica = replica;
  }

  of(collection: string): View {
    const view = this.#views.get(collection) ?? {
      rows: new Map(),
      problems: new Map(),
      listeners: new Set(),
      untold: new Set(),
    };
    this.#views.set(collection, view);
    return view;
  }

  get lists(): ProblemLists {
    if (this.#lists) return this.#lists;
    const all = [...this.#views.values()]
      .flatMap(({ problems }) => [...problems.values()])
      .sort((a, b) => Number(a.id) - Number(b.id));
    const isStuck = ({ kind }: Problem): boolean => kind === 'stuck';
    this.#lists = { problems: all.filter((each) => !isStuck(each)), stuck: all.filter(isStuck) };
    return this.#lists;
  }

  update(): void {
    for (const local of this.#replica.collections.values()) {
      const view = this.of(local.name);
      for (const id of local.touched) {
        const problem = this.#updateProblem(local, view, id);
        const row = this.#rowOf(local, id, problem);
        if (row) view.rows.set(id, row);
        else if (!view.rows.delete(id)) continue;
        if (view.listeners.size > 0) view.untold.add(id);
      }
      local.touched.clear();
    }
  }

  publish(): void {
    this.update();
    for (const { rows, listeners, untold } of this.#views.values()) {
      if (untold.size === 0) continue;
      const ids = [...untold];
      untold.clear();
      tell(
        listeners,
        ids.flatMap((id) => rows.get(id) ?? []),
        ids.filter((id) => !rows.has(id)),
      );
    }
  }

  /** Lets go of every row, which must not stay readable after a lock. */
  clear(): void {
    this.#views.clear();
    this.#lists = undefined;
  }

  #updateProblem(local: LocalCollection, view: View, id: string): Problem | undefined {
    const [first] = local.changesOf(id);
    const stored = first && problemOf(first);
    const problem = stored && describeProblem(this.#replica, first, stored);
    if (problem) view.problems.set(id, problem);
    if (problem || view.problems.delete(id)) this.#lists = undefined;
    return problem;
  }

  #rowOf(local: LocalCollection, id: string, problem: Problem | undefined): SyncRow | undefined {
    if (!local.exists(id)) return undefined;
    const stored = local.changesOf(id).length === 0 && local.rowOf(id);
    if (stored) return Object.freeze({ id, values: stored.values, status: 'sent' });
    const values = this.#replica.withServerKeys(local.name, local.valuesOf(id));
    return freeze(problem ? { id, values, status: 'attention', problem } : { id, values, status: 'waiting' });
  }
}
