import type { Bytes } from '@gangway/core';
import { type Fault, invalidReply, toFault } from '../errors.js';
import type { Parts } from '../parts.js';
import type { Key, Outcome, ServerRow, Source } from '../source.js';
import { type Change, changeName, type StoredProblem, type Writes } from '../stored/records.js';
import { planCompared, planConfirmed } from './answers.js';
import { put } from './plan.js';

/** Where a change goes. */
interface Route {
  readonly source: Source;
  /** Missing for a `create`. */
  readonly key: Key;
  /** The change to be delivered right after this one, if that is known. */
  readonly next: Change | undefined;
}

/** Sending these twice would make two, where an ETag stops a second update or deletion. */
const isAddition = ({ kind }: Change): boolean => kind === 'create' || kind === 'attach';

/** Takes one change to the server, and stores what came of it. */
export class Courier {
  readonly #parts: Parts;
  /** The sources that have answered in this pass. */
  readonly #heardFrom = new Set<Source>();
  #wasInTouch = false;
  /** The last confirmation, so that a write that fails does not turn it into a doubt. */
  #answer: { requestId: string; outcome: Outcome } | undefined;
  /** A change that is stored as on its way, but has not left yet. */
  #ahead: Change | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** `wasInTouch` says that the pass before this one went well. */
  beginPass(wasInTouch: boolean): void {
    this.#heardFrom.clear();
    this.#wasInTouch = wasInTouch;
    this.#ahead = undefined;
  }

  /**
   * One step for a change that waits for no other. Afterwards it is confirmed, has a problem, or is ready for
   * another step. It resolves with a fault that the change itself met, and rejects with one that came before.
   */
  async deliver(change: Change, source: Source, next: Change | undefined): Promise<Fault | undefined> {
    const { replica, context, files } = this.#parts;
    const route = { source, key: replica.collection(change.collection).keyOf(change.id) as Key, next };
    const faultIn = (step: Promise<void>): Promise<Fault | undefined> => step.then(() => undefined, toFault);
    const known = this.#answer?.requestId === change.attempt?.id ? this.#answer?.outcome : undefined;
    if (known) return faultIn(this.#settle(change, route, known, true));
    if (this.#isUnsafeToRepeat(change, source)) return this.#flag(change, { kind: 'unconfirmed' });
    if (replica.openReferencesIn(change.collection, change.values).length > 0) {
      return this.#flag(change, { kind: 'refused', reason: 'no-parent' });
    }
    const bytes = change.file && (await files.read(change.file));
    // With its row's key lost, a change would go to the list as a whole.
    if ((change.file && !bytes) || (change.kind !== 'create' && route.key === undefined)) {
      return this.#flag(change, { kind: 'refused', reason: 'damaged' });
    }
    // Plain lack of signal must fail here, where it leaves no doubt and keeps the change open to merging. A server
    // recognises a repeat only for a while, so an addition never relies on an earlier pass.
    const isHeard = this.#heardFrom.has(source);
    const isInTouch = isAddition(change) ? isHeard && source.repeatWindowMs : isHeard || this.#wasInTouch;
    if (!isInTouch) await source.probe(context);
    return faultIn(this.#send(change, route, bytes));
  }

  async #send(given: Change, route: Route, bytes: Bytes | undefined): Promise<void> {
    const { replica, context } = this.#parts;
    const { source, key } = route;
    const isAhead = given === this.#ahead;
    this.#ahead = undefined;
    const isUnguarded = !isAddition(given) && given.etag === undefined;
    const change = isUnguarded ? await this.#compareFirst(given, route) : given;
    const sent = isAhead ? given : change && (await this.#fix(change));
    if (!sent?.attempt) return;

    const { kind, etag, file, attempt } = sent;
    const outcome = await source
      .send(context, {
        kind,
        ...(kind !== 'create' && { key, etag }),
        values: file ? {} : replica.withServerKeys(sent.collection, sent.values),
        ...(file && bytes && { file: { ...file, bytes } }),
        requestId: attempt.id,
        firstSentAt: attempt.at,
      })
      .catch(async (error: unknown) => {
        const message = toFault(error).serverMessage;
        if (this.#isUnsafeToRepeat(sent, source)) await this.#flag(sent, { kind: 'unconfirmed', message });
        throw error;
      });
    this.#heardFrom.add(source);
    await this.#settle(sent, route, outcome, !isAhead && change?.attempt?.inDoubt === true);
  }

  /** With no ETag to rely on, the row is read and its values are compared. Gives the change if it is still to be sent. */
  async #compareFirst(change: Change, { source, key }: Route): Promise<Change | undefined> {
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

  #attempted(change: Change): Change {
    const { id = crypto.randomUUID(), at = this.#parts.clock.now() } = change.attempt ?? {};
    return { ...change, attempt: { id, at, inDoubt: true } };
  }

  /** `isRepeat` says that an earlier sending may have been applied. */
  async #settle(sent: Change, route: Route, outcome: Outcome, isRepeat: boolean): Promise<void> {
    const { replica, context } = this.#parts;
    const { source, key } = route;
    const answered = { ...sent, attempt: sent.attempt && { ...sent.attempt, inDoubt: isRepeat } };
    const replaceWith = async (change: Change): Promise<void> =>
      void (await this.#amend(sent, (writes) => put(writes, change)));
    const refuse = (said: Pick<StoredProblem, 'message' | 'fields'>, byGateway?: boolean): Promise<void> => {
      // If a gateway says no, an earlier sending may still have arrived, so a retry must be the same request.
      const attempt = byGateway && isRepeat && source.repeatWindowMs ? sent.attempt : undefined;
      const { message, fields } = said;
      return replaceWith({ ...sent, attempt, problem: { kind: 'refused', message, fields } });
    };
    switch (outcome.kind) {
      case 'done':
        return this.#confirm(answered, route, outcome);
      case 'stale': {
        if (isAddition(sent)) return refuse(outcome, true);
        const theirs = await source.read(context, key);
        // With the ETag that was sent, the server's no has another reason, and asking again would loop.
        if (theirs && theirs.etag === sent.etag) return refuse(outcome);
        return void (await this.#amend(sent, (writes) => planCompared(writes, replica, sent, key, theirs)));
      }
      case 'refused':
        return refuse(outcome, outcome.byGateway);
      case 'forgotten':
        if (isRepeat && isAddition(sent)) return this.#flag(sent, { kind: 'unconfirmed' });
        return replaceWith({ ...sent, attempt: undefined });
      case 'later':
        if (!isRepeat) await replaceWith(answered);
        throw outcome.error;
    }
  }

  async #confirm(change: Change, route: Route, outcome: Outcome & Partial<ServerRow>): Promise<void> {
    const { replica, journal, context } = this.#parts;
    const { kind, attempt } = change;
    const key = kind === 'create' ? outcome.key : route.key;
    if (key === undefined) throw invalidReply('to a new row has no key');
    this.#answer = attempt && { requestId: attempt.id, outcome };
    // A repeat gets the first reply again, which may be older than the row.
    const isOld = attempt?.inDoubt && (kind === 'create' || kind === 'update');
    const gone = { key, values: { ...change.values, ...outcome.values }, gone: true } as const;
    const latest = isOld ? ((await route.source.read(context, key)) ?? gone) : undefined;
    await journal.write((writes) => {
      planConfirmed(writes, replica, change, { ...outcome, key, latest });
      if (!change.file) this.#planAhead(writes, route.next);
    });
    this.#answer = undefined;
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
    this.#ahead = this.#attempted(next);
    put(writes, this.#ahead);
  }

  #isUnsafeToRepeat(change: Change, { repeatWindowMs = 0 }: Source): boolean {
    if (!isAddition(change) || !change.attempt?.inDoubt) return false;
    return Math.abs(this.#parts.clock.now() - change.attempt.at) >= repeatWindowMs;
  }

  async #flag(change: Change, problem: StoredProblem): Promise<undefined> {
    await this.#amend(change, (writes) => put(writes, { ...change, problem }));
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
