/**
 * Keeps only the latest unsent items, so that a stalled viewer does not use more and more memory.
 */
export class UnsentItems<T> {
  readonly #most: number;
  #items: T[] = [];

  constructor(most: number) {
    this.#most = most;
  }

  add(item: T): void {
    if (this.#items.push(item) >= this.#most * 2) this.#items = this.#items.slice(-this.#most);
  }

  /** Removes and returns the items, or returns undefined if there are none. */
  take(): T[] | undefined {
    return this.#items.length > 0 ? this.#items.splice(0).slice(-this.#most) : undefined;
  }
}
