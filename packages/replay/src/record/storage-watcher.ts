import { messageOf } from '@arenakit/base';
import { UnreadableDocumentError, type Decide, type Json, type Storage } from '@arenakit/core';

/** These limits apply to each plugin separately. */
const MOST_DOCUMENTS = 2000;
const MOST_CHARACTERS = 2 ** 21;

export interface StorageOutcome {
  readonly verb: 'read' | 'write';
  readonly collection: string;
  readonly key: string;
  readonly document?: Json | undefined;
  readonly fault?: string;
}

/** Called when a plugin begins a read or write. Returns the function that receives the outcome. */
export type OnOperation = (plugin: string) => (outcome: StorageOutcome) => void;

const ownerOf = (collection: string): string | undefined =>
  /^(?:local|shared)\/(.+)\/[^/]+$/.exec(collection)?.[1];

/** Keeps the documents that one plugin has most recently read or written. */
export class PluginDocumentCache {
  /** Whether some documents were dropped to stay within the limits. */
  partial = false;
  /** Each collection that the plugin has used, with the storage that holds it. */
  readonly collections = new Map<string, Storage>();
  readonly #kept = new Map<string, { entry: [string, string, Json]; size: number }>();
  #size = 0;

  get documents(): [collection: string, key: string, document: Json][] {
    return Array.from(this.#kept.values(), ({ entry }) => entry);
  }

  get(collection: string, key: string): Json | undefined {
    return this.#kept.get(`${collection}\n${key}`)?.entry[2];
  }

  put(collection: string, key: string, document: Json | undefined): void {
    const id = `${collection}\n${key}`;
    this.#remove(id);
    if (document === undefined) return;
    const size = id.length + JSON.stringify(document).length;
    this.#kept.set(id, { entry: [collection, key, document], size });
    this.#size += size;
    for (const oldest of this.#kept.keys()) {
      if (this.#kept.size <= MOST_DOCUMENTS && this.#size <= MOST_CHARACTERS) return;
      this.partial = true;
      this.#remove(oldest);
    }
  }

  #remove(id: string): void {
    this.#size -= this.#kept.get(id)?.size ?? 0;
    this.#kept.delete(id);
  }
}

/**
 * Keeps a copy of the data that plugins read and write. A recording begins in an instant, so it
 * cannot wait to read that data from a storage.
 */
export class StorageWatcher {
  readonly #byPlugin = new Map<string, PluginDocumentCache>();
  readonly #onOperation: OnOperation;

  constructor(follow: OnOperation) {
    this.#onOperation = follow;
  }

  of(plugin: string): PluginDocumentCache {
    const cache = this.#byPlugin.get(plugin) ?? new PluginDocumentCache();
    this.#byPlugin.set(plugin, cache);
    return cache;
  }

  /**
   * Returns a wrapper that has the same optional methods as the storage, except `readSync`. A
   * recording could not hold those reads.
   */
  watch(storage: Storage): Storage {
    const transaction = storage.transaction?.bind(storage);
    const watched = <T>(
      verb: StorageOutcome['verb'],
      [collection, keys]: [string, readonly string[]],
      work: Promise<T>,
      documentOf: (key: string, result: T) => Json | undefined,
    ): Promise<T> => {
      const plugin = ownerOf(collection);
      if (plugin === undefined) return work;
      const cache = this.of(plugin);
      const report = this.#onOperation(plugin);
      cache.collections.set(collection, storage);
      work.then(
        (result) => {
          for (const key of keys) {
            const document = documentOf(key, result);
            cache.put(collection, key, document);
            report({ verb, collection, key, document });
          }
        },
        (error: unknown) => {
          for (const key of keys) report({ verb, collection, key, fault: messageOf(error) });
        },
      );
      return work;
    };
    return {
      keys: (collection) => storage.keys(collection),
      locate: (collection, key) => storage.locate(collection, key),
      collections: storage.collections?.bind(storage),
      changes: storage.changes?.bind(storage),
      read: (where, key) =>
        watched('read', [where, [key]], storage.read(where, key), (_, found) => found),
      write: (where, key, document) =>
        watched('write', [where, [key]], storage.write(where, key, document), () => document),
      delete: (where, key) =>
        watched('write', [where, [key]], storage.delete(where, key), () => undefined),
      transaction:
        transaction &&
        ((where, keys, decide) => {
          let after: Parameters<Decide>[0] = new Map();
          const attempt = transaction(where, keys, (stored) => {
            const changed = decide(stored);
            after = new Map([...stored, ...changed]);
            return changed;
          });
          const documentOf = (key: string): Json | undefined => {
            const stored = after.get(key);
            return stored instanceof UnreadableDocumentError ? undefined : stored;
          };
          return () => watched('write', [where, keys], attempt(), documentOf);
        }),
    };
  }
}
