import type { Storage } from '@arenakit/core';

/** Wraps the storages of one server. After `crash`, every write that the server tries fails. */
export class CrashableStorage {
  readonly #pending = new Set<Promise<unknown>>();
  #crashed = false;

  get crashed(): boolean {
    return this.#crashed;
  }

  get busy(): boolean {
    return this.#pending.size > 0;
  }

  /** Returns a wrapper that has the same optional methods as the storage. */
  wrap(storage: Storage): Storage {
    const transaction = storage.transaction?.bind(storage);
    return {
      keys: (collection) => this.#track(storage.keys(collection)),
      read: (collection, key) => this.#track(storage.read(collection, key)),
      write: (...args) => this.#writeUnlessCrashed(() => storage.write(...args)),
      delete: (...args) => this.#writeUnlessCrashed(() => storage.delete(...args)),
      locate: (collection, key) => storage.locate(collection, key),
      readSync: storage.readSync?.bind(storage),
      collections: storage.collections?.bind(storage),
      changes: storage.changes?.bind(storage),
      transaction:
        transaction &&
        ((...args) => {
          const attempt = transaction(...args);
          return () => this.#writeUnlessCrashed(attempt);
        }),
    };
  }

  /** Resolves when the reads and writes that are running now have ended. */
  async drain(): Promise<void> {
    await Promise.allSettled(this.#pending);
  }

  crash(): Promise<void> {
    this.#crashed = true;
    return this.drain();
  }

  async #writeUnlessCrashed(write: () => Promise<void>): Promise<void> {
    if (this.#crashed) throw new Error('the server has crashed');
    await this.#track(write());
  }

  async #track<T>(work: Promise<T>): Promise<T> {
    this.#pending.add(work);
    try {
      return await work;
    } finally {
      this.#pending.delete(work);
    }
  }
}
