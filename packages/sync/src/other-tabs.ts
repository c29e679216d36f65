/**
 * Calls `look` when another tab has begun a write, and gives the function that tells the others of one.
 * A message holds nothing, so one from an unrelated store costs a look and no more.
 */
export function joinTabs(name: string, signal: AbortSignal, look: () => void): () => void {
  const channel = globalThis.BroadcastChannel && new BroadcastChannel(`gangway-sync/${name}`);
  channel?.addEventListener('message', look);
  // In Node, an open channel would keep the process alive.
  (channel as { unref?(): void } | undefined)?.unref?.();
  signal.addEventListener('abort', () => channel?.close());
  return () => signal.aborted || channel?.postMessage(undefined);
}
