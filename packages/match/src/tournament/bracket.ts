import type { KnownPlayer } from '@arenakit/core';

/** A player, or several who play as one side. */
export interface Entrant {
  /** The entrant's position in the starting order. The best entrant has seed 1. */
  readonly seed: number;
  /** The names of the entrant's players. */
  readonly name: string;
  readonly ids: readonly string[];
  /** @internal */
  readonly players: readonly KnownPlayer[];
}

/** How a match was decided. `seed` means that the sides drew too often, so the better seed won. */
export type Decision = 'played' | 'bye' | 'forfeit' | 'seed';

/** One match of a bracket, with its two sides and its winner. */
export interface Match {
  /** The level of the bracket, counted from 1. The last level is the final. */
  readonly tier: number;
  /** A side is undefined for a bye, and until the match that leads to it has been decided. */
  readonly sides: readonly [Entrant | undefined, Entrant | undefined];
  readonly winner: Entrant | undefined;
  readonly decision: Decision | undefined;
}

interface MutableMatch extends Match {
  readonly sides: [Entrant | undefined, Entrant | undefined];
  winner: Entrant | undefined;
  decision: Decision | undefined;
}

/**
 * Returns the order of the seeds in the first tier, such as 0, 3, 1, 2 for four entrants. The best
 * seed meets the worst, and the two best seeds can meet only in the final.
 */
function seedOrder(size: number): number[] {
  return size === 1 ? [0] : seedOrder(size / 2).flatMap((seed) => [seed, size - 1 - seed]);
}

/** A single-elimination bracket. The best seeds come first in the list, and they get the byes. */
export class Bracket {
  /**
   * The matches are ordered by tier. The winners of matches 2n and 2n + 1 meet in match `size / 2 +
   * n`.
   */
  readonly #matches: MutableMatch[] = [];
  readonly #size: number;

  /** There must be at least two entrants. */
  constructor(entrants: readonly Entrant[]) {
    const tiers = 32 - Math.clz32(entrants.length - 1);
    this.#size = 2 ** tiers;
    const ordered = seedOrder(this.#size).map((seed) => entrants[seed]);
    for (let tier = 1; tier <= tiers; tier++) {
      for (let index = 0; index < this.#size / 2 ** tier; index++) {
        const [a, b] = tier === 1 ? ordered.slice(index * 2) : [];
        this.#matches.push({ tier, sides: [a, b], winner: undefined, decision: undefined });
      }
    }
    for (const entry of this.#matches.slice(0, this.#size / 2)) {
      const [a, b] = entry.sides;
      if (a !== undefined && b === undefined) this.decide(entry, a, 'bye');
    }
  }

  get matches(): readonly Match[] {
    return this.#matches;
  }

  /** The matches that have both sides but no winner yet. */
  get ready(): Match[] {
    return this.#matches.filter(({ sides, decision }) => !decision && !sides.includes(undefined));
  }

  get champion(): Entrant | undefined {
    return this.#matches.at(-1)?.winner;
  }

  decide(match: Match, winner: Entrant, decision: Decision): void {
    const index = this.matches.indexOf(match);
    const entry = this.#matches[index] as MutableMatch;
    entry.winner = winner;
    entry.decision = decision;
    const next = this.#matches[this.#size / 2 + (index >> 1)];
    if (next) next.sides[index % 2] = winner;
  }
}
