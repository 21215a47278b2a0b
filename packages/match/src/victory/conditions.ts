import { show } from '@arenakit/base';
import { InvalidArgumentError, type GameTypes, type Round } from '@arenakit/core';
import type { Side } from './scores.js';

/** What a condition judges. */
export interface Standings<G extends GameTypes = GameTypes> {
  readonly round: Round<G>;
  /** Best score first. */
  readonly sides: readonly Side[];
  /** True when the time of the last stage of play has run out. */
  readonly timeUp: boolean;
}

/** The side that has won, a draw, or a stage in which to play on. */
export type Verdict = Side | 'draw' | { readonly playOn: string };

/** Gives undefined while it has nothing to say. */
export type Condition<G extends GameTypes = GameTypes> = (
  standings: Standings<G>,
) => Verdict | undefined;

function leaderOf([first, second]: readonly Side[]): Side | undefined {
  return first?.score === second?.score ? undefined : first;
}

/** The last player or team in play wins. If the last ones fall in the same tick, it is a draw. */
export function lastStanding(): Condition {
  return ({ sides }) => {
    const standing = sides.filter((side) => side.standing);
    return standing.length > 1 ? undefined : (standing[0] ?? 'draw');
  };
}

/** Of several who reach it in the same tick, the best wins, and equals draw. */
export function firstTo(score: number): Condition {
  if (!Number.isFinite(score) || score <= 0) {
    throw new InvalidArgumentError(`firstTo takes a score above 0, not ${show(score)}.`);
  }
  return ({ sides }) =>
    sides.some((side) => side.score >= score) ? (leaderOf(sides) ?? 'draw') : undefined;
}

/** Without `overtime`, a tie is a draw. */
export interface BestScoreOptions {
  /** A stage of phase `playing` that a tie leads to. There the first to lead wins. */
  readonly overtime?: string | undefined;
}

/** The best score wins when time is up. */
export function bestScore({ overtime }: BestScoreOptions = {}): Condition {
  return ({ round, sides, timeUp }) => {
    const leader = leaderOf(sides);
    if (round.stage === overtime) return leader ?? (timeUp ? 'draw' : undefined);
    if (!timeUp) return undefined;
    return leader ?? (overtime === undefined ? 'draw' : { playOn: overtime });
  };
}
