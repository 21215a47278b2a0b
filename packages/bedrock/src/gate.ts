import type { System } from '@minecraft/server';

/** Holds back changes while the game is read-only, and makes them in order once it is not. */
export class Gate {
  readonly #system: System;
  readonly #report: (error: unknown) => void;
  readonly #held: (() => void)[] = [];
  #closed = false;

  constructor(system: System, report: (error: unknown) => void) {
    this.#system = system;
    this.#report = report;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** What it throws reaches the caller if it runs at once, and the log if it has to wait. */
  write(change: () => void): void {
    if (this.#closed) this.#held.push(change);
    else change();
  }

  /**
   * Wraps a callback that the game calls in read-only mode, where a failure counts as a veto. The
   * gate stays closed afterwards, since promises may go on in that same mode.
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
    for (const change of this.#held.splice(0)) this.attempt(change);
  }

  /** What it throws is logged. */
  attempt<T>(run: () => T): T | undefined {
    try {
      return run();
    } catch (error) {
      this.#report(error);
      return undefined;
    }
  }
}
