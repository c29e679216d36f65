import { invalidReply } from './errors.js';
import type { Parts } from './parts.js';
import { pause } from './pause.js';
import type { Page, ServerRow, Source } from './source.js';
import type { LocalCollection } from './stored/local-collection.js';
import { type Download, downloadName, type StoredRow } from './stored/records.js';
import type { SyncSnapshot } from './types.js';
import { deepestNesting, isEqual, isObject, keyText, weigh } from './values.js';

const mostRows = 1_000_000;
const mostIdlePages = 100;
// Few enough to compare and encode in one go without holding up the page.
const rowsAtOnce = 500;

/** Brings one collection up to date. Rows are stored as they come, but only a complete download removes any. */
export async function download(
  { replica, journal, context, clock }: Parts,
  name: string,
  source: Source,
  onProgress: (progress: SyncSnapshot['progress']) => void,
): Promise<void> {
  const local = replica.collection(name);
  const seen = new Set<string>();
  const removed = new Set<string>();
  let last: Page | undefined;
  let total: number | undefined;
  let idlePages = 0;
  onProgress({ collection: name, rows: 0 });
  for await (const page of source.download(context, replica.record<Download>(downloadName(name))?.cursor)) {
    const known = seen.size + removed.size;
    for (let start = 0; start < page.rows.length; start += rowsAtOnce) {
      const rows = page.rows.slice(start, start + rowsAtOnce);
      for (const text of rows.map(checkedKey)) {
        seen.add(text);
        removed.delete(text);
      }
      await journal.write((writes) => replica.planRows(writes, name, changedRows(local, rows, page.isDelta)));
      await pause();
    }
    for (const key of page.removed ?? []) removed.add(keyText(key));
    idlePages = seen.size + removed.size === known ? idlePages + 1 : 0;
    if (idlePages > mostIdlePages) throw invalidReply(`goes on for over ${mostIdlePages} pages with nothing new`);
    if (seen.size + removed.size > mostRows) throw invalidReply('has over 1,000,000 rows');
    total ??= page.total;
    last = page;
    onProgress({ collection: name, rows: seen.size, ...(total !== undefined && { total }) });
  }
  if (!last) throw invalidReply('has no page');

  const { isDelta, cursor } = last;
  const isGone = (text: string): boolean =>
    removed.has(text) || (isDelta ? local.rows.get(text)?.gone === true : !seen.has(text));
  const gone = [...local.rows.keys()].filter(isGone);
  for (let start = 0; start < gone.length; start += rowsAtOnce) {
    await journal.write((writes) =>
      replica.planRows(writes, name, goneRows(local, gone.slice(start, start + rowsAtOnce))),
    );
  }
  await journal.write((writes) => writes.set(downloadName(name), { at: clock.now(), cursor } satisfies Download));
}

function checkedKey({ key, values }: ServerRow): string {
  if (key === undefined || key === null || !isObject(values)) throw invalidReply('has a row with no key or no values');
  if (!Number.isFinite(weigh(values))) throw invalidReply(`has a row nested over ${deepestNesting} levels deep`);
  return keyText(key);
}

function changedRows(local: LocalCollection, rows: readonly ServerRow[], isDelta = false): Map<string, StoredRow> {
  const changed = new Map<string, StoredRow>();
  for (const { key, etag, values: given } of rows) {
    const text = keyText(key);
    const stored = changed.get(text) ?? local.rows.get(text);
    const values = isDelta && !stored?.gone ? { ...stored?.values, ...given } : given;
    const isSame = stored && !stored.gone && stored.etag === etag && isEqual(stored.values, values);
    if (!isSame) changed.set(text, { key, etag, values });
  }
  return changed;
}

/** A row with an unsent change stays, so that the user can still see and keep their work. */
function goneRows(local: LocalCollection, texts: readonly string[]): Map<string, StoredRow | null> {
  const changed = new Map<string, StoredRow | null>();
  for (const text of texts) {
    const stored = local.rows.get(text);
    if (local.changesOf(local.idOf(text)).length === 0) changed.set(text, null);
    else if (stored && !stored.gone) changed.set(text, { ...stored, gone: true });
  }
  return changed;
}
