import type { Events, MGPlayer } from '@arenakit/core';
import type { Contestants } from './contestants.js';

/**
 * If there are no winners, the contestants who are still in play have a draw. So do the last
 * contestants, if they go out in the same tick. A contestant who went out earlier, or who left
 * before the decision, has a loss.
 */
export type Outcome = 'win' | 'loss' | 'draw';

/** The result of one play for one contestant. */
export interface PlayerResult {
  /** The player may have left the round already. */
  readonly player: MGPlayer;
  readonly outcome: Outcome;
}

/** The facts about a play at the moment when it stopped. Later events do not change them. */
export interface PlaySummary {
  readonly contestants: readonly MGPlayer[];
  /** The contestants who were still in the round. */
  readonly stayed: ReadonlySet<MGPlayer>;
  /** The contestants who have a draw if nobody wins. */
  readonly unbeaten: ReadonlySet<MGPlayer>;
  readonly diedTogether: boolean;
  readonly longEnough: boolean;
}

interface SummaryOptions {
  readonly longEnough: boolean;
  /** In a recording of release 0.1.0, everyone who stayed shares a draw. */
  readonly legacyRules: boolean;
}

export function summarize(contestants: Contestants, options: SummaryOptions): PlaySummary {
  const { all, unbeaten, diedTogether } = contestants;
  const { longEnough, legacyRules } = options;
  const stayed = new Set(all.filter(({ inRound }) => inRound));
  return {
    contestants: all,
    stayed,
    unbeaten: legacyRules ? stayed : new Set(unbeaten),
    diedTogether: diedTogether && !legacyRules,
    longEnough,
  };
}

export function resultOf(
  summary: PlaySummary,
  winners: readonly MGPlayer[],
): Omit<Events['match:decided'], 'round'> {
  const won = new Set(winners.map(({ id }) => id));
  const results = summary.contestants.map((player): PlayerResult => {
    if (won.size > 0) return { player, outcome: won.has(player.id) ? 'win' : 'loss' };
    return { player, outcome: summary.unbeaten.has(player) ? 'draw' : 'loss' };
  });
  const rated = summary.longEnough;
  const rewarded = rated ? results.filter(({ player }) => summary.stayed.has(player)) : [];
  return { results, rewarded, rated };
}
