import type { Json, Storage } from '@arenakit/core';

/** One server's way to its storage. After a crash, nothing that it still tries gets through. */
export class PowerSwitch implements Storage {
  readonly #storage: Storage;
  readonly #writing = new Set<Promise<void>>();
  #on = true;

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  get on(): boolean {
    return this.#on;
  }

  get busy(): boolean {
    return this.#writing.size > 0;
  }

  keys(collection: string): Promise<string[]> {
    return this.#storage.keys(collection);
  }

  read(collection: string, key: string): Promise<Json | undefined> {
    return this.#storage.read(collection, key);
  }

  write(collection: string, key: string, document: Json): Promise<void> {
    return this.#whileOn(() => this.#storage.write(collection, key, document));
  }

  delete(collection: string, key: string): Promise<void> {
    return this.#whileOn(() => this.#storage.delete(collection, key));
  }

  locate(collection: string, key: string): string {
    return this.#storage.locate(collection, key);
  }

  /** Resolves when the writes under way now have ended. */
  async drain(): Promise<void> {
    await Promise.allSettled(this.#writing);
  }

  turnOff(): Promise<void> {
    this.#on = false;
    return this.drain();
  }

  async #whileOn(write: () => Promise<void>): Promise<void> {
    if (!this.#on) throw new Error('the server has crashed');
    const writing = write();
    this.#writing.add(writing);
    try {
      await writing;
    } finally {
      this.#writing.delete(writing);
    }
  }
}
