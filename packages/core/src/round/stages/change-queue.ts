/** More changes than this without a pause can only be a loop. */
export const LONGEST_CHAIN = 100;

/**
 * Runs a round's stage changes one at a time. One that a listener asks for waits until the current
 * one is complete, so that every listener hears the same events in the same order.
 */
export class ChangeQueue {
  #chain: (() => void)[] | undefined;
  #last: (() => void) | undefined;

  /** `onLoop` runs in place of the rest of a chain that grows too long. */
  run(change: () => void, onLoop: () => void): void {
    if (this.#chain) return void this.#chain.push(change);
    const chain = (this.#chain = [change]);
    try {
      for (let i = 0; i < chain.length && i < LONGEST_CHAIN && !this.#last; i++) chain[i]?.();
      if (this.#last) this.#last();
      else if (chain.length > LONGEST_CHAIN) onLoop();
      this.#last?.();
    } finally {
      this.#chain = undefined;
    }
  }

  /** Runs once, in place of whatever is waiting. Nothing runs after it. */
  finish(last: () => void): void {
    const nothing = (): void => undefined;
    this.#last = () => {
      this.#last = nothing;
      last();
    };
    this.run(nothing, nothing);
  }
}
