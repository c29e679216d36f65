import { GangwayError } from '@gangway/core';
import type { Fault } from '../errors.js';
import type { Source } from '../source.js';
import type { Change } from '../stored/records.js';
import { msLeft, waitAskedBy } from '../wait.js';
import { circularFields, planCircleBroken } from './circles.js';
import { Courier, type CourierParts } from './courier.js';
import { put } from './plan.js';

// After this many faults from a server that answers reads, the fault is taken to be the change's own.
const faultsUntilStuck = 3;
const busyRepliesUntilStuck = 5;
const mostSteps = 5;
const reportEveryMs = 1000;

/** Goes through the outbox in order. The caller makes sure that only one sender runs. */
export class Sender {
  readonly #parts: CourierParts;
  readonly #courier: Courier;

  constructor(parts: CourierParts) {
    this.#parts = parts;
    this.#courier = new Courier(parts);
  }

  /** Sends all that can be sent. It rejects with a fault that ended it, and resolves with one that it went past. */
  async sendAll(wasInTouch: boolean, isForced: boolean): Promise<Fault | undefined> {
    const { replica, journal, clock, context } = this.#parts;
    const passed = new Map<number, Fault>();
    let isInTouch = wasInTouch;
    let reportedAt = clock.monotonic();
    for (let hasMoved = true; hasMoved; ) {
      hasMoved = false;
      /** The rows that a change still in the queue refers to. */
      const needed = new Set<string>();
      const order = [...replica.changes.keys()].sort((a, b) => a - b);
      for (const [place, sequence] of order.entries()) {
        context.signal.throwIfAborted();
        const change = replica.changes.get(sequence);
        const isResting = passed.has(sequence) || (!isForced && msLeft(change?.failures?.stuck?.wait, clock.now()) > 0);
        if (change && !isResting && this.#isFree(change, needed)) {
          const fault = await this.#send(change, isInTouch, needed, replica.changes.get(order[place + 1] ?? 0));
          if (fault) passed.set(sequence, fault);
          hasMoved = true;
          isInTouch = true;
        } else if (change && circularFields(replica, change).length > 0) {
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
    return passed.values().next().value;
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

  async #send(
    first: Change,
    isInTouch: boolean,
    needed: ReadonlySet<string>,
    after?: Change,
  ): Promise<Fault | undefined> {
    const { replica } = this.#parts;
    const source = replica.collection(first.collection).settings?.source;
    if (!source) {
      const message = `Changes of "${first.collection}" are stored. Name that collection in createSync to send them.`;
      return new GangwayError('sync-collection-unknown', message);
    }
    const next = after?.collection === first.collection && this.#isFree(after, needed) ? after : undefined;
    let change: Change | undefined = first;
    for (let step = 0; change && this.#isFree(change, needed); step++) {
      const fault =
        step === mostSteps
          ? new GangwayError('server-error', 'The server keeps turning down the version or the time of a change.')
          : await this.#courier.deliver(change, source, isInTouch || step > 0, next);
      if (fault) return this.#goPast(first.sequence, source, fault);
      change = replica.changes.get(first.sequence);
    }
    return undefined;
  }

  /** Lets the rest go on if the fault concerns only this change. Otherwise the order holds, and it rejects. */
  async #goPast(sequence: number, source: Source, fault: Fault): Promise<Fault | undefined> {
    const { replica, journal, context, clock } = this.#parts;
    if (/^(storage|vault|sync-stopped|sign-in|user-)/.test(fault.code)) throw fault;
    const { failures, problem } = replica.changes.get(sequence) ?? {};
    const wait = waitAskedBy(fault, clock.now());
    const isBusy = wait !== undefined || fault.status === 429 || fault.status === 503;
    const count = (failures?.count ?? 0) + 1;
    const isStuck = !!failures?.stuck || count >= (isBusy ? busyRepliesUntilStuck : faultsUntilStuck);
    // A fault of the whole server or the network says nothing about one change. A busy server is spared the question.
    if (isStuck || !isBusy) await source.probe(context);
    if (problem) return isBusy ? Promise.reject(fault) : undefined;
    const stuck = isStuck ? { message: fault.serverMessage, wait } : undefined;
    if (!stuck || JSON.stringify(stuck) !== JSON.stringify(failures?.stuck)) {
      await journal.write((writes) => {
        const change = replica.changes.get(sequence);
        if (change) put(writes, { ...change, failures: { count, stuck } });
      });
    }
    if (!stuck) throw fault;
    return fault;
  }
}
