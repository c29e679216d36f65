import type { Key, OutgoingChange, ServerRow, Values } from '../source.js';
import type { Problem } from '../types.js';
import type { Wait } from '../wait.js';

// The records of format 1, which docs/stored-formats.md describes.
export const formatVersion = 1;

/** Records to write together, by name. `null` deletes one. */
export type Writes = Map<string, object | null>;

/** `head`, which every write replaces. */
export interface Head {
  readonly version: number;
  readonly revision: number;
  /** The number of the latest change ever made. */
  readonly sequence: number;
  /** How many changes there should be, so that a lost one is noticed. */
  readonly pending: number;
}

/** `log/<revision modulo 256>`: what one write touched, for other tabs to catch up by. */
export interface LogEntry {
  readonly revision: number;
  readonly names: readonly string[];
}

export interface StoredRow extends ServerRow {
  /** The server no longer has it, and it stays only for the sake of an unsent change. */
  readonly gone?: true;
}

/** `rows/<number>`. Rows are stored by the block, since encryption and storage cost mostly per record. */
export interface Block {
  readonly collection: string;
  readonly rows: readonly StoredRow[];
}

/** `alias/<collection and id>`: the key that the server gave to a row made here. */
export interface Alias {
  readonly collection: string;
  readonly id: string;
  readonly key: Key;
}

/** `download/<collection>`: the last complete download. */
export interface Download {
  readonly at: number;
  readonly cursor?: string | undefined;
}

/** The bytes are a record of the section `files`, under `id`. */
export interface StoredFile {
  readonly id: string;
  readonly type: string;
  readonly name?: string;
  readonly field?: string;
}

/** `change/<sequence>`: one entry of the outbox. */
export interface Change {
  readonly sequence: number;
  readonly collection: string;
  readonly id: string;
  readonly kind: OutgoingChange['kind'];
  /** Missing while the row has no key. Its alias has it then. */
  readonly key?: Key | undefined;
  readonly values: Values;
  /** What the user saw in the fields that someone else must not have changed meanwhile. */
  readonly base: Values;
  readonly etag?: string | undefined;
  /** `etag` is of a version with someone else's changes, which later edits of the row have not been checked against. */
  readonly rebased?: boolean | undefined;
  readonly file?: StoredFile | undefined;
  /** From the first sending on, the request is fixed. `inDoubt`: it may have been applied. */
  readonly attempt?: { readonly id: string; readonly at: number; readonly inDoubt: boolean } | undefined;
  readonly problem?: StoredProblem | undefined;
  /** How often it has failed while the server answered other requests. A `stuck` one lets the others pass. */
  readonly failures?: { readonly count: number; readonly stuck?: Stuck | undefined } | undefined;
}

export interface Stuck {
  readonly message?: string | undefined;
  readonly wait?: Wait | undefined;
}

export interface StoredProblem extends Pick<Problem, 'kind' | 'reason' | 'message'> {
  readonly fields?: Readonly<Record<string, string>> | undefined;
  /** In a conflict, the row that the user is shown and decides about. */
  readonly theirs?: ServerRow;
}

export const changeName = (sequence: number): string => `change/${sequence}`;
export const aliasName = (collection: string, id: string): string => `alias/${JSON.stringify([collection, id])}`;
export const downloadName = (collection: string): string => `download/${collection}`;
/** The server's latest `Retry-After`, for every tab and session to keep to. */
export const waitName = 'wait';
/** Marks a file that no change needs, until it is deleted. */
export const litterName = (fileId: string): string => `litter/${fileId}`;

export function isLocalId(value: unknown): value is string {
  return typeof value === 'string' && /^local-[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(value);
}
