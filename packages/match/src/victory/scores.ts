import { groupBy, show } from '@arenakit/base';
import { InvalidArgumentError, type Feature, type MGPlayer, type Round } from '@arenakit/core';
import { isStanding } from '../play/contestants.js';
import { perPlay } from '../play/timing.js';
import { results } from '../play/results.js';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /**
     * Points have been added. `score` is the team's new score, or the player's if there is no team.
     */
    'score:changed': {
      readonly round: Round;
      readonly player: MGPlayer | undefined;
      readonly team: string | undefined;
      readonly points: number;
      readonly score: number;
    };
  }
}

/** A team, or a player who has no team. */
export interface Side {
  readonly team: string | undefined;
  /** The side's players who are still in the round, in play or out. The list is never empty. */
  readonly players: readonly MGPlayer[];
  readonly score: number;
  /** Whether any of the side's players is in play or is waiting to respawn. */
  readonly standing: boolean;
}

/**
 * Keeps the scores. They start at 0 in each play, and can still be read while the play ends. Points
 * may be negative.
 */
export interface Scores {
  /** Adds points for the player and for their team. The default is 1 point. */
  add(player: MGPlayer, points?: number): void;
  addToTeam(round: Round, team: string, points?: number): void;
  of(player: MGPlayer): number;
  /** Returns a team's score. It includes the points of players who have left. */
  ofTeam(round: Round, team: string): number;
  /** Returns the sides that still have a player in the round, with the best score first. */
  sides(round: Round): Side[];
}

/**
 * Counts points for players and teams.
 *
 * @example
 * ```ts
 * import { scores } from 'arenakit/match';
 *
 * const points = mg.use(scores);
 * mg.on('player:died', ({ killer }) => killer && points.add(killer));
 * ```
 */
export const scores: Feature<Scores> = {
  name: 'scores',
  shared: true,
  install: () => (mg) => {
    const scoresIn = perPlay(mg, () => new Map<MGPlayer | string, number>());
    const roundResults = mg.use(results);
    const scoreOf = (round: Round, side: MGPlayer | string): number =>
      scoresIn(round).get(side) ?? 0;

    function keepScore({ round, player }: { round: Round; player: MGPlayer }): void {
      if (player.previous) scoresIn(round).set(player, scoreOf(round, player.previous));
    }
    mg.on('player:joined', keepScore, Infinity);

    function add(round: Round, points: number, player?: MGPlayer, team = player?.team): void {
      if (!Number.isFinite(points)) {
        throw new InvalidArgumentError(`Points must be a number, not ${show(points)}.`);
      }
      let score = 0;
      for (const side of [player, team]) {
        if (side === undefined) continue;
        score = scoreOf(round, side) + points;
        scoresIn(round).set(side, score);
      }
      round.emit('score:changed', { round, player, team, points, score });
    }

    return {
      add: (player, points = 1) => add(player.round, points, player),
      addToTeam: (round, team, points = 1) => add(round, points, undefined, team),
      of: (player) => scoreOf(player.round, player),
      ofTeam: scoreOf,
      sides(round) {
        const present = roundResults.contestants(round).filter(({ inRound }) => inRound);
        return groupBy(present, (player) => player.team ?? player)
          .map((players) => ({
            team: players[0].team,
            players,
            score: scoreOf(round, players[0].team ?? players[0]),
            standing: players.some(isStanding),
          }))
          .sort((a, b) => b.score - a.score);
      },
    };
  },
};
