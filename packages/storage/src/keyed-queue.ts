/** Runs jobs that have the same key one after another. A job that fails does not stop the next. */
export class KeyedQueue {
  readonly #latest = new Map<string, Promise<unknown>>();

  async run<T>(key: string, job: () => Promise<T>): Promise<T> {
    const result = this.#latest.get(key)?.then(job, job) ?? job();
    this.#latest.set(key, result);
    try {
      return await result;
    } finally {
      if (this.#latest.get(key) === result) this.#latest.delete(key);
    }
  }

  /** Resolves when all the jobs that have been added so far have ended. */
  async drain(): Promise<void> {
    await Promise.allSettled(this.#latest.values());
  }
}
