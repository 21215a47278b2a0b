import { Stage, type EndReason, type Feature, type MGPlayer, type Round } from '@arenakit/core';
import { onPlayBegin, perPlay } from './timing.js';

/** Without winners, all who are still in the round draw. Whoever has left loses. */
export type Outcome = 'win' | 'loss' | 'draw';

/** How a play went for one contestant. */
export interface PlayerResult {
  /** They may have left. */
  readonly player: MGPlayer;
  readonly outcome: Outcome;
}

declare module '@arenakit/core' {
  interface FeatureEvents {
    /** A play has come to a win or a draw. Those who stayed to the end are still in the round. */
    'match:decided': { readonly round: Round; readonly results: readonly PlayerResult[] };
  }
}

/** A play counts only if it is ended by `round.end`, a verdict or its time. */
export interface Results {
  /** Everyone who has played in this play, even if they are out or have left. Nobody who only watched. */
  contestants(round: Round): readonly MGPlayer[];
  /** Ends the round so that it counts for nobody. */
  abandon(round: Round): void;
}

const COUNTED_END_REASONS: readonly EndReason[] = ['request', 'time'];

/** Who took part in a play, and how it went for each. Stats, rewards and victory build on it. */
export const results: Feature<Results> = {
  name: 'results',
  shared: true,
  install: () => (mg) => {
    /** By id, so that someone who leaves and comes back counts once. */
    const contestantsById = perPlay(mg, () => new Map<string, MGPlayer>());
    /** An end that is asked for during a stage change comes later, so the wish is kept until then. */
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
