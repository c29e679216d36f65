import { isOffline } from './errors.js';
import type { Passes } from './passes.js';
import { type Download, downloadName } from './stored/records.js';
import type { Replica } from './stored/replica.js';
import type { SyncSnapshot } from './types.js';
import type { ProblemLists } from './views.js';

export const openingSnapshot: SyncSnapshot = {
  status: 'opening',
  pending: 0,
  problems: [],
  stuck: [],
  progress: undefined,
  syncedAt: undefined,
  error: undefined,
};

export function takeSnapshot(
  replica: Replica,
  passes: Passes,
  { problems, stuck }: ProblemLists,
  names: readonly string[],
): SyncSnapshot {
  const { activity, progress, error, isDownloaded } = passes;
  const pending = replica.changes.size;
  const times = names.map((name) => replica.record<Download>(downloadName(name))?.at ?? Number.NaN);
  let status: SyncSnapshot['status'] = pending === 0 && isDownloaded ? 'up-to-date' : 'waiting';
  if (error) status = isOffline(error) ? 'offline' : 'failed';
  // While a fault lasts, each new try is not worth a flicker. Rows that arrive show that it is over.
  if (activity && (!error || progress?.rows)) status = activity;
  const needsUser = problems.length > 0 || (stuck.length > 0 && status !== 'offline');
  if (needsUser && status !== 'downloading') status = 'attention';
  return { status, pending, problems, stuck, progress, syncedAt: Math.min(...times) || undefined, error };
}
