import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Feature,
  type KnownPlayer,
  type Minigame,
} from '@arenakit/core';
import { listings } from '@arenakit/matchmaking';
import * as z from 'zod/mini';
import { checkOptions } from '../play/options.js';
import { definedTeams } from '../teams/defined-teams.js';
import type { TournamentRules } from './match-runner.js';
import type { Entrant } from './bracket.js';
import { offerCommands } from './commands.js';
import { seats } from './round-finder.js';
import { SignUps } from './sign-ups.js';
import { Tournament } from './tournament.js';

/** The options of a tournament. A tournament that is started by a command uses the defaults. */
export interface TournamentOptions {
  /** The arenas in which matches may be played. The default is every arena. */
  readonly arenas?: readonly string[] | undefined;
  /** The number of seconds before each match. The default is 10. */
  readonly pause?: number | undefined;
  /**
   * How many seconds a side may be offline or in another round when its match should begin. After
   * that, the side loses the match. A match waits as long for an arena before it takes one from players
   * who are only waiting. The default is 60.
   */
  readonly forfeitAfter?: number | undefined;
  /** How many times a drawn match is played again before the better seed wins. The default is 2. */
  readonly replays?: number | undefined;
}

/** Starts a game's tournaments. A tournament does not survive a reload or a restart. */
export interface Tournaments {
  /** The tournament that is running, or else the most recent one. */
  readonly current: Tournament | undefined;
  /**
   * Starts a tournament with at least two entrants, listed with the best seed first. A list of
   * players counts as one entrant. Only one tournament can run at a time.
   */
  start(
    entrants: readonly (KnownPlayer | readonly KnownPlayer[])[],
    options?: TournamentOptions,
  ): Tournament;
  /**
   * @internal Starts a tournament of the players who have signed up. If that is not possible, it
   * returns the key of the message that says why.
   */
  startSignedUp(options?: TournamentOptions): string | undefined;
}

function readEntrants(
  mg: Minigame,
  given: readonly (KnownPlayer | readonly KnownPlayer[])[],
): Entrant[] {
  const someone = z.custom((value) => 'id' in Object(value), 'expected a player');
  const side = z.union([someone, z.array(someone).check(z.minLength(1))], 'expected a player');
  checkOptions(mg, 'The entrants', z.array(side).check(z.minLength(2)), given);
  const seen = new Set<string>();
  return given.map((each, index) => {
    const players = [each].flat();
    for (const { id, name } of players) {
      if (seen.has(id)) throw new InvalidArgumentError(`${show(name)} is entered twice.`);
      seen.add(id);
    }
    const name = players.map((player) => player.name).join(' & ');
    return Object.freeze({ seed: index + 1, name, ids: players.map(({ id }) => id), players });
  });
}

function readRules(mg: Minigame, options: TournamentOptions): TournamentRules {
  const count = z.optional(z.int().check(z.gte(0)));
  const schema = z.strictObject({
    arenas: z.optional(z.array(z.string()).check(z.minLength(1))),
    pause: count,
    forfeitAfter: count,
    replays: count,
  });
  checkOptions(mg, 'A tournament', schema, options);
  const { pause = 10, forfeitAfter = 60, replays = 2 } = options;
  const arenas = options.arenas?.map((name) => mg.requireArena(name).id);
  return { arenas, pause, forfeitAfter, replays };
}

/** Returns whether an arena and the teams have room for the two largest sides, which may have to meet. */
function fits(mg: Minigame, sizes: readonly number[], arenas?: readonly string[]): boolean {
  const [first = 0, second = 0] = [...sizes].sort((a, b) => b - a);
  const teamSizes = mg.use(definedTeams).all.map(({ size }) => size);
  const [largest = Infinity, next = Infinity] = teamSizes.sort((a, b) => b - a);
  if (first > largest || second > next) return false;
  return mg.use(listings).couldOffer(seats(first + second, arenas));
}

/**
 * Plays single-elimination brackets in a game's rounds, and adds the `/<game> tournament` commands.
 *
 * @example
 * ```ts
 * import type { Player } from 'arenakit';
 * import { tournaments } from 'arenakit/match';
 *
 * const cups = mg.use(tournaments);
 *
 * function startCup(players: readonly Player[]): void {
 *   cups.start(players, { pause: 5 });
 * }
 * ```
 */
export const tournaments: Feature<Tournaments> = {
  name: 'tournaments',
  shared: true,
  install: (engine) => (mg) => {
    let current: Tournament | undefined;
    const signUps = new SignUps(mg);
    const api: Tournaments = {
      get current() {
        return current;
      },
      start(given, options = {}) {
        if (current?.running) {
          throw new InvalidArgumentError(`${mg.name} has a tournament running. Cancel it first.`);
        }
        const entrants = readEntrants(mg, given);
        const rules = readRules(mg, options);
        const sizes = entrants.map(({ ids }) => ids.length);
        if (!fits(mg, sizes, rules.arenas)) {
          throw new InvalidArgumentError(`No arena of ${mg.name} seats the two largest entrants.`);
        }
        current = new Tournament(engine, mg, entrants, rules);
        return current;
      },
      startSignedUp(options = {}) {
        const { entrants } = signUps;
        const sizes = entrants.map(({ length }) => length);
        if (current?.running) return 'arenakit.tournament.running';
        if (entrants.length < 2) return 'arenakit.tournament.too-few';
        if (!fits(mg, sizes, readRules(mg, options).arenas)) return 'arenakit.tournament.too-large';
        signUps.clear();
        api.start(entrants, options);
        return undefined;
      },
    };
    offerCommands(engine, mg, api, signUps);
    engine.plugins.watch(mg, {
      unloading() {
        current?.cancel();
        mg.locale.send(signUps.entrants.flat(), 'arenakit.tournament.signed-off');
        return Promise.resolve();
      },
    });
    return api;
  },
};
