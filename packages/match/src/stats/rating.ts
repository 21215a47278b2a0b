import type { Outcome } from '../play/results.js';

export interface RatedPlayer {
  readonly rating: number;
  readonly outcome: Outcome;
  readonly team: string | undefined;
}

/** The most that one round can win or lose. */
const K_FACTOR = 32;
const OUTCOME_RANK = { win: 2, draw: 1, loss: 0 };

/** What `a` scored against `b`, from 0 to 1, if the round settled anything between them. */
function scoreOf(a: RatedPlayer, b: RatedPlayer): number | undefined {
  if (a.outcome !== b.outcome) return Number(OUTCOME_RANK[a.outcome] > OUTCOME_RANK[b.outcome]);
  const opposed = a !== b && (a.team === undefined || a.team !== b.team);
  return a.outcome === 'draw' && opposed ? 0.5 : undefined;
}

/** Elo between each two opponents, scaled so that a round of any size weighs as a duel. They sum to 0. */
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
