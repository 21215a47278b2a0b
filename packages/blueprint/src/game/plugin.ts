import { actions } from '@arenakit/actions';
import {
  localesOf,
  readData,
  spelledAs,
  valueOf,
  type FileOptions,
  type Reading,
} from '@arenakit/actions/internal';
import type { Feature, FeatureContext, Minigame, Plugin } from '@arenakit/core';
import { kits, lives, scores, teams } from '@arenakit/match';
import { standard } from '../standard/library.js';
import { parts } from '../standard/play.js';
import { buildArena } from './arena.js';
import { blueprintFormat, type GamePlan } from './format.js';
import { DISPLAYS, showDisplays } from './show.js';
import { kitOptions, teamOptions } from './sides.js';
import { stagesOf } from './stages.js';
import { judgeBy } from './victory.js';

const context: Feature<FeatureContext> = {
  name: 'blueprint',
  shared: true,
  install: (engine) => () => engine,
};

function setUpMatch(mg: Minigame, game: GamePlan): void {
  const own = mg.use(parts);
  const { victory } = game;
  mg.use(scores);
  if (Object.keys(game.teams).length > 0) own.teams = mg.use(teams).define(teamOptions(game.teams));
  if (Object.keys(game.kits).length > 0) own.kits = mg.use(kits).define(kitOptions(game.kits));
  const count = game.lives ?? (victory['last-standing'] ? 1 : 'unlimited');
  own.lives = mg.use(lives).define({
    lives: count === 'unlimited' ? undefined : count,
    respawnDelay: game['respawn-delay'],
  });
  judgeBy(mg, victory);
  const scored = victory['first-to'] !== undefined || victory['best-score'];
  showDisplays(mg, game.show ?? DISPLAYS.filter((display) => scored || display !== 'scores'));
}

/** Checks plain data, and gives every fault in it. */
export const readBlueprint = (data: unknown, options?: FileOptions): Reading<GamePlan> =>
  readData(blueprintFormat(), data, { ...options, libraries: [standard()], inGame: true });

/** The game that plain data describes. Throws an `InvalidRulesError` that has every error in it. */
export const blueprintPlugin = (data: unknown): Plugin => pluginOfBlueprint(readBlueprint(data));

export function pluginOfBlueprint(reading: Reading<GamePlan>): Plugin {
  const game = valueOf(reading);
  const { locales, defaultLocale } = localesOf(game.messages, game.config.defaultLocale);
  const stages = [...(reading.names.get('stage')?.keys() ?? [])];
  return {
    name: game.name,
    version: game.version,
    locales,
    config: { ...game.config, defaultLocale },
    stages: stagesOf(game.stages, (name) => spelledAs(name, stages) ?? name),
    setup(mg) {
      if (game.arena) buildArena(mg, mg.use(context), game.arena, game.teams);
      setUpMatch(mg, game);
      mg.use(actions).open(reading).start(game.rules);
    },
  };
}
