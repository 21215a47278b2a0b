import { show } from '@arenakit/base';
import { InvalidArgumentError, type GameTypes, type Round } from '@arenakit/core';
import type { Side } from './scores.js';

/** The state of a round that a victory condition receives. */
export interface Standings<G extends GameTypes = GameTypes> {
  readonly round: Round<G>;
  /** The sides, with the best score first. */
  readonly sides: readonly Side[];
  /** True when the time of the last stage of play has run out. */
  readonly timeUp: boolean;
}

/** The side that has won, a draw, or a stage in which play continues. */
export type Verdict = Side | 'draw' | { readonly playOn: string };

/** Decides whether a play is over. Returns undefined if there is no verdict yet. */
export type Condition<G extends GameTypes = GameTypes> = (
  standings: Standings<G>,
) => Verdict | undefined;

function leaderOf([first, second]: readonly Side[]): Side | undefined {
  return first?.score === second?.score ? undefined : first;
}

/**
 * Returns a condition in which the last player or team in play wins. If the last sides go out in
 * the same tick, the result is a draw.
 *
 * @example
 * ```ts
 * import { lastStanding, victory } from 'arenakit/match';
 *
 * mg.use(victory).when(lastStanding());
 * ```
 */
export function lastStanding(): Condition {
  return ({ sides }) => {
    const standing = sides.filter((side) => side.standing);
    return standing.length > 1 ? undefined : (standing[0] ?? 'draw');
  };
}

/**
 * Returns a condition in which the first side to reach a score wins. If several sides reach it in
 * the same tick, the highest score wins, and equal scores are a draw.
 *
 * @example
 * ```ts
 * import { firstTo, victory } from 'arenakit/match';
 *
 * mg.use(victory).when(firstTo(10));
 * ```
 */
export function firstTo(score: number): Condition {
  if (!Number.isFinite(score) || score <= 0) {
    throw new InvalidArgumentError(`firstTo takes a score above 0, not ${show(score)}.`);
  }
  return ({ sides }) =>
    sides.some((side) => side.score >= score) ? (leaderOf(sides) ?? 'draw') : undefined;
}

/** The options of `bestScore`. Without `overtime`, a tie is a draw. */
export interface BestScoreOptions {
  /**
   * The stage that follows a tie. Its phase must be `playing`. The first side to lead in it wins.
   */
  readonly overtime?: string | undefined;
}

/**
 * Returns a condition in which the best score wins when the time is up.
 *
 * @example
 * ```ts
 * import { bestScore, victory } from 'arenakit/match';
 *
 * mg.use(victory).when(bestScore());
 * ```
 */
export function bestScore({ overtime }: BestScoreOptions = {}): Condition {
  return ({ round, sides, timeUp }) => {
    const leader = leaderOf(sides);
    if (round.stage === overtime) return leader ?? (timeUp ? 'draw' : undefined);
    if (!timeUp) return undefined;
    return leader ?? (overtime === undefined ? 'draw' : { playOn: overtime });
  };
}
