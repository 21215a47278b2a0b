/** More stage changes than this without a pause are treated as an endless loop. */
export const MAX_CHAINED_CHANGES = 100;

/**
 * Runs a round's stage changes one at a time. If a listener asks for a change, that change waits
 * until the current one is complete. So every listener receives the same events in the same order.
 */
export class ChangeQueue {
  #chain: (() => void)[] | undefined;
  #last: (() => void) | undefined;

  /**
   * Runs or queues a change. If too many changes follow each other, `onLoop` runs instead of the
   * rest.
   */
  run(change: () => void, onLoop: () => void): void {
    if (this.#chain) return void this.#chain.push(change);
    const chain = (this.#chain = [change]);
    try {
      for (let i = 0; i < chain.length && i < MAX_CHAINED_CHANGES && !this.#last; i++) chain[i]?.();
      if (this.#last) this.#last();
      else if (chain.length > MAX_CHAINED_CHANGES) onLoop();
      this.#last?.();
    } finally {
      this.#chain = undefined;
    }
  }

  /** Runs `last` once, instead of the changes that are waiting. Nothing runs after it. */
  finish(last: () => void): void {
    const nothing = (): void => undefined;
    this.#last = () => {
      this.#last = nothing;
      last();
    };
    this.run(nothing, nothing);
  }
}
