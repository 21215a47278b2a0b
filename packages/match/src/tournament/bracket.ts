/** A player, or several who play as one side. */
export interface Entrant {
  /** From 1, the best. */
  readonly seed: number;
  /** Its players' names. */
  readonly name: string;
  readonly ids: readonly string[];
}

/** `seed`: they drew too often, and the better seed went through. */
export type Decision = 'played' | 'bye' | 'forfeit' | 'seed';

/** Two sides, and who went through. */
export interface Match {
  /** From 1. The last is the final. */
  readonly tier: number;
  /** Undefined for a bye, and until the match that leads here is decided. */
  readonly sides: readonly [Entrant | undefined, Entrant | undefined];
  readonly winner: Entrant | undefined;
  readonly decision: Decision | undefined;
}

interface MutableMatch extends Match {
  readonly sides: [Entrant | undefined, Entrant | undefined];
  winner: Entrant | undefined;
  decision: Decision | undefined;
}

/** 0, 3, 1, 2 for four: the best meets the worst, and the best two can meet only in the final. */
function seedOrder(size: number): number[] {
  return size === 1 ? [0] : seedOrder(size / 2).flatMap((seed) => [seed, size - 1 - seed]);
}

/** Single elimination. The best seeds, which come first, get the byes. */
export class Bracket {
  /** Tier by tier, so that the winners of matches 2n and 2n + 1 meet in match `size / 2 + n`. */
  readonly #matches: MutableMatch[] = [];
  readonly #size: number;

  /** At least two. */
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

  /** Those that have both sides and no winner. */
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
