/**
 * Counts the plays in each of a plugin's arenas. The count is part of a play's seed. It outlasts the
 * round, so that a new round in the same arena does not repeat the random numbers of the old one.
 */
export class PlayCounter {
  readonly #ended = new Map<string, number>();

  /** Returns the number of the arena's current or next play. The first is 1. */
  current(arenaId: string): number {
    return (this.#ended.get(arenaId) ?? 0) + 1;
  }

  setCurrent(arenaId: string, number: number): void {
    this.#ended.set(arenaId, number - 1);
  }

  advance(arenaId: string): void {
    this.#ended.set(arenaId, this.current(arenaId));
  }
}
