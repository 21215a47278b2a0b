import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Feature,
  type KnownPlayer,
  type Location,
  type Minigame,
} from '@arenakit/core';
import { NotLoadedError, type DataCollection } from '@arenakit/data';
import type { Text } from '@arenakit/text';
import type { Label } from '@arenakit/ui';
import * as z from 'zod/mini';
import { commandOffers } from '../play/command-offers.js';
import { checkOptions, onlyOnce, optionalLabel } from '../play/options.js';
import { LeaderboardHolograms, type HologramOptions } from './leaderboard-holograms.js';
import { LeaderboardSet, BUILT_IN, valueIn, type BuiltInStat } from './leaderboard-set.js';
import { OnDemandLeaderboards } from './on-demand-leaderboards.js';
import type { Placing, Ranking } from './ranking.js';
import { ratingChanges } from './rating.js';
import { INITIAL_RATING, records, type PlayerRecord } from './records.js';
import {
  createSignIndex,
  LeaderboardSigns,
  type LeaderboardSignOptions,
} from './leaderboard-signs.js';

/** A game's counters, ratings and leaderboards. Reads come from memory, and changes are atomic. */
export interface Stats<Counter extends string = string> {
  /**
   * Adds to a counter. The default amount is 1. The change counts at once, even if the player is
   * offline or the round is abandoned later.
   */
  add(player: KnownPlayer, counter: Counter, amount?: number): void;
  /**
   * Returns a player's value. A player without a record has a rating of 1000, and 0 for the rest.
   */
  get(player: KnownPlayer, stat: Counter | BuiltInStat): number;
  /**
   * Returns the best players, ten by default. A player whose value is 0 is not listed. With over
   * 2,000 records, the list is empty for the first seconds after a start, while they load.
   */
  top(stat: Counter | BuiltInStat, count?: number): Placing[];
  /**
   * Returns the player's line of a leaderboard. Returns undefined if their value is 0, or, for the
   * rating, if they have no result yet. Like `top`, it finds nobody while the records load.
   */
  placingOf(player: KnownPlayer, stat: Counter | BuiltInStat): Placing | undefined;
  /** Shows one line of a leaderboard on a sign, for as long as the plugin is loaded. */
  addSign(location: Location, options: LeaderboardSignOptions<Counter | BuiltInStat>): void;
  /** Shows the best players in a floating text, for as long as the plugin is loaded. */
  addHologram(location: Location, options: HologramOptions<Counter | BuiltInStat>): void;
}

/** The best players in one stat. */
export interface Leaderboard {
  readonly stat: string;
  /** The stat's label, in the game's default language. */
  readonly label: Text;
  readonly top: readonly Placing[];
}

/** The API that `mg.use(stats)` returns. */
export interface StatsFeature {
  /** Defines the game's own counters, each with its label. Call this only once, in `setup`. */
  define<Counter extends string = never>(
    counters?: Readonly<Record<Counter, Label>>,
  ): Stats<Counter>;
  /**
   * Returns the best players in every stat, ten by default. The list is empty until the records
   * have loaded. A game that defines no stats has only wins, losses and draws, and the first call
   * starts loading them.
   */
  leaderboards(count?: number): Leaderboard[];
}

const DEFAULT_TOP_COUNT = 10;

function checkCounters(mg: Minigame, counters: object): void {
  const isValidName = (name: string): boolean =>
    /^[a-z][\w-]*$/i.test(name) && !BUILT_IN.some((taken) => taken === name.toLowerCase());
  const schema = z
    .record(z.string(), optionalLabel())
    .check(
      z.refine(
        (all) => Object.keys(all).every(isValidName),
        `expected names of letters, digits, - and _, other than ${BUILT_IN.join(', ')}`,
      ),
    );
  checkOptions(mg, 'The counters', schema, counters);
}

function rateRounds(mg: Minigame, all: DataCollection<PlayerRecord>): void {
  /** Until the storage backend has answered for the first time, everyone has the initial rating. */
  function ratingOf({ id }: KnownPlayer): number {
    try {
      return all.get(id)?.rating ?? INITIAL_RATING;
    } catch (error) {
      if (error instanceof NotLoadedError) return INITIAL_RATING;
      throw error;
    }
  }
  mg.on('match:decided', ({ results, rated }) => {
    if (!rated) return;
    const changes = ratingChanges(
      results.map(({ player, outcome }) => ({
        rating: ratingOf(player),
        outcome,
        team: player.team,
      })),
    );
    for (const [index, { player }] of results.entries()) {
      // The change is added to the stored rating, so that another server's change is not lost.
      mg.use(records).update(player, (draft) => (draft.rating += changes[index] ?? 0));
    }
  });
}

function leaderboardsOf(boards: LeaderboardSet | undefined, count: number): Leaderboard[] {
  if (!boards) return [];
  try {
    return boards.stats.map((stat) => ({
      stat,
      label: boards.labelOf(stat),
      top: boards.of(stat).slice(0, count),
    }));
  } catch (error) {
    if (error instanceof NotLoadedError) return [];
    throw error;
  }
}

function addStatsCommands(
  mg: Minigame,
  all: DataCollection<PlayerRecord>,
  boards: LeaderboardSet,
  counters: readonly string[],
): void {
  mg.use(records).addReportLines((record, locale) =>
    ['rating', ...counters].map((stat) => [
      'arenakit.stats.line',
      { stat: boards.labelOf(stat, locale), value: valueIn(record, stat) },
    ]),
  );

  mg.use(commandOffers).offer({
    name: 'top',
    choices: boards.stats,
    run({ sender, player, choice: stat = 'rating', reply }) {
      if (all.isLoadingLate) return reply('arenakit.stats.loading');
      const best = boards.of(stat).slice(0, DEFAULT_TOP_COUNT);
      const own = player && boards.of(stat).find(player.id);
      if (own && !best.some(({ id }) => id === own.id)) best.push(own);
      const heading = best.length > 0 ? 'arenakit.stats.top' : 'arenakit.stats.nobody';
      reply(heading, { stat: boards.labelOf(stat, sender.locale) });
      for (const placing of best) reply('arenakit.stats.placing', { ...placing });
    },
  });
}

/**
 * Adds a rating, the game's own counters, and leaderboards that a command, signs and holograms can show.
 *
 * @example
 * ```ts
 * import { stats } from 'arenakit/match';
 *
 * const gameStats = mg.use(stats).define({ kills: 'Kills' });
 * mg.on('player:died', ({ killer }) => killer && gameStats.add(killer, 'kills'));
 * ```
 */
export const stats: Feature<StatsFeature> = {
  name: 'stats',
  shared: true,
  install(engine) {
    const signIndex = createSignIndex(engine);
    return (mg) => {
      const markDefined = onlyOnce(mg, 'its stats');
      const onDemand = new OnDemandLeaderboards(mg);
      let defined: LeaderboardSet | undefined;
      return {
        leaderboards: (count = DEFAULT_TOP_COUNT) =>
          leaderboardsOf(defined ?? onDemand.boards, count),
        define(counters: Readonly<Record<string, Label>> = {}) {
          checkCounters(mg, counters);
          markDefined();
          const all = mg.use(records).openAll();
          const boards = new LeaderboardSet(mg, all, BUILT_IN, counters);
          defined = boards;
          const signs = new LeaderboardSigns(engine, mg, boards, signIndex);
          const holograms = new LeaderboardHolograms(engine, mg, boards);
          rateRounds(mg, all);
          addStatsCommands(mg, all, boards, Object.keys(counters));

          function rankingOf(stat: string): Ranking | undefined {
            boards.labelOf(stat);
            return all.isLoadingLate ? undefined : boards.of(stat);
          }

          return {
            add(player, counter, amount = 1) {
              boards.labelOf(counter);
              if (!Object.hasOwn(counters, counter) || !Number.isFinite(amount)) {
                throw new InvalidArgumentError(
                  `add takes one of the game's own counters and a number, not ${show(counter)} and ${show(amount)}.`,
                );
              }
              mg.use(records).update(player, (draft) => {
                draft.counters[counter] = valueIn(draft, counter) + amount;
              });
            },
            get(player, stat) {
              boards.labelOf(stat);
              return valueIn(all.getOrDefault(player.id), stat);
            },
            top: (stat, count = DEFAULT_TOP_COUNT) => rankingOf(stat)?.slice(0, count) ?? [],
            placingOf: (player, stat) => rankingOf(stat)?.find(player.id),
            addSign: (location, options) => void signs.add(location, options),
            addHologram: (location, options) => void holograms.add(location, options),
          };
        },
      };
    };
  },
};
