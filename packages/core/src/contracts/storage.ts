import type { Json } from '@arenakit/base';
import type { UnreadableDocumentError } from './errors.js';

export const LONGEST_KEY = 512;

/** What is under a key: a document, nothing, or the reason that it cannot be read. */
export type Stored = Json | undefined | UnreadableDocumentError;

/** From what is stored now, the documents to write. Undefined deletes one. */
export type Decide = (stored: ReadonlyMap<string, Stored>) => ReadonlyMap<string, Json | undefined>;

export interface ChangedKeys {
  /** What to pass as `since` next time. */
  readonly revision: number;
  /** Those written or deleted, by any server. Undefined means that any of them may have been. */
  readonly keys: readonly string[] | undefined;
}

/**
 * Keeps JSON documents by collection and key. A key is any string of up to 512 characters, and keys
 * that differ only in case are different. The engine never has two writes to one key under way.
 */
export interface Storage {
  keys(collection: string): Promise<string[]>;
  /**
   * Undefined if there is none. A damaged one rejects with an `UnreadableDocumentError`, or with the
   * `SyntaxError` of `JSON.parse`. Any other error means that the backend is out of reach for now.
   */
  read(collection: string, key: string): Promise<Json | undefined>;
  /** Atomic. Resolves only once the document would survive a crash. */
  write(collection: string, key: string, document: Json): Promise<void>;
  /** Likewise. Deleting what is not there succeeds. */
  delete(collection: string, key: string): Promise<void>;
  /** Where an owner would look for the document, such as its file's path. */
  locate(collection: string, key: string): string;

  /** The names of those that hold documents, for a copy. */
  collections?(): Promise<string[]>;
  /**
   * For a backend that several servers share. Gives a function that reads these keys, calls `decide`
   * and durably writes its answer, with no other write to them in between. The function is called
   * again until it resolves, and must take effect once: if an attempt that seemed to fail was
   * committed after all, the next resolves without calling `decide`.
   */
  transaction?(collection: string, keys: readonly string[], decide: Decide): () => Promise<void>;
  /** Makes a refresh cost what has changed since a revision, and not what is stored. */
  changes?(collection: string, since: number | undefined): Promise<ChangedKeys>;
}
