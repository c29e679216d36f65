import type { Bytes, Clock } from '@gangway/core';
import { type Fault, invalidReply, toFault } from '../errors.js';
import type { Key, Outcome, OutgoingChange, Source, SourceContext } from '../source.js';
import type { Files } from '../stored/files.js';
import type { Journal } from '../stored/journal.js';
import { type Change, changeName, type StoredProblem, type Writes } from '../stored/records.js';
import type { Replica } from '../stored/replica.js';
import { planCompared, planConfirmed } from './answers.js';
import { put } from './plan.js';

export interface CourierParts {
  readonly replica: Replica;
  readonly journal: Journal;
  readonly files: Files;
  readonly context: SourceContext;
  readonly clock: Clock;
}

/** Sending these twice would make two, where an ETag stops a second update or deletion. */
const isAddition = ({ kind }: Change): boolean => kind === 'create' || kind === 'attach';

/** Takes one change to the server, and stores what came of it. */
export class Courier {
  readonly #parts: CourierParts;
  /** The last outcome, so that a write that fails does not turn a known answer into a doubt. */
  #answer: { requestId: string; outcome: Outcome } | undefined;
  /** A change that is stored as on its way but has not left yet, and how it was before. */
  #ahead: { fixed: Change; before: Change } | undefined;

  constructor(parts: CourierParts) {
    this.#parts = parts;
  }

  /**
   * One step for a change that waits for no other. Afterwards it is confirmed, has a problem, or is ready for
   * another step. It resolves with a fault that the change itself met, and rejects with one that came before.
   * `next` is the change to be delivered right after this one, if that is known.
   */
  async deliver(change: Change, source: Source, isInTouch: boolean, next?: Change): Promise<Fault | undefined> {
    const { replica, context, files } = this.#parts;
    const key = replica.collection(change.collection).keyOf(change.id) as Key;
    const faultIn = (step: Promise<void>): Promise<Fault | undefined> => step.then(() => undefined, toFault);
    const known = this.#answer?.requestId === change.attempt?.id ? this.#answer?.outcome : undefined;
    if (known) return faultIn(this.#settle(change, change, source, key, known));
    if (this.#isUnsafeToRepeat(change, source)) return this.#flag(change, { kind: 'unconfirmed' });
    if (replica.openReferencesIn(change.collection, change.values).length > 0) {
      return this.#flag(change, { kind: 'refused', reason: 'no-parent' });
    }
    const bytes = change.file && (await files.read(change.file));
    if (change.file && !bytes) return this.#flag(change, { kind: 'refused', reason: 'damaged' });
    // Plain lack of signal must fail here, where it leaves no doubt and keeps the change open to merging.
    if (!isInTouch || (isAddition(change) && !source.repeatWindowMs)) await source.probe(context);
    return faultIn(this.#send(change, source, key, bytes, next));
  }

  async #send(given: Change, source: Source, key: Key, bytes: Bytes | undefined, next?: Change): Promise<void> {
    const { replica, context } = this.#parts;
    const ahead = this.#ahead?.fixed === given ? this.#ahead : undefined;
    this.#ahead = undefined;
    const isUnguarded = !isAddition(given) && given.etag === undefined;
    const change = isUnguarded ? await this.#compareFirst(given, source, key) : given;
    const sent = ahead?.fixed ?? (change && (await this.#fix(change)));
    if (!change || !sent?.attempt) return;

    const outgoing: OutgoingChange = {
      kind: sent.kind,
      key: sent.kind === 'create' ? undefined : key,
      etag: sent.kind === 'create' ? undefined : sent.etag,
      values: sent.file ? {} : replica.withServerKeys(sent.collection, sent.values),
      ...(sent.file && bytes && { file: { ...sent.file, bytes } }),
      requestId: sent.attempt.id,
      firstSentAt: sent.attempt.at,
    };
    const outcome = await source.send(context, outgoing).catch(async (error: unknown) => {
      const message = toFault(error).serverMessage;
      if (this.#isUnsafeToRepeat(sent, source)) await this.#flag(sent, { kind: 'unconfirmed', message });
      throw error;
    });
    await this.#settle(sent, ahead?.before ?? change, source, key, outcome, next);
  }

  /** With no ETag to rely on, the row is read and its values are compared. Gives the change if it is still to be sent. */
  async #compareFirst(change: Change, source: Source, key: Key): Promise<Change | undefined> {
    const { replica, context } = this.#parts;
    const theirs = await source.read(context, key);
    if (!theirs) return change;
    const isSame = await this.#amend(change, (writes) => planCompared(writes, replica, change, key, theirs));
    const compared = isSame ? replica.changes.get(change.sequence) : undefined;
    return compared?.problem || compared?.values !== change.values ? undefined : compared;
  }

  /** Stores that the change is on its way, after which it is never altered. Gives nothing if it was edited just now. */
  async #fix(change: Change): Promise<Change | undefined> {
    const fixed = change.attempt?.inDoubt ? change : this.#attempted(change);
    return (await this.#amend(change, (writes) => fixed === change || put(writes, fixed))) ? fixed : undefined;
  }

  /**
   * Fixes the next change in the write that confirms this one, which halves the writes of a long queue. Only an edit
   * with an ETag is fixed so early, since a crash may then leave it in doubt, and it is safe to repeat.
   */
  #planAhead(writes: Writes, next: Change | undefined): void {
    const { replica } = this.#parts;
    if (next?.kind !== 'update' || next.etag === undefined || next.attempt) return;
    if (replica.changes.get(next.sequence) !== next || writes.has(changeName(next.sequence))) return;
    if (replica.openReferencesIn(next.collection, next.values).length > 0) return;
    this.#ahead = { fixed: this.#attempted(next), before: next };
    put(writes, this.#ahead.fixed);
  }

  #attempted(change: Change): Change {
    const { id = crypto.randomUUID(), at = this.#parts.clock.now() } = change.attempt ?? {};
    return { ...change, attempt: { id, at, inDoubt: true } };
  }

  /** `before` is the change as it was ahead of this sending. */
  async #settle(
    sent: Change,
    before: Change,
    source: Source,
    key: Key,
    outcome: Outcome,
    next?: Change,
  ): Promise<void> {
    const { replica, journal, context } = this.#parts;
    const wasInDoubt = before.attempt?.inDoubt ?? false;
    const attempt = sent.attempt && { ...sent.attempt, inDoubt: wasInDoubt };
    // If a gateway says no, an earlier sending may still have arrived, so a retry must be the same request.
    const repeatable = wasInDoubt && source.repeatWindowMs ? attempt : undefined;
    this.#answer = outcome.kind === 'done' && attempt ? { requestId: attempt.id, outcome } : undefined;
    switch (outcome.kind) {
      case 'done': {
        const rowKey = sent.kind === 'create' ? outcome.key : key;
        if (rowKey === undefined) {
          this.#answer = undefined;
          throw invalidReply('to a new row has no key');
        }
        // A repeat gets the first reply again, which may be older than the row.
        const isOld = wasInDoubt && (sent.kind === 'create' || sent.kind === 'update');
        const gone = { key: rowKey, values: { ...sent.values, ...outcome.values }, gone: true } as const;
        const latest = isOld ? await source.read(context, rowKey).then((row) => row ?? gone) : undefined;
        const confirmation = { ...outcome, key: rowKey, latest };
        await journal.write((writes) => {
          planConfirmed(writes, replica, { ...sent, attempt }, confirmation);
          if (!sent.file) this.#planAhead(writes, next);
        });
        this.#answer = undefined;
        return;
      }
      case 'stale': {
        const theirs = isAddition(sent) ? undefined : await source.read(context, key);
        // With the ETag that was sent, the server's no has another reason, and asking again would loop.
        if (isAddition(sent) || (theirs && theirs.etag === sent.etag)) {
          const kept = isAddition(sent) ? repeatable : undefined;
          return this.#flag({ ...sent, attempt: kept }, { kind: 'refused', message: outcome.message }, sent);
        }
        return void (await this.#amend(sent, (writes) => planCompared(writes, replica, sent, key, theirs)));
      }
      case 'refused': {
        const kept = outcome.byGateway ? repeatable : undefined;
        const { message, fields } = outcome;
        return this.#flag({ ...sent, attempt: kept }, { kind: 'refused', message, fields }, sent);
      }
      case 'forgotten':
        if (wasInDoubt && isAddition(sent)) return this.#flag(sent, { kind: 'unconfirmed' });
        return void (await this.#amend(sent, (writes) => put(writes, { ...sent, attempt: undefined })));
      case 'later':
        if (!wasInDoubt) await this.#amend(sent, (writes) => put(writes, { ...sent, attempt }));
        throw outcome.error;
    }
  }

  #isUnsafeToRepeat(change: Change, { repeatWindowMs = 0 }: Source): boolean {
    if (!isAddition(change) || !change.attempt?.inDoubt) return false;
    return Math.abs(this.#parts.clock.now() - change.attempt.at) >= repeatWindowMs;
  }

  async #flag(change: Change, problem: StoredProblem, stored: Change = change): Promise<undefined> {
    await this.#amend(stored, (writes) => put(writes, { ...change, problem }));
  }

  /** Writes unless the user has edited or discarded the change meanwhile, and tells whether it did. */
  #amend(change: Change, plan: (writes: Writes) => unknown): Promise<boolean> {
    const { journal, replica } = this.#parts;
    return journal.write((writes) => {
      const isSame = JSON.stringify(replica.changes.get(change.sequence)) === JSON.stringify(change);
      if (isSame) plan(writes);
      return isSame;
    });
  }
}
