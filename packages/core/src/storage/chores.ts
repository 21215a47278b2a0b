import { clauseOf, type Logger } from '@arenakit/base';
import { TICKS_PER_SECOND, type Scheduler } from '../time/scheduler.js';

interface Chore {
  /** Completes "Could not ...". */
  readonly purpose: string;
  readonly attempt: () => Promise<void>;
  readonly done: (() => void) | undefined;
  failed: boolean;
}

/** The engine's work in the background: knows what is under way, and retries what fails. */
export class Chores {
  readonly #scheduler: Scheduler;
  readonly #log: Logger;
  readonly #running = new Set<Promise<unknown>>();
  readonly #failed = new Set<Chore>();

  constructor(scheduler: Scheduler, log: Logger) {
    this.#scheduler = scheduler;
    this.#log = log;
  }

  /** Makes `settle` wait for this. */
  track<T>(work: Promise<T>): Promise<T> {
    const forget = (): boolean => this.#running.delete(watched);
    const watched: Promise<unknown> = work.then(forget, forget);
    this.#running.add(watched);
    return work;
  }

  /** Attempts now, and then each second until it succeeds. Only the first failure is logged. */
  insist(purpose: string, attempt: () => Promise<void>, done?: () => void): void {
    void this.track(this.#attempt({ purpose, attempt, done, failed: false }));
  }

  /** Resolves when nothing is under way. What is waiting to be retried does not count. */
  async settle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  /** Gives everything a last try, and returns the purposes of what still failed. */
  async finish(): Promise<string[]> {
    const retried = new Set<Chore>();
    for (;;) {
      await this.settle();
      const untried = [...this.#failed].filter((chore) => !retried.has(chore));
      if (untried.length === 0) return [...this.#failed].map((chore) => chore.purpose);
      for (const chore of untried) {
        retried.add(chore);
        this.#retry(chore);
      }
    }
  }

  #retry(chore: Chore): void {
    if (this.#failed.delete(chore)) void this.track(this.#attempt(chore));
  }

  async #attempt(chore: Chore): Promise<void> {
    try {
      await chore.attempt();
    } catch (error) {
      if (!chore.failed) {
        this.#log.error(`Could not ${chore.purpose}: ${clauseOf(error)}. Retrying each second.`);
      }
      chore.failed = true;
      this.#failed.add(chore);
      this.#scheduler.after(TICKS_PER_SECOND, () => this.#retry(chore));
      return;
    }
    if (chore.failed) this.#log.info(`Managed to ${chore.purpose}.`);
    chore.done?.();
  }
}
