import type { System } from '@minecraft/server';

/**
 * Queues changes while the game is read-only, and makes them in order when it is writable again.
 */
export class WriteGate {
  readonly #system: System;
  readonly #report: (error: unknown) => void;
  readonly #pendingChanges: (() => void)[] = [];
  #closed = false;

  constructor(system: System, report: (error: unknown) => void) {
    this.#system = system;
    this.#report = report;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /**
   * If the change runs at once, its error reaches the caller. If it has to wait, the error is
   * logged.
   */
  write(change: () => void): void {
    if (this.#closed) this.#pendingChanges.push(change);
    else change();
  }

  /**
   * Wraps a callback that the game calls in read-only mode. If the callback throws, the event is
   * cancelled. The gate stays closed afterwards, because promises may continue in the same mode.
   */
  before<E extends object>(allows: (event: E) => boolean): (event: E) => void {
    return (event) => {
      this.close();
      if (!this.attempt(() => allows(event)) && 'cancel' in event) event.cancel = true;
    };
  }

  /** Wraps a callback in which the game can be changed. */
  after<A extends unknown[]>(run: (...args: A) => void): (...args: A) => void {
    return (...args) => {
      this.#open();
      this.attempt(() => run(...args));
    };
  }

  close(): void {
    if (!this.#closed) this.#system.run(() => this.#open());
    this.#closed = true;
  }

  #open(): void {
    this.#closed = false;
    for (const change of this.#pendingChanges.splice(0)) this.attempt(change);
  }

  /** Runs a function. If the function throws, this logs the error and returns undefined. */
  attempt<T>(run: () => T): T | undefined {
    try {
      return run();
    } catch (error) {
      this.#report(error);
      return undefined;
    }
  }
}
