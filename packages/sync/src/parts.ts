import type { Clock } from '@gangway/core';
import type { Store } from '@gangway/vault';
import type { Source, SourceContext } from './source.js';
import type { Files } from './stored/files.js';
import type { Journal } from './stored/journal.js';
import type { Replica } from './stored/replica.js';

/** What one sync is made of. `createSync` makes each part once. */
export interface Parts {
  readonly store: Store;
  readonly replica: Replica;
  readonly journal: Journal;
  readonly files: Files;
  /** By the name of their collection. */
  readonly sources: ReadonlyMap<string, Source>;
  readonly context: SourceContext;
  readonly clock: Clock;
}
