/** Runs the jobs that share a name one after another, whether they fail or not. */
export class Turns {
  readonly #latest = new Map<string, Promise<void>>();

  async take(name: string, job: () => Promise<void>): Promise<void> {
    const turn = this.#latest.get(name)?.then(job, job) ?? job();
    this.#latest.set(name, turn);
    try {
      await turn;
    } finally {
      if (this.#latest.get(name) === turn) this.#latest.delete(name);
    }
  }

  /** Resolves when the jobs given so far have ended. */
  async drain(): Promise<void> {
    await Promise.allSettled(this.#latest.values());
  }
}
