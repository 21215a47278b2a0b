import type { Json, Storage } from '@arenakit/core';

/** Keeps documents as JSON text, so that what would not survive a file does not survive here. */
export class MemoryStorage implements Storage {
  readonly #collections = new Map<string, Map<string, string>>();

  keys(collection: string): Promise<string[]> {
    return Promise.resolve([...this.#documents(collection).keys()]);
  }

  read(collection: string, key: string): Promise<Json | undefined> {
    const text = this.#documents(collection).get(key);
    return Promise.resolve(text === undefined ? undefined : (JSON.parse(text) as Json));
  }

  write(collection: string, key: string, document: Json): Promise<void> {
    this.#documents(collection).set(key, JSON.stringify(document));
    return Promise.resolve();
  }

  delete(collection: string, key: string): Promise<void> {
    this.#documents(collection).delete(key);
    return Promise.resolve();
  }

  locate(collection: string, key: string): string {
    return `${collection}/${key}`;
  }

  #documents(collection: string): Map<string, string> {
    const documents = this.#collections.get(collection) ?? new Map<string, string>();
    this.#collections.set(collection, documents);
    return documents;
  }
}
