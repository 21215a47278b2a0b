import type { Json } from '@arenakit/base';
import type { UnreadableDocumentError } from './errors.js';

export const LONGEST_KEY = 512;

/**
 * The result of reading a key: a document, undefined, or the reason why the document cannot be
 * read.
 */
export type Stored = Json | undefined | UnreadableDocumentError;

/**
 * Receives the stored documents, and returns the documents to write. Undefined deletes a document.
 */
export type Decide = (stored: ReadonlyMap<string, Stored>) => ReadonlyMap<string, Json | undefined>;

export interface ChangedKeys {
  /** Pass this as `since` in the next call. */
  readonly revision: number;
  /**
   * The keys that any server has written or deleted. Undefined means that any key may have changed.
   */
  readonly keys: readonly string[] | undefined;
}

/**
 * The port that keeps JSON documents by collection and key. A key is any string of up to 512
 * characters, and its case matters. The engine never runs two writes to one key at the same time.
 */
export interface Storage {
  keys(collection: string): Promise<string[]>;
  /**
   * Resolves with undefined if there is no such document. If the document is damaged, it rejects
   * with an `UnreadableDocumentError` or with the `SyntaxError` of `JSON.parse`. Any other error
   * means that the backend cannot be reached for now.
   */
  read(collection: string, key: string): Promise<Json | undefined>;
  /**
   * Writes a document atomically. Resolves only when the document would survive a crash. If the
   * backend can never store the document, it rejects with an `UnwritableDocumentError`.
   */
  write(collection: string, key: string, document: Json): Promise<void>;
  /**
   * Deletes a document, with the same promises as `write`. Deleting a missing document succeeds.
   */
  delete(collection: string, key: string): Promise<void>;
  /** Returns the place where an owner finds the document, such as the path of its file. */
  locate(collection: string, key: string): string;

  /**
   * Works like `read`, but returns at once. With it, the headless host reads a player when they
   * connect. Without it, the host reads every player at its start.
   */
  readSync?(collection: string, key: string): Json | undefined;
  /** Returns the names of the collections that have documents. Copying a storage needs this. */
  collections?(): Promise<string[]>;
  /**
   * A backend needs this if several servers share it. It returns a function that reads the keys,
   * calls `decide` and durably writes the result. No other write to those keys may come in between.
   *
   * The engine calls that function again until it resolves, and it must take effect only once. If
   * an attempt seemed to fail but was committed, the next attempt must resolve without calling
   * `decide`.
   */
  transaction?(collection: string, keys: readonly string[], decide: Decide): () => Promise<void>;
  /**
   * Returns the keys that changed since a revision, so that a refresh need not read every document.
   */
  changes?(collection: string, since: number | undefined): Promise<ChangedKeys>;
}
