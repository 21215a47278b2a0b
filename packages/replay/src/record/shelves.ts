import { messageOf } from '@arenakit/base';
import { UnreadableDocumentError, type Decide, type Json, type Storage } from '@arenakit/core';

/** Of each plugin. */
const MOST_DOCUMENTS = 2000;
const MOST_CHARACTERS = 2 ** 21;

export interface Outcome {
  readonly verb: 'read' | 'write';
  readonly collection: string;
  readonly key: string;
  readonly document?: Json | undefined;
  readonly fault?: string;
}

/** Called as a plugin begins a read or write. What it returns hears how that ended. */
export type Follow = (plugin: string) => (outcome: Outcome) => void;

const ownerOf = (collection: string): string | undefined =>
  /^(?:local|shared)\/(.+)\/[^/]+$/.exec(collection)?.[1];

/** The documents that one plugin has most recently read or written. */
export class Shelf {
  /** Whether some have had to go. */
  partial = false;
  /** With the storage that each is in. */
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

/** Sees plugins' data go by, since a recording begins in an instant and cannot wait for a read. */
export class Shelves {
  readonly #byPlugin = new Map<string, Shelf>();
  readonly #follow: Follow;

  constructor(follow: Follow) {
    this.#follow = follow;
  }

  of(plugin: string): Shelf {
    const shelf = this.#byPlugin.get(plugin) ?? new Shelf();
    this.#byPlugin.set(plugin, shelf);
    return shelf;
  }

  /** The same storage, with the same optional methods. */
  watch(storage: Storage): Storage {
    const transaction = storage.transaction?.bind(storage);
    const watched = <T>(
      verb: Outcome['verb'],
      [collection, keys]: [string, readonly string[]],
      work: Promise<T>,
      documentOf: (key: string, result: T) => Json | undefined,
    ): Promise<T> => {
      const plugin = ownerOf(collection);
      if (plugin === undefined) return work;
      const shelf = this.of(plugin);
      const report = this.#follow(plugin);
      shelf.collections.set(collection, storage);
      work.then(
        (result) => {
          for (const key of keys) {
            const document = documentOf(key, result);
            shelf.put(collection, key, document);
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
