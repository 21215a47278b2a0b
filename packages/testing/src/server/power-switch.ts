import type { Storage } from '@arenakit/core';

/** One server's way to its storages. After a crash, no write that it still tries gets through. */
export class PowerSwitch {
  readonly #underWay = new Set<Promise<unknown>>();
  #on = true;

  get on(): boolean {
    return this.#on;
  }

  get busy(): boolean {
    return this.#underWay.size > 0;
  }

  /** The same storage, with the same optional methods, behind this switch. */
  guard(storage: Storage): Storage {
    const transaction = storage.transaction?.bind(storage);
    return {
      keys: (collection) => this.#watch(storage.keys(collection)),
      read: (collection, key) => this.#watch(storage.read(collection, key)),
      write: (...what) => this.#whileOn(() => storage.write(...what)),
      delete: (...what) => this.#whileOn(() => storage.delete(...what)),
      locate: (collection, key) => storage.locate(collection, key),
      collections: storage.collections?.bind(storage),
      changes: storage.changes?.bind(storage),
      transaction:
        transaction &&
        ((...what) => {
          const attempt = transaction(...what);
          return () => this.#whileOn(attempt);
        }),
    };
  }

  /** Resolves when the reads and writes under way now have ended. */
  async drain(): Promise<void> {
    await Promise.allSettled(this.#underWay);
  }

  turnOff(): Promise<void> {
    this.#on = false;
    return this.drain();
  }

  async #whileOn(write: () => Promise<void>): Promise<void> {
    if (!this.#on) throw new Error('the server has crashed');
    await this.#watch(write());
  }

  async #watch<T>(work: Promise<T>): Promise<T> {
    this.#underWay.add(work);
    try {
      return await work;
    } finally {
      this.#underWay.delete(work);
    }
  }
}
