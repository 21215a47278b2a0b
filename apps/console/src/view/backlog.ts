/** Keeps the latest of what has not been sent, so that a viewer who stalls costs no more memory. */
export class Backlog<T> {
  readonly #most: number;
  #items: T[] = [];

  constructor(most: number) {
    this.#most = most;
  }

  add(item: T): void {
    if (this.#items.push(item) >= this.#most * 2) this.#items = this.#items.slice(-this.#most);
  }

  /** Undefined if there is nothing. */
  take(): T[] | undefined {
    return this.#items.length > 0 ? this.#items.splice(0).slice(-this.#most) : undefined;
  }
}
