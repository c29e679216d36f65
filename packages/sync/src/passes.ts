import { download } from './download.js';
import { type Fault, isAskedToWait, isOffline, toFault } from './errors.js';
import { Sender } from './outbox/sender.js';
import type { Parts } from './parts.js';
import { exclusively } from './stored/exclusively.js';
import { waitName } from './stored/records.js';
import type { SyncSnapshot } from './types.js';
import { msLeft, type Wait, waitAskedBy } from './wait.js';

export interface PassRequest {
  readonly downloads?: boolean;
  /** The app has asked for this pass, so no `Retry-After` holds it back. */
  readonly isForced?: boolean;
}

/** Runs passes one at a time, also among tabs, and remembers how the last one went. */
export class Passes {
  activity: 'sending' | 'downloading' | undefined;
  progress: SyncSnapshot['progress'];
  error: Fault | undefined;
  /** How many passes in a row have had a fault. */
  failures = 0;
  /** The latest download of this session brought every collection. */
  isDownloaded = false;
  readonly #parts: Parts;
  readonly #onChanged: () => void;
  readonly #sender: Sender;
  #running: Promise<void> = Promise.resolve();
  #next: Promise<void> | undefined;
  #wantsDownload = false;
  #isForced = false;
  /** A wait that a full disk kept from being stored. */
  #unstoredWait: Wait | undefined;

  constructor(parts: Parts, onChanged: () => void) {
    this.#parts = parts;
    this.#onChanged = onChanged;
    this.#sender = new Sender(parts);
  }

  /** For how much longer the server wants to be left alone, whichever tab or session it told. */
  get waitMs(): number {
    const { replica, clock } = this.#parts;
    return msLeft(this.#unstoredWait ?? replica.record<Wait>(waitName), clock.now());
  }

  /** Resolves after a pass that began after this call. Calls that wait together share one. It never rejects. */
  run({ downloads = false, isForced = false }: PassRequest): Promise<void> {
    this.#wantsDownload ||= downloads;
    this.#isForced ||= isForced;
    this.#next ??= this.#running.then(() => this.#pass());
    this.#running = this.#next;
    return this.#running;
  }

  async #pass(): Promise<void> {
    const { store, journal, context } = this.#parts;
    const [downloads, isForced] = [this.#wantsDownload || !this.isDownloaded, this.#isForced];
    [this.#next, this.#wantsDownload, this.#isForced] = [undefined, false, false];
    if (context.signal.aborted) return;
    // Downloads are inside the lock too, or an old page could overwrite what another tab has just had confirmed.
    await exclusively(store, 'sending', async () => {
      await journal.refresh();
      if (isForced || this.waitMs === 0) this.#end(await this.#exchange(downloads, isForced));
      else this.#wantsDownload ||= downloads;
    }).catch((error: unknown) => this.#end(toFault(error)));
  }

  /** Resolves with the fault to show, if there was one. */
  async #exchange(downloads: boolean, isForced: boolean): Promise<Fault | undefined> {
    const { journal, files, replica, clock } = this.#parts;
    const faults: Fault[] = [];
    const note = (error: unknown): undefined => void faults.push(toFault(error));
    const countDoubts = (): number =>
      [...replica.changes.values()].filter(({ problem }) => problem?.kind === 'unconfirmed').length;
    const doubts = countDoubts();
    if (replica.changes.size > 0) this.#show('sending');
    const passed = await this.#sender.sendAll(this.isDownloaded && !this.error, isForced).catch(note);
    await journal.reportUnsent();
    await files.sweep();
    // The user is asked whether an unconfirmed row has arrived, which only a download can show.
    if (downloads || countDoubts() > doubts) await this.#downloadAll(faults, note);
    const asking = faults.find((fault) => fault.retryAfterMs);
    await this.#keep(waitAskedBy(asking, clock.now()));
    return asking ?? faults[0] ?? passed;
  }

  async #downloadAll(faults: readonly Fault[], note: (error: unknown) => void): Promise<void> {
    const { sources, context } = this.#parts;
    const before = faults.length;
    this.isDownloaded = false;
    for (const [name, source] of sources) {
      if (context.signal.aborted || faults.some(isAskedToWait) || faults.slice(before).some(isOffline)) return;
      await download(this.#parts, name, source, (rows) => this.#show('downloading', rows)).catch(note);
    }
    this.isDownloaded = faults.length === before;
  }

  async #keep(wait: Wait | undefined): Promise<void> {
    const { journal, replica } = this.#parts;
    this.#unstoredWait = undefined;
    if (!wait && !replica.record(waitName)) return;
    await journal.write((writes) => writes.set(waitName, wait ?? null)).catch(() => (this.#unstoredWait = wait));
  }

  #end(error: Fault | undefined): void {
    this.error = error;
    this.failures = error ? this.failures + 1 : 0;
    this.#show(undefined);
  }

  #show(activity: Passes['activity'], progress?: SyncSnapshot['progress']): void {
    this.activity = activity;
    this.progress = progress;
    this.#onChanged();
  }
}
