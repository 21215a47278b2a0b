import { AsyncLocalStorage } from 'node:async_hooks';

const TICK = Symbol('tick');

/**
 * Knows what set off the code that is running, across promises. What a tick or a round's own input
 * set off will happen again in a replay. Anything else reaches the round from outside.
 */
export class Causes {
  /** Whether a tick is on the stack. */
  ticking = false;
  readonly #current = new AsyncLocalStorage<object | typeof TICK | undefined>();

  get isTick(): boolean {
    return this.#current.getStore() === TICK;
  }

  is(cause: object): boolean {
    return this.#current.getStore() === cause;
  }

  /** Undefined stands for someone who is in no recorded round. */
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
