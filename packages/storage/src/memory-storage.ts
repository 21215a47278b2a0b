import type { ChangedKeys, Decide, Json, Storage } from '@arenakit/core';

/** The documents of one collection, as JSON text. */
class MemoryCollection {
  readonly texts = new Map<string, string>();
  #revision = 0;
  /**
   * The revision at which each key was last written or deleted. It is recorded only after the first
   * call of `changes`.
   */
  #revisions: Map<string, number> | undefined;

  get(key: string): Json | undefined {
    const text = this.texts.get(key);
    return text === undefined ? undefined : (JSON.parse(text) as Json);
  }

  put(key: string, document: Json | undefined): void {
    if (document === undefined) this.texts.delete(key);
    else this.texts.set(key, JSON.stringify(document));
    this.#revisions?.set(key, ++this.#revision);
  }

  changes(since: number | undefined): ChangedKeys {
    const revision = this.#revision;
    this.#revisions ??= new Map();
    if (since === undefined) return { revision, keys: undefined };
    const changed = since === revision ? [] : [...this.#revisions].filter(([, at]) => at > since);
    return { revision, keys: changed.map(([key]) => key) };
  }
}

/**
 * Keeps documents in memory as JSON text, so a value that a file would lose is lost here too.
 * Several engines may share one `MemoryStorage`, as servers share a database.
 *
 * @example
 * ```ts
 * import { MemoryStorage } from 'arenakit/storage';
 * import { createTestServer } from 'arenakit/testing';
 *
 * const sharedStorage = new MemoryStorage();
 * const first = await createTestServer({ sharedStorage });
 * const second = await createTestServer({ sharedStorage });
 * ```
 */
export class MemoryStorage implements Storage {
  readonly #collections = new Map<string, MemoryCollection>();

  keys(collection: string): Promise<string[]> {
    return Promise.resolve([...this.#collection(collection).texts.keys()]);
  }

  read(collection: string, key: string): Promise<Json | undefined> {
    return Promise.resolve(this.#collection(collection).get(key));
  }

  write(collection: string, key: string, document: Json): Promise<void> {
    this.#collection(collection).put(key, document);
    return Promise.resolve();
  }

  delete(collection: string, key: string): Promise<void> {
    this.#collection(collection).put(key, undefined);
    return Promise.resolve();
  }

  locate(collection: string, key: string): string {
    return `${collection}/${key}`;
  }

  collections(): Promise<string[]> {
    const filled = [...this.#collections].filter(([, documents]) => documents.texts.size > 0);
    return Promise.resolve(filled.map(([name]) => name));
  }

  transaction(collection: string, keys: readonly string[], decide: Decide): () => Promise<void> {
    const documents = this.#collection(collection);
    let committed = false;
    const commit = (): void => {
      if (committed) return;
      const stored = new Map(keys.map((key) => [key, documents.get(key)]));
      for (const [key, document] of decide(stored)) documents.put(key, document);
      committed = true;
    };
    return () => Promise.resolve().then(commit);
  }

  changes(collection: string, since: number | undefined): Promise<ChangedKeys> {
    return Promise.resolve(this.#collection(collection).changes(since));
  }

  #collection(collection: string): MemoryCollection {
    const documents = this.#collections.get(collection) ?? new MemoryCollection();
    this.#collections.set(collection, documents);
    return documents;
  }
}
