import type { Outcome } from '../play/results.js';

export interface RatedPlayer {
  readonly rating: number;
  readonly outcome: Outcome;
  readonly team: string | undefined;
}

/** The most rating points that a player can win or lose in one round. */
const K_FACTOR = 32;
const OUTCOME_RANK = { win: 2, draw: 1, loss: 0 };

/**
 * Returns the score of `a` against `b`, from 0 to 1. Returns undefined if the two are not compared:
 * they both won, they both lost, or they are teammates in a draw.
 */
function scoreOf(a: RatedPlayer, b: RatedPlayer): number | undefined {
  if (a.outcome !== b.outcome) return Number(OUTCOME_RANK[a.outcome] > OUTCOME_RANK[b.outcome]);
  const opposed = a !== b && (a.team === undefined || a.team !== b.team);
  return a.outcome === 'draw' && opposed ? 0.5 : undefined;
}

/**
 * Returns each player's change of rating. It applies the Elo formula to each pair of opponents, and
 * scales the result so that a round of any size counts as much as a duel. The changes add up to 0.
 */
export function ratingChanges(players: readonly RatedPlayer[]): number[] {
  const differences = players.map((a) =>
    players.flatMap((b) => {
      const score = scoreOf(a, b);
      return score === undefined ? [] : score - 1 / (1 + 10 ** ((b.rating - a.rating) / 400));
    }),
  );
  const mostOpponents = Math.max(1, ...differences.map(({ length }) => length));
  return differences.map((own) => (K_FACTOR * own.reduce((a, b) => a + b, 0)) / mostOpponents);
}
