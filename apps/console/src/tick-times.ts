import type { Cancel } from '@arenakit/core';

/** Times a server's ticks, but only while someone wants to know. */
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
