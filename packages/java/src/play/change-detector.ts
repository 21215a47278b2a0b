/** Remembers up to four values, so that a packet is built again only when one of them changes. */
export class ChangeDetector {
  #last: unknown[] | undefined;

  /** Compares the values by identity. It allocates nothing while they stay the same. */
  changed(a: unknown, b: unknown, c: unknown, d?: unknown): boolean {
    const last = this.#last;
    if (last && last[0] === a && last[1] === b && last[2] === c && last[3] === d) return false;
    this.#last = [a, b, c, d];
    return true;
  }

  /** Makes the next call of `changed` return true. */
  forget(): void {
    this.#last = undefined;
  }
}
