import { Stage, type EndReason, type Feature, type MGPlayer, type Round } from '@arenakit/core';
import { onPlayBegin, perPlay } from './timing.js';

/**
 * If there are no winners, every contestant who is still in the round has a draw. A contestant who
 * has left has a loss.
 */
export type Outcome = 'win' | 'loss' | 'draw';

/** The result of one play for one contestant. */
export interface PlayerResult {
  /** The player may have left the round already. */
  readonly player: MGPlayer;
  readonly outcome: Outcome;
}

declare module '@arenakit/core' {
  interface FeatureEvents {
    /**
     * A play has ended in a win or a draw. The players who stayed to the end are still in the
     * round.
     */
    'match:decided': { readonly round: Round; readonly results: readonly PlayerResult[] };
  }
}

/**
 * Tracks the contestants of each play. A play counts only if `round.end`, a verdict or the time
 * limit ends it.
 */
export interface Results {
  /**
   * Returns everyone who has taken part in this play, even if they are out or have left. Players
   * who only watched are not included.
   */
  contestants(round: Round): readonly MGPlayer[];
  /** Ends the round without a result for any player. */
  abandon(round: Round): void;
}

const COUNTED_END_REASONS: readonly EndReason[] = ['request', 'time'];

/**
 * Works out who took part in a play, and each player's outcome. Stats, rewards and victory use this
 * feature.
 *
 * @example
 * ```ts
 * import { results } from 'arenakit/match';
 *
 * mg.use(results);
 * mg.on('match:decided', (event) => {
 *   for (const { player, outcome } of event.results) mg.log.info(`${player.name}: ${outcome}`);
 * });
 * ```
 */
export const results: Feature<Results> = {
  name: 'results',
  shared: true,
  install: () => (mg) => {
    /** The key is the player's id, so that a player who leaves and comes back counts once. */
    const contestantsById = perPlay(mg, () => new Map<string, MGPlayer>());
    /**
     * During a stage change, `round.end` takes effect later. This set keeps the request until then.
     */
    const abandoning = new WeakSet<Round>();
    const abandoned = new WeakMap<Round, boolean>();
    mg.on('round:end', ({ round }) => abandoned.set(round, abandoning.delete(round)));

    function addContestant({ player }: { player: MGPlayer }): void {
      const { round, spectating } = player;
      if (round.phase === Stage.PLAYING && !spectating)
        contestantsById(round).set(player.id, player);
    }
    onPlayBegin(mg, (round) => {
      abandoning.delete(round);
      for (const player of round.alivePlayers) contestantsById(round).set(player.id, player);
    });
    mg.on('player:joined', addContestant, Infinity);
    mg.on('player:spectating', addContestant, Infinity);

    const contestants = (round: Round): MGPlayer[] => [...contestantsById(round).values()];

    mg.on(
      'round:ended',
      ({ round, reason, winners }) => {
        if (abandoned.get(round) || !COUNTED_END_REASONS.includes(reason)) return;
        const won = new Set(winners.map(({ id }) => id));
        const all = contestants(round).map((player): PlayerResult => {
          if (won.size > 0) return { player, outcome: won.has(player.id) ? 'win' : 'loss' };
          return { player, outcome: player.inRound ? 'draw' : 'loss' };
        });
        if (all.length > 0) round.emit('match:decided', { round, results: all });
      },
      -Infinity,
    );

    return {
      contestants,
      abandon(round) {
        abandoning.add(round);
        round.end();
      },
    };
  },
};
