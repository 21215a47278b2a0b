import { actions } from '@arenakit/actions';
import {
  localesOf,
  matchName,
  readData,
  valueOrThrow,
  type FileOptions,
  type ReadResult,
} from '@arenakit/actions/internal';
import type { Feature, FeatureContext, GameMap, Minigame, Plugin } from '@arenakit/core';
import { kits, lives, scores, teams } from '@arenakit/match';
import { standard } from '../standard/library.js';
import { matchParts } from '../standard/match-parts.js';
import { buildArena } from './arena.js';
import { setUpBalances } from './balances.js';
import { DISPLAYS, showDisplays } from './displays.js';
import { limitExplosions } from './explosions.js';
import { blueprintFormat, type GamePlan } from './format.js';
import { setUpGenerators } from './generators.js';
import { kitOptions } from './kits.js';
import { labelsOf } from './labels.js';
import { setUpLoot } from './loot.js';
import { setUpShops } from './shops.js';
import { stagesOf } from './stages.js';
import { teamOptions } from './teams.js';
import { setUpVictory } from './victory.js';

/** Returns the engine's `FeatureContext`, through which a blueprint reaches the host's worlds. */
const featureContext: Feature<FeatureContext> = {
  name: 'blueprint',
  shared: true,
  install: (engine) => () => engine,
};

function setUpMatch(mg: Minigame, game: GamePlan): void {
  const { victory } = game;
  const hasTeams = Object.keys(game.teams).length > 0;
  const hasKits = Object.keys(game.kits).length > 0;
  const count = game.lives ?? (victory['last-standing'] ? 1 : 'unlimited');
  const labelOf = labelsOf(mg, game.messages);
  mg.use(scores);
  mg.use(matchParts).register({
    teams: hasTeams ? mg.use(teams).define(teamOptions(game.teams)) : undefined,
    kits: hasKits ? mg.use(kits).define(kitOptions(game.kits)) : undefined,
    lives: mg.use(lives).define({
      lives: count === 'unlimited' ? undefined : count,
      respawnDelay: game['respawn-delay'],
    }),
    loot: setUpLoot(mg, game.loot),
    generators: setUpGenerators(mg, mg.use(featureContext), game.generators, labelOf),
  });
  setUpBalances(mg, game.balances, labelOf);
  setUpShops(mg, game.shops, labelOf);
  setUpVictory(mg, victory);
  const scored = victory['first-to'] !== undefined || victory['best-score'];
  showDisplays(mg, game.show ?? DISPLAYS.filter((display) => scored || display !== 'scores'));
}

/** Checks the plain data of a blueprint, and returns it with every problem that was found. */
export const readBlueprint = (data: unknown, options?: FileOptions): ReadResult<GamePlan> =>
  readData(blueprintFormat(), data, { ...options, libraries: [standard()], inGame: true });

/**
 * Creates a game's plugin from the plain data of a blueprint. Throws an `InvalidRulesError` that
 * lists every error in the data. If the arena names a `map`, load it and pass it in the options.
 *
 * @example
 * ```ts
 * import { blueprintPlugin } from 'arenakit/blueprint';
 *
 * export default blueprintPlugin({
 *   name: 'Sumo',
 *   config: { minPlayers: 2, overrideDeath: true },
 *   arena: {
 *     spawns: ['196.5 65 0.5', '204.5 65 0.5'],
 *     bounds: { from: '190 60 -10', to: '210 80 10' },
 *     build: { from: '194 64 -6', to: '206 64 6', block: 'clay' },
 *   },
 *   victory: 'last-standing',
 *   rules: [{ when: { border: 'bottom' }, do: 'lose-life' }],
 * });
 * ```
 */
export function blueprintPlugin(data: unknown): Plugin;
/** Pass `map` for a blueprint whose arena names a map. */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- With one signature, `list.map(blueprintPlugin)` does not compile.
export function blueprintPlugin(data: unknown, options?: { readonly map?: GameMap }): Plugin;
export function blueprintPlugin(data: unknown, options: { readonly map?: GameMap } = {}): Plugin {
  return pluginOfBlueprint(readBlueprint(data), options.map);
}

export function pluginOfBlueprint(reading: ReadResult<GamePlan>, map?: GameMap): Plugin {
  const game = valueOrThrow(reading);
  const { locales, defaultLocale } = localesOf(game.messages, game.config.defaultLocale);
  const stages = [...(reading.names.get('stage')?.keys() ?? [])];
  return {
    name: game.name,
    version: game.version,
    locales,
    config: { ...game.config, defaultLocale },
    stages: stagesOf(game.stages, (name) => matchName(name, stages) ?? name),
    setup(mg) {
      if (game.arena) buildArena(mg, mg.use(featureContext), game.arena, game.teams, map);
      setUpMatch(mg, game);
      if (game.explosions) limitExplosions(mg, mg.use(featureContext), game.explosions);
      mg.use(actions).open(reading).start(game.rules);
    },
  };
}
