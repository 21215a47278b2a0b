import { AsyncLocalStorage } from 'node:async_hooks';

const TICK = Symbol('tick');

/**
 * Tracks what started the code that is running, even across promises. If a tick or one of a round's
 * inputs started it, a replay will run it again. Any other code reaches the round from outside.
 */
export class CauseTracker {
  /** Whether a tick is on the stack. */
  ticking = false;
  readonly #current = new AsyncLocalStorage<object | typeof TICK | undefined>();

  get isTick(): boolean {
    return this.#current.getStore() === TICK;
  }

  is(cause: object): boolean {
    return this.#current.getStore() === cause;
  }

  /** An undefined cause stands for a player who is not in a recorded round. */
  run<T>(cause: object | undefined, work: () => T): T {
    return this.#current.run(cause, work);
  }

  tick<T>(work: () => T): T {
    this.ticking = true;
    try {
      return this.#current.run(TICK, work);
    } finally {
      this.ticking = false;
    }
  }

  close(): void {
    this.#current.disable();
  }
}
