import { invalidArgument } from './errors.js';
import { copyValues, Edits } from './outbox/edits.js';
import { remove } from './outbox/plan.js';
import type { Parts } from './parts.js';
import type { Values } from './source.js';
import type { Change } from './stored/records.js';
import type { Collection } from './types.js';
import type { Views } from './views.js';

/** `afterEdit` waits for a write to the outbox, and sees to what follows from it. */
export function createCollection(
  name: string,
  { replica, journal, files }: Parts,
  views: Views,
  afterEdit: <Result>(written: Promise<Result>) => Promise<Result>,
): Collection {
  const edits = new Edits(replica, name);
  const changesOf = (id: string | number): readonly Change[] => replica.collection(name).changesOf(idOf(id));

  function idOf(id: string | number): string {
    if (typeof id !== 'string' && typeof id !== 'number') throw invalidArgument('An id must be a string or a number');
    return replica.collection(name).idOf(String(id));
  }

  async function updateMany(given: Iterable<readonly [string | number, Values]>): Promise<void> {
    const copies = Array.from(given, ([id, values]) => [id, copyValues(values)] as const);
    await afterEdit(
      journal.write((writes) => {
        const byRow = new Map<string, Values>();
        for (const [id, values] of copies) byRow.set(idOf(id), { ...byRow.get(idOf(id)), ...values });
        for (const [id, values] of byRow) edits.update(writes, id, values);
      }),
    );
  }

  return {
    async list() {
      await journal.refresh();
      return [...views.of(name).rows.values()];
    },
    async get(id) {
      await journal.refresh();
      return views.of(name).rows.get(idOf(id));
    },
    async create(given, file) {
      const values = copyValues(given);
      return afterEdit(
        file === undefined
          ? journal.write((writes) => edits.create(writes, values))
          : files.add(file, (writes, stored) => edits.create(writes, values, stored)),
      );
    },
    update: (id, values) => updateMany([[id, values]]),
    updateMany,
    delete: (id) => afterEdit(journal.write((writes) => edits.delete(writes, idOf(id)))),
    attach: (id, file) => afterEdit(files.add(file, (writes, stored) => edits.attach(writes, idOf(id), stored))),
    async getAttachment(id) {
      await journal.refresh();
      const file = changesOf(id)
        .flatMap((change) => change.file ?? [])
        .at(-1);
      const bytes = file && (await files.read(file));
      return bytes && new Blob([bytes], { type: file.type });
    },
    discard: (id) =>
      afterEdit(
        journal.write((writes) => {
          for (const change of changesOf(id)) remove(writes, change);
        }),
      ),
    subscribe(listener) {
      const { listeners } = views.of(name);
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
