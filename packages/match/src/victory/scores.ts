import { groupBy, show } from '@arenakit/base';
import { InvalidArgumentError, type Feature, type MGPlayer, type Round } from '@arenakit/core';
import { respawnChecks } from './respawn-checks.js';
import { perPlay } from '../play/timing.js';
import { results } from '../play/results.js';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /** `score` is the team's if there is one, and otherwise the player's. */
    'score:changed': {
      readonly round: Round;
      readonly player: MGPlayer | undefined;
      readonly team: string | undefined;
      readonly points: number;
      readonly score: number;
    };
  }
}

/** A team, or a player who has none. */
export interface Side {
  readonly team: string | undefined;
  /** Those still in the round, whether in play or out. Never empty. */
  readonly players: readonly MGPlayer[];
  readonly score: number;
  /** Whether any of them is in play, or waiting to respawn. */
  readonly standing: boolean;
}

/** Scores start at 0 with each play, and can still be read as it ends. Points may be negative. */
export interface Scores {
  /** For the player and for their team. The default is 1. */
  add(player: MGPlayer, points?: number): void;
  addToTeam(round: Round, team: string, points?: number): void;
  of(player: MGPlayer): number;
  /** It keeps the points of those who have left. */
  ofTeam(round: Round, team: string): number;
  /** The sides that still have a player in the round, best score first. */
  sides(round: Round): Side[];
}

/** Points for players and teams. */
export const scores: Feature<Scores> = {
  name: 'scores',
  shared: true,
  install: () => (mg) => {
    const scoresIn = perPlay(mg, () => new Map<MGPlayer | string, number>());
    const roundResults = mg.use(results);
    const checks = mg.use(respawnChecks);
    const isRespawning = (player: MGPlayer): boolean => checks.all.some((check) => check(player));
    const scoreOf = (round: Round, side: MGPlayer | string): number =>
      scoresIn(round).get(side) ?? 0;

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
            standing: players.some((player) => !player.spectating || isRespawning(player)),
          }))
          .sort((a, b) => b.score - a.score);
      },
    };
  },
};
