/** Up to four values that something was last drawn from, so that it is drawn only when one changes. */
export class Sources {
  #last: unknown[] | undefined;

  /** Compares by identity, and allocates nothing while they stay the same. */
  changed(a: unknown, b: unknown, c: unknown, d?: unknown): boolean {
    const last = this.#last;
    if (last && last[0] === a && last[1] === b && last[2] === c && last[3] === d) return false;
    this.#last = [a, b, c, d];
    return true;
  }

  /** The next `changed` is true. */
  forget(): void {
    this.#last = undefined;
  }
}
