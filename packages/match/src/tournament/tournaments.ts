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
import type { TournamentRules } from './match-runner.js';
import type { Entrant } from './bracket.js';
import { offerCommands } from './commands.js';
import { Tournament } from './tournament.js';

/** One that is started by command has the defaults. */
export interface TournamentOptions {
  /** Where it may be played. The default is anywhere. */
  readonly arenas?: readonly string[] | undefined;
  /** Seconds before each match. The default is 10. */
  readonly pause?: number | undefined;
  /** Seconds for which a side may be offline or in another round when it is due. The default is 60. */
  readonly forfeitAfter?: number | undefined;
  /** How often a draw is played again before the better seed goes through. The default is 2. */
  readonly replays?: number | undefined;
}

/** A tournament does not outlast a reload or a restart. */
export interface Tournaments {
  /** The one that is running, or else the last. */
  readonly current: Tournament | undefined;
  /** At least two entrants, the best seed first. A list of players is one side. One runs at a time. */
  start(
    entrants: readonly (KnownPlayer | readonly KnownPlayer[])[],
    options?: TournamentOptions,
  ): Tournament;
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
    return Object.freeze({ seed: index + 1, name, ids: players.map(({ id }) => id) });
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

/** Whether an arena seats the two largest sides, who may have to meet. */
function fits(mg: Minigame, sizes: readonly number[], arenas?: readonly string[]): boolean {
  const [first = 0, second = 0] = [...sizes].sort((a, b) => b - a);
  return mg
    .use(listings)
    .couldOffer(
      ({ arena, freeSeats }) => freeSeats >= first + second && (arenas?.includes(arena) ?? true),
    );
}

/** Single-elimination brackets over a game's rounds, with `/<game> tournament` to run one. */
export const tournaments: Feature<Tournaments> = {
  name: 'tournaments',
  shared: true,
  install: (engine) => (mg) => {
    let current: Tournament | undefined;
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
    };
    offerCommands(mg, api, (sizes) => fits(mg, sizes));
    return api;
  },
};
