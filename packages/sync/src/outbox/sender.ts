import { GangwayError, isGangwayError } from '@gangway/core';
import { type Fault, isAskedToWait, toFault } from '../errors.js';
import type { Parts } from '../parts.js';
import type { Source } from '../source.js';
import type { Change } from '../stored/records.js';
import { msLeft, waitAskedBy } from '../wait.js';
import { circularFields, planCircleBroken } from './circles.js';
import { Courier } from './courier.js';
import { put } from './plan.js';

// After this many faults from a server that answers reads, the fault is taken to be the change's own.
const faultsUntilStuck = 3;
const busyRepliesUntilStuck = 5;
const mostSteps = 5;
const reportEveryMs = 1000;

/** Goes through the outbox in order. The caller makes sure that only one sender runs. */
export class Sender {
  readonly #parts: Parts;
  readonly #courier: Courier;
  /** The changes, and the whole collections, that this pass has gone past. */
  readonly #passed = new Map<number | string, Fault>();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#courier = new Courier(parts);
  }

  /** Sends all that can be sent. It rejects with a fault that ended it, and resolves with one that it went past. */
  async sendAll(wasInTouch: boolean, isForced: boolean): Promise<Fault | undefined> {
    const { replica, journal, clock, context } = this.#parts;
    this.#passed.clear();
    this.#courier.beginPass(wasInTouch);
    let reportedAt = clock.monotonic();
    for (let hasMoved = true; hasMoved; ) {
      hasMoved = false;
      /** The rows that a change still in the queue refers to. */
      const needed = new Set<string>();
      const order = [...replica.changes.keys()].sort((a, b) => a - b);
      for (const [place, sequence] of order.entries()) {
        context.signal.throwIfAborted();
        const change = replica.changes.get(sequence);
        if (!change) continue;
        const isPassed = this.#passed.has(sequence) || this.#passed.has(change.collection);
        const isResting = isPassed || (!isForced && msLeft(change.failures?.stuck?.wait, clock.now()) > 0);
        if (!isResting && this.#isFree(change, needed)) {
          await this.#send(change, needed, replica.changes.get(order[place + 1] ?? 0));
          hasMoved = true;
        } else if (circularFields(replica, change).length > 0) {
          await journal.write(
            (writes) => replica.changes.get(sequence) === change && planCircleBroken(writes, replica, change),
          );
          hasMoved = true;
        }
        const left = replica.changes.get(sequence);
        if (left) this.#noteParents(left, needed);
        if (clock.monotonic() - reportedAt < reportEveryMs) continue;
        await journal.reportUnsent();
        reportedAt = clock.monotonic();
      }
    }
    return this.#passed.values().next().value;
  }

  #isFree(change: Change, needed: ReadonlySet<string>): boolean {
    const { replica } = this.#parts;
    const { collection, id } = change;
    if (change.problem || replica.collection(collection).changesOf(id)[0] !== change) return false;
    if (change.kind === 'delete') return !needed.has(JSON.stringify([collection, id]));
    return replica.openReferencesIn(collection, change.values).every(({ parent, id }) => !parent.changesOf(id)[0]);
  }

  #noteParents({ collection, id, values }: Change, needed: Set<string>): void {
    const { replica } = this.#parts;
    for (const fields of [values, replica.collection(collection).rowOf(id)?.values ?? {}]) {
      for (const each of replica.referencesIn(collection, fields))
        needed.add(JSON.stringify([each.parent.name, each.id]));
    }
  }

  async #send(first: Change, needed: ReadonlySet<string>, after: Change | undefined): Promise<void> {
    const { replica, sources } = this.#parts;
    const { sequence, collection } = first;
    const source = sources.get(collection);
    if (!source) {
      const message = `Changes of "${collection}" are stored. Name that collection in createSync to send them.`;
      return void this.#passed.set(collection, new GangwayError('sync-collection-unknown', message));
    }
    const next = after?.collection === collection && this.#isFree(after, needed) ? after : undefined;
    let change: Change | undefined = first;
    for (let step = 0; change && this.#isFree(change, needed); step++) {
      let fault: Fault | undefined;
      try {
        fault =
          step === mostSteps
            ? new GangwayError('server-error', 'The server keeps turning down the version or the time of a change.')
            : await this.#courier.deliver(change, source, next);
      } catch (error) {
        return this.#goPastCollection(first, toFault(error), source);
      }
      if (fault) return this.#goPast(sequence, fault, source);
      change = replica.changes.get(sequence);
    }
  }

  /** A service that cannot be read while another one can counts against its first change, and the rest wait behind it. */
  async #goPastCollection({ sequence, collection }: Change, fault: Fault, source: Source): Promise<void> {
    const { sources, context } = this.#parts;
    const isItsOwn = isGangwayError(fault, 'server-error', 'reply-invalid', 'sync-source-failed');
    const others = [...sources.values()].filter((other) => other !== source);
    const anyAnswers = (asked: readonly Source[]): Promise<boolean> =>
      Promise.any(asked.map((each) => each.probe(context).then(() => true))).catch(() => false);
    // It is asked once more, since the whole server may have come back in between.
    if (!isItsOwn || isAskedToWait(fault) || !(await anyAnswers(others)) || (await anyAnswers([source]))) throw fault;
    await this.#goPast(sequence, fault);
    this.#passed.set(collection, fault);
  }

  /** Lets the rest go on if the fault concerns only this change. Otherwise the order holds, and it rejects. */
  async #goPast(sequence: number, fault: Fault, toProbe?: Source): Promise<void> {
    const { replica, journal, context, clock } = this.#parts;
    if (/^(storage|vault|sync-stopped|sign-in|user-)/.test(fault.code)) throw fault;
    const { failures, problem } = replica.changes.get(sequence) ?? {};
    const isBusy = isAskedToWait(fault) || fault.status === 503;
    const count = (failures?.count ?? 0) + 1;
    const isStuck = !!failures?.stuck || count >= (isBusy ? busyRepliesUntilStuck : faultsUntilStuck);
    // A fault of the whole server or the network says nothing about one change. A busy server is spared the question.
    if (isStuck || !isBusy) await toProbe?.probe(context);
    if (problem) return isBusy ? Promise.reject(fault) : undefined;
    const stuck = isStuck ? { message: fault.serverMessage, wait: waitAskedBy(fault, clock.now()) } : undefined;
    if (!stuck || JSON.stringify(stuck) !== JSON.stringify(failures?.stuck)) {
      await journal.write((writes) => {
        const change = replica.changes.get(sequence);
        if (change) put(writes, { ...change, failures: { count, stuck } });
      });
    }
    if (!stuck) throw fault;
    this.#passed.set(sequence, fault);
  }
}
