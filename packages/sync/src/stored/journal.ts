import { GangwayError, isGangwayError } from '@gangway/core';
import type { Store } from '@gangway/vault';
import { stopped } from '../errors.js';
import { pause } from '../pause.js';
import { exclusively } from './exclusively.js';
import { type Change, changeName, formatVersion, type Head, type LogEntry, type Writes } from './records.js';
import type { Replica } from './replica.js';

export interface JournalParts {
  readonly store: Store;
  readonly replica: Replica;
  readonly signal: AbortSignal;
  /** Called before each write, while no other tab can read past it. */
  announce(): void;
  /** Called when the replica has changed and is whole again. */
  onApplied(): void;
  /** Called in the middle of a long load, to take in what it has brought so far. */
  onSlice(): void;
  reportUnsent(count: number): Promise<void> | undefined;
}

const logLength = 256;
const sliceMs = 6;
const logName = (revision: number): string => `log/${revision % logLength}`;

/** Keeps the replica equal to the store. Writes are atomic, and take turns with those of other tabs. */
export class Journal {
  readonly #parts: JournalParts;
  #revision: number | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** Damaged records, and those that they make untrue. The next write deletes them. */
  #spoilt: string[] = [];
  #reported: number | undefined;
  #isLooking = false;

  constructor(parts: JournalParts) {
    this.#parts = parts;
  }

  /** Runs a task on an up-to-date replica, while nobody else writes. Only such a task may call `commit`. */
  transact<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const { store } = this.#parts;
    const result = this.#queue.then(() => {
      this.#requireRunning();
      return exclusively(store, 'writing', async () => {
        await this.#catchUp();
        this.#requireRunning();
        return task();
      });
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Stores what `plan` adds to the writes. */
  write<Result>(plan: (writes: Writes) => Result): Promise<Result> {
    return this.transact(async () => {
      const writes: Writes = new Map();
      const result = plan(writes);
      await this.commit(writes);
      return result;
    });
  }

  /** Waits for the writes already called, and takes in what other tabs have written. */
  async refresh(): Promise<void> {
    await this.#queue;
    this.#requireRunning();
    const isCurrent = this.#revision !== undefined && (await this.#readHead())?.revision === this.#revision;
    if (!isCurrent) await this.transact(() => undefined);
    this.#requireRunning();
  }

  /** Takes in a write that another tab has announced, once it is over. One look serves all that came before it. */
  async look(): Promise<void> {
    if (this.#isLooking) return;
    this.#isLooking = true;
    const done = (): boolean => (this.#isLooking = false);
    await this.transact(done).catch((error: unknown) => done() || Promise.reject(error));
  }

  async commit(planned: Writes): Promise<void> {
    if (planned.size === 0) return;
    this.#requireRunning();
    const { store, replica, announce, onApplied } = this.#parts;
    const writes: Writes = new Map([...this.#spoilt.map((name) => [name, null] as const), ...planned]);
    let pending = replica.changes.size;
    for (const [name, record] of writes) {
      if (name.startsWith('change/')) pending += Number(record !== null) - Number(replica.record(name) !== undefined);
    }
    // A rise is told first and a fall later, so that the count outside the vault is never too low.
    if (pending > replica.changes.size) await this.#report(pending);
    const names = [...writes.keys()];
    const revision = (this.#revision ?? 0) + 1;
    const head: Head = { version: formatVersion, revision, sequence: replica.sequence, pending };
    const entry: LogEntry = { revision, names };
    announce();
    // A store that does not know the option keeps the nulls, which read as deleted too.
    await store.setMany([...writes, ['head', head], [logName(revision), entry]], {
      delete: names.filter((name) => !writes.get(name)),
    });
    for (const [name, record] of writes) replica.apply(name, record);
    this.#revision = revision;
    this.#spoilt = [];
    onApplied();
  }

  /** Brings the count outside the vault down to the truth. If that fails, it stays too high until the next call. */
  async reportUnsent(): Promise<void> {
    const { changes } = this.#parts.replica;
    if (this.#reported !== changes.size) await this.transact(() => this.#report(changes.size)).catch(() => undefined);
  }

  /** A stop empties the replica, and the store may stay open. Nothing may be read, planned or counted from then on. */
  #requireRunning(): void {
    if (this.#parts.signal.aborted) throw stopped();
  }

  async #report(count: number): Promise<void> {
    this.#reported = undefined;
    await this.#parts.reportUnsent(count);
    this.#reported = count;
  }

  /** `undefined` if it is damaged. */
  async #readHead(): Promise<Head | undefined> {
    const head = await this.#parts.store.get<Head>('head').catch(nullIfDamaged);
    if (head && head.version !== formatVersion) {
      throw new GangwayError('storage-newer-version', 'A newer version of the app stored this copy. Update the app.');
    }
    return head === null ? undefined : (head ?? { version: formatVersion, revision: 0, sequence: 0, pending: 0 });
  }

  async #catchUp(): Promise<void> {
    const head = await this.#readHead();
    if (head && head.revision === this.#revision) return;
    const missed = head && (await this.#readMissed(head).catch(nullIfDamaged));
    this.#revision = undefined;
    this.#reported = undefined;
    const { replica, onApplied } = this.#parts;
    const revision = missed ? await this.#apply(missed) : await this.#load(head);
    replica.sequence = Math.max(replica.sequence, head?.sequence ?? 0);
    this.#revision = head?.revision ?? revision;
    onApplied();
  }

  /** The records written since this tab last looked, if the log goes back that far. */
  async #readMissed({ revision }: Head): Promise<[string, object | undefined][] | undefined> {
    const { store } = this.#parts;
    const length = revision - (this.#revision ?? Number.NaN);
    if (!(length > 0 && length <= logLength) || this.#spoilt.length > 0) return undefined;
    const entries = await store.getMany<LogEntry>(Array.from({ length }, (_, back) => logName(revision - back)));
    if (entries.some((entry, back) => entry?.revision !== revision - back)) return undefined;
    const names = [...new Set(entries.reverse().flatMap((entry) => entry?.names ?? []))];
    const records = await store.getMany<object>(names);
    return names.map((name, index) => [name, records[index]]);
  }

  /** Returns the latest revision in the log. */
  async #load(head: Head | undefined): Promise<number> {
    const { store, replica } = this.#parts;
    const damaged: (string | undefined)[] = [];
    const stored = await store.entries<object | null>({ onDamaged: (name) => damaged.push(name) });
    const records = new Map(stored.filter(([, record]) => record !== null));
    const named = damaged.filter((name) => name !== undefined);
    // A change that cannot be read must not vanish unseen, so a problem stands in for it.
    const standIn = (sequence: number): unknown => records.set(changeName(sequence), lostChange(sequence));
    for (const name of named) if (name.startsWith('change/')) standIn(Number(name.slice('change/'.length)));
    let missing = (head?.pending ?? 0) - [...records.keys()].filter((name) => name.startsWith('change/')).length;
    while (missing > 0) standIn(-missing--);
    // Rows may be missing, which a download of changes would not bring back.
    const downloads = damaged.length > 0 ? [...records.keys()].filter((name) => name.startsWith('download/')) : [];
    for (const name of downloads) records.delete(name);
    this.#spoilt = [...downloads, ...named.filter((name) => /^(rows|download|litter)\//.test(name))];
    const removed = replica.names().filter((name) => !records.has(name));
    // Changes go last and by number, so that each finds its place at the end of its row's line.
    const order = (record: object | null): number => (record as Change).sequence ?? Number.MIN_SAFE_INTEGER;
    const sorted = [...records].sort(([, a], [, b]) => order(a) - order(b));
    return this.#apply([...removed.map((name) => [name, null] as const), ...sorted]);
  }

  async #apply(records: readonly (readonly [string, object | null | undefined])[]): Promise<number> {
    const { replica, onSlice } = this.#parts;
    let revision = 0;
    let sliceEnd = performance.now() + sliceMs;
    for (const [name, record] of records) {
      if (name.startsWith('log/')) revision = Math.max(revision, (record as LogEntry).revision);
      else if (name !== 'head') replica.apply(name, record);
      // Showing a block's rows costs as much as taking them in, so it counts towards the slice.
      if (name.startsWith('rows/')) onSlice();
      if (performance.now() < sliceEnd) continue;
      onSlice();
      await pause();
      sliceEnd = performance.now() + sliceMs;
    }
    return revision;
  }
}

function lostChange(sequence: number): Change {
  const problem = { kind: 'refused', reason: 'damaged' } as const;
  return { sequence, collection: '', id: String(sequence), kind: 'update', values: {}, base: {}, problem };
}

export function nullIfDamaged(error: unknown): null {
  if (isGangwayError(error, 'storage-damaged')) return null;
  throw error;
}
