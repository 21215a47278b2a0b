import type { Json } from '../input/json.js';

/**
 * Keeps JSON documents by collection and key. A key is any string of up to 512 characters, and keys
 * that differ only in case are different. The engine never has two writes to one key under way.
 */
export interface Storage {
  keys(collection: string): Promise<string[]>;
  /** Undefined if there is none. Rejects if there is one that cannot be read. */
  read(collection: string, key: string): Promise<Json | undefined>;
  /** Atomic. Resolves only once the document would survive a crash. */
  write(collection: string, key: string, document: Json): Promise<void>;
  /** Likewise. Deleting what is not there succeeds. */
  delete(collection: string, key: string): Promise<void>;
  /** Where an owner would look for the document, such as its file's path. */
  locate(collection: string, key: string): string;
}
