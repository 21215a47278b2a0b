import type { ChangedKeys, Decide, Json, Storage } from '@arenakit/core';

class Shelf {
  readonly texts = new Map<string, string>();
  #revision = 0;
  /** When each key was last written or deleted. Kept only once someone has asked for changes. */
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
 * Keeps documents as JSON text, so that what would not survive a file does not survive here. Several
 * engines may share one, as servers share a database.
 */
export class MemoryStorage implements Storage {
  readonly #shelves = new Map<string, Shelf>();

  keys(collection: string): Promise<string[]> {
    return Promise.resolve([...this.#shelf(collection).texts.keys()]);
  }

  read(collection: string, key: string): Promise<Json | undefined> {
    return Promise.resolve(this.#shelf(collection).get(key));
  }

  write(collection: string, key: string, document: Json): Promise<void> {
    this.#shelf(collection).put(key, document);
    return Promise.resolve();
  }

  delete(collection: string, key: string): Promise<void> {
    this.#shelf(collection).put(key, undefined);
    return Promise.resolve();
  }

  locate(collection: string, key: string): string {
    return `${collection}/${key}`;
  }

  collections(): Promise<string[]> {
    const filled = [...this.#shelves].filter(([, shelf]) => shelf.texts.size > 0);
    return Promise.resolve(filled.map(([name]) => name));
  }

  transaction(collection: string, keys: readonly string[], decide: Decide): () => Promise<void> {
    const shelf = this.#shelf(collection);
    let committed = false;
    const commit = (): void => {
      if (committed) return;
      const stored = new Map(keys.map((key) => [key, shelf.get(key)]));
      for (const [key, document] of decide(stored)) shelf.put(key, document);
      committed = true;
    };
    return () => Promise.resolve().then(commit);
  }

  changes(collection: string, since: number | undefined): Promise<ChangedKeys> {
    return Promise.resolve(this.#shelf(collection).changes(since));
  }

  #shelf(collection: string): Shelf {
    const shelf = this.#shelves.get(collection) ?? new Shelf();
    this.#shelves.set(collection, shelf);
    return shelf;
  }
}
