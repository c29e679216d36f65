import { systemClock } from '@gangway/core';
import { createCollection } from './collection.js';
import { invalidArgument, stopped, toFault } from './errors.js';
import { planChoice } from './outbox/problems.js';
import { Passes } from './passes.js';
import { schedule } from './schedule.js';
import { openingSnapshot, takeSnapshot } from './snapshot.js';
import type { Source } from './source.js';
import { Files } from './stored/files.js';
import { Journal } from './stored/journal.js';
import type { Settings } from './stored/local-collection.js';
import { Replica } from './stored/replica.js';
import type { Collection, Sync, SyncOptions, SyncSnapshot } from './types.js';
import { tell, Views } from './views.js';

const forced = { downloads: true, isForced: true };

/**
 * Keeps a user's copy of the server's rows, and sends their changes once each, in order, when there is a network.
 * Make one for each unlock: it ends with the session.
 *
 * @example
 * const sync = createSync({
 *   session: app.session,
 *   collections: { orders: odata({ url: 'service/Orders', version: 4, key: 'ID' }) },
 * });
 * await sync.collection('orders').update('4711', { Status: 'Done' });
 */
export function createSync<Name extends string>(options: SyncOptions<Name>): Sync<Name> {
  const settings = readSettings(options);
  const { session, name = 'sync', automatic = true, intervalSeconds = 300, clock = systemClock() } = options;
  const names = [...settings.keys()];
  const ending = new AbortController();
  const { signal } = ending;
  const store = session.store.section('gangway-sync').section(name);
  const replica = new Replica(settings);
  const views = new Views(replica);
  // A message holds nothing, so one from another user's tab costs a look and no more.
  const otherTabs = session.broadcast?.join(`gangway-sync/${name}`, () => void journal.look().catch(showFault));
  const journal: Journal = new Journal({
    store,
    replica,
    signal,
    announce: () => otherTabs?.post(null),
    onSlice: () => views.update(),
    onApplied: publish,
    reportUnsent: (count) => session.reportUnsent?.(name, count),
  });
  const files = new Files(store, journal, replica);
  // Called bare, since a browser's own fetch refuses any other `this`.
  const { fetch } = session;
  const context = { signal, fetch: (...request: Parameters<typeof fetch>) => fetch(...request) };
  const sources = new Map<string, Source>(Object.entries(options.collections));
  const parts = { store, replica, journal, files, sources, context, clock };
  const passes = new Passes(parts, publish);
  const runScheduled = automatic ? schedule(passes, clock, intervalSeconds * 1000, signal) : undefined;
  const collections = new Map(names.map((each) => [each, createCollection(each, parts, views, afterEdit)]));
  const listeners = new Set<() => void>();
  let snapshot = openingSnapshot;

  function show(next: SyncSnapshot): void {
    if (Object.entries(next).every(([field, value]) => snapshot[field as keyof SyncSnapshot] === value)) return;
    snapshot = next;
    tell(listeners);
  }

  function publish(): void {
    if (signal.aborted) {
      // Nothing stays readable after the end, not even what a load or a write under way has brought since.
      replica.clear();
      views.clear();
      return;
    }
    views.publish();
    show(takeSnapshot(replica, passes, views.lists, names));
  }

  async function afterEdit<Result>(written: Promise<Result>): Promise<Result> {
    try {
      const result = await written;
      void runScheduled?.({});
      return result;
    } finally {
      await journal.reportUnsent();
      await files.sweep();
    }
  }

  function showFault(error: unknown): void {
    if (!signal.aborted) show({ ...snapshot, status: 'failed', error: toFault(error) });
  }

  function stop(): void {
    if (signal.aborted) return;
    ending.abort(stopped());
    session.signal?.removeEventListener('abort', stop);
    stopWaking?.();
    otherTabs?.leave();
    publish();
    show({ ...openingSnapshot, status: 'stopped', pending: snapshot.pending, syncedAt: snapshot.syncedAt });
    listeners.clear();
  }

  const stopWaking = runScheduled && session.onWake?.(() => runScheduled({ downloads: true }));
  session.signal?.addEventListener('abort', stop);
  journal.refresh().then(() => journal.reportUnsent(), showFault);
  void runScheduled?.({ downloads: true });
  if (session.signal?.aborted) stop();

  return {
    collection<Row>(wanted: Name) {
      const collection = collections.get(wanted);
      if (!collection) throw invalidArgument(`There is no collection "${wanted}", only ${names.join(', ')}`);
      return collection as unknown as Collection<Row>;
    },
    run: () => runScheduled?.(forced) ?? passes.run(forced),
    async resolve(problemId, choice) {
      if (!['mine', 'theirs', 'retry', 'discard'].includes(choice)) {
        throw invalidArgument('The choice must be mine, theirs, retry or discard');
      }
      await afterEdit(
        journal.write((writes) => {
          const change = replica.changes.get(Number(problemId));
          if (change) planChoice(writes, replica, change, choice);
        }),
      );
    },
    getSnapshot: () => snapshot,
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    stop,
  };
}

function readSettings(options: SyncOptions): Map<string, Settings> {
  const { session, collections, mergeEdits = true, mergeFields = true, intervalSeconds = 1 } = options;
  if (!session?.store || typeof session.fetch !== 'function') {
    throw invalidArgument('The session needs a store and a fetch. An app has a session only while it is unlocked');
  }
  if (!(intervalSeconds > 0)) throw invalidArgument('intervalSeconds must be above 0');
  const isOn = (choice: boolean | readonly string[], name: string): boolean =>
    typeof choice === 'boolean' ? choice : choice.includes(name);
  const settings = Object.entries<Source>(collections ?? {}).map(([name, source]): [string, Settings] => {
    if (typeof source?.send !== 'function') throw invalidArgument(`"${name}" needs a source, such as odata(…)`);
    const unknown = Object.values(source.references ?? {}).find((parent) => !Object.hasOwn(collections, parent));
    if (unknown !== undefined) throw invalidArgument(`"${name}" refers to "${unknown}", which is not a collection`);
    return [
      name,
      { references: source.references ?? {}, mergeEdits: isOn(mergeEdits, name), mergeFields: isOn(mergeFields, name) },
    ];
  });
  if (settings.length === 0) throw invalidArgument('At least one collection is needed');
  return new Map(settings);
}
