import { param, type Site } from '@arenakit/actions';
import { fileParam, Param, scalarText, type Messages, type Rule } from '@arenakit/actions/internal';
import type { PluginConfig } from '@arenakit/core';
import { mobs } from '../standard/entities/mob-plans.js';
import { regions, type Box } from '../standard/regions.js';
import { arena, checkSpawns, type ArenaPlan } from './arena.js';
import { balances, type BalancePlan } from './balances.js';
import type { ByName } from './by-name.js';
import { config } from './config.js';
import { DISPLAYS, type Display } from './displays.js';
import { explosions, type ExplosionsPlan } from './explosions.js';
import { generators, type GeneratorPlan } from './generators.js';
import { kits, type KitPlan } from './kits.js';
import { loot, type LootPlan } from './loot.js';
import { shops, type ShopPlan } from './shops.js';
import { stages, type StagePlans } from './stages.js';
import { teams, type TeamPlan } from './teams.js';
import { checkVictory, victory, type VictoryPlan } from './victory.js';

/**
 * A checked game, which `blueprintPlugin` accepts. It is plain data, and also has the file's other
 * keys.
 */
export interface Blueprint {
  readonly name: string;
  readonly version: string | undefined;
  readonly config: PluginConfig;
  readonly regions: Readonly<Record<string, Box>>;
}

/** A whole checked blueprint. Reading it again produces the same data. */
export interface GamePlan extends Blueprint {
  readonly arena: ArenaPlan | undefined;
  readonly stages: StagePlans;
  readonly teams: Readonly<Record<string, TeamPlan>>;
  readonly kits: Readonly<Record<string, KitPlan>>;
  readonly lives: number | 'unlimited' | undefined;
  readonly 'respawn-delay': number | undefined;
  readonly victory: VictoryPlan;
  readonly show: readonly Display[] | undefined;
  readonly messages: Messages;
  readonly balances: ByName<BalancePlan>;
  readonly shops: ByName<ShopPlan>;
  readonly generators: ByName<GeneratorPlan>;
  readonly loot: ByName<LootPlan>;
  readonly explosions: ExplosionsPlan | undefined;
  readonly rules: readonly Rule[];
}

function lives(): Param<number | 'unlimited'> {
  const count = param.integer({ min: 1 });
  const word = param.choice(['unlimited']);
  return new Param<number | 'unlimited'>({
    expects: 'a whole number from 1, or unlimited',
    schema: { anyOf: [count.schema, word.schema] },
    read: (data, site) =>
      (/^\s*[a-z]/i.test(scalarText(data) ?? '') ? word : count).read(data, site),
  });
}

const VERSION = /^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)$/;

const version = (): Param<string> =>
  param
    .text()
    .refine(
      (typed, site) => VERSION.test(typed) || site.expected('a version such as 1.2.0', typed),
    );

function checkExplosionsAllowed({ config, explosions, rules }: GamePlan, site: Site): void {
  if (config.allowExplosions) return;
  const warning = 'This has no effect until "config" has allowExplosions: true.';
  if (explosions) site.at('explosions').warn(warning);
  for (const rule of rules) {
    const path = site.file.sources.get(rule)?.path ?? [];
    if (rule.when.some((trigger) => 'explosion' in trigger)) site.at(...path, 'when').warn(warning);
  }
}

function checkGame(game: GamePlan, site: Site): void {
  checkExplosionsAllowed(game, site);
  checkVictory(game.victory, game.stages, site.at('victory'));
  for (const [id, { spawns }] of Object.entries(game.teams)) {
    const at = site.at('teams', id);
    if (game.arena) checkSpawns(spawns, game.arena, at);
    else if (spawns.length > 0 && !site.readPass.problems.some(({ path }) => path[0] === 'arena')) {
      at.at('spawns').error('Spawns need an "arena".');
    }
  }
}

/**
 * The order of the sections matters, because a section can use names that an earlier one declares.
 */
export const blueprintFormat = (): Param<unknown, GamePlan> =>
  param
    .section({
      format: fileParam.format(),
      name: fileParam.title().describe('Its command and its signs follow from this.'),
      version: version().optional().describe('Bedrock imports a pack again only if it is higher.'),
      config: config().default({}).describe('The keys of config.yml.'),
      arena: arena().optional().describe('Without one, admins set arenas up in the game.'),
      regions: regions(),
      stages: stages().default({}).describe('Your own, and how the built-in ones lead to them.'),
      teams: teams().default({}).describe('By name, or a list of colours.'),
      kits: kits().default({}).describe('By name. The first is the default.'),
      lives: lives()
        .optional()
        .describe('The default is 1 with last-standing, and else unlimited.'),
      'respawn-delay': param.duration().optional().describe('How long the fallen spectate.'),
      victory: victory().default({}).describe('Without any, time or a rule ends the round.'),
      show: param
        .list(param.choice(DISPLAYS))
        .optional()
        .describe('What players see with no rule.'),
      messages: fileParam.messages(),
      mobs: mobs(),
      balances: balances().default({}).describe('Stored money, by name.'),
      shops: shops().default({}).describe('By name. The action open-shop opens one.'),
      generators: generators().default({}).describe('By name. They drop items during play.'),
      loot: loot().default({}).describe('Tables by name. They fill chests during play.'),
      explosions: explosions().optional().describe('Which blocks an explosion may break.'),
      rules: param.list(fileParam.rule()).default([]),
    })
    .refine(checkGame);
