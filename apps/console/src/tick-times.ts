import type { Cancel } from '@arenakit/core';

/** Measures how long a server's ticks take, but only while there is a listener. */
export class TickTimes {
  readonly #listeners = new Set<(milliseconds: number) => void>();

  /** Runs one tick. */
  measure(tick: () => void): void {
    if (this.#listeners.size === 0) return tick();
    const start = performance.now();
    tick();
    const milliseconds = performance.now() - start;
    for (const listener of this.#listeners) listener(milliseconds);
  }

  listen(listener: (milliseconds: number) => void): Cancel {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}
