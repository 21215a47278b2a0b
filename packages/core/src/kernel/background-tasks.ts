import { clauseOf, type Logger } from '@arenakit/base';
import { TICKS_PER_SECOND, type Scheduler } from './scheduler.js';

interface RetriedTask {
  /** The words that complete the log message "Could not ...". */
  readonly purpose: string;
  readonly attempt: () => Promise<void>;
  readonly done: (() => void) | undefined;
  failed: boolean;
}

/** Tracks the engine's work in the background, and retries the work that fails. */
export class BackgroundTasks {
  readonly #scheduler: Scheduler;
  readonly #log: Logger;
  readonly #running = new Set<Promise<unknown>>();
  readonly #failed = new Set<RetriedTask>();

  constructor(scheduler: Scheduler, log: Logger) {
    this.#scheduler = scheduler;
    this.#log = log;
  }

  /** Makes `settle` wait for this work. */
  track<T>(work: Promise<T>): Promise<T> {
    const forget = (): boolean => this.#running.delete(watched);
    const watched: Promise<unknown> = work.then(forget, forget);
    this.#running.add(watched);
    return work;
  }

  /**
   * Runs `attempt` now, and then each second until it succeeds. Only the first failure is logged.
   */
  retry(purpose: string, attempt: () => Promise<void>, done?: () => void): void {
    void this.track(this.#attempt({ purpose, attempt, done, failed: false }));
  }

  /** Resolves when no work is running. It does not wait for tasks that are waiting for a retry. */
  async settle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  /** Tries each failed task one last time. Returns the purposes of the tasks that still failed. */
  async finish(): Promise<string[]> {
    const retried = new Set<RetriedTask>();
    for (;;) {
      await this.settle();
      const untried = [...this.#failed].filter((task) => !retried.has(task));
      if (untried.length === 0) return [...this.#failed].map((task) => task.purpose);
      for (const task of untried) {
        retried.add(task);
        this.#tryAgain(task);
      }
    }
  }

  #tryAgain(task: RetriedTask): void {
    if (this.#failed.delete(task)) void this.track(this.#attempt(task));
  }

  async #attempt(task: RetriedTask): Promise<void> {
    try {
      await task.attempt();
    } catch (error) {
      if (!task.failed) {
        this.#log.error(`Could not ${task.purpose}: ${clauseOf(error)}. Retrying each second.`);
      }
      task.failed = true;
      this.#failed.add(task);
      this.#scheduler.after(TICKS_PER_SECOND, () => this.#tryAgain(task));
      return;
    }
    if (task.failed) this.#log.info(`Managed to ${task.purpose}.`);
    task.done?.();
  }
}
