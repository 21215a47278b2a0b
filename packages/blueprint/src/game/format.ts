import { param, Param, type Messages, type Rule, type Site } from '@arenakit/actions';
import { scalarText } from '@arenakit/actions/internal';
import type { PluginConfig } from '@arenakit/core';
import { messages } from '../rules.js';
import { regions, type Box } from '../standard/regions.js';
import { arena, checkSpawns, type ArenaPlan } from './arena.js';
import { config } from './config.js';
import { DISPLAYS, type Display } from './show.js';
import { kits, teams, type KitPlan, type TeamPlan } from './sides.js';
import { stages, type StagePlans } from './stages.js';
import { checkVictory, victory, type VictoryPlan } from './victory.js';

/** A whole game, as it was understood. It is plain data, and reads as itself. */
export interface Blueprint {
  readonly name: string;
  readonly config: PluginConfig;
  readonly arena: ArenaPlan | undefined;
  readonly regions: Readonly<Record<string, Box>>;
  readonly stages: StagePlans;
  readonly teams: Readonly<Record<string, TeamPlan>>;
  readonly kits: Readonly<Record<string, KitPlan>>;
  readonly lives: number | 'unlimited' | undefined;
  readonly 'respawn-delay': number | undefined;
  readonly victory: VictoryPlan;
  readonly show: readonly Display[] | undefined;
  readonly messages: Messages;
  readonly rules: readonly Rule[];
}

function lives(): Param<number | 'unlimited'> {
  const [count, word] = [param.integer({ min: 1 }), param.choice(['unlimited'])];
  return new Param<number | 'unlimited'>({
    expects: 'a whole number from 1, or unlimited',
    schema: { anyOf: [count.schema, word.schema] },
    read: (data, site) =>
      (/^\s*[a-z]/i.test(scalarText(data) ?? '') ? word : count).read(data, site),
  });
}

function checkWhole(game: Blueprint, site: Site): void {
  checkVictory(game.victory, game.stages, site.at('victory'));
  for (const [id, { spawns }] of Object.entries(game.teams)) {
    const at = site.at('teams', id);
    if (game.arena) checkSpawns(spawns, game.arena, at);
    else if (spawns.length > 0 && !site.pass.faults.some(({ path }) => path[0] === 'arena')) {
      at.at('spawns').error('Spawns need an "arena".');
    }
  }
}

/** A section may use the names that an earlier one gives, so their order here matters. */
export const blueprintFormat = (): Param<unknown, Blueprint> =>
  param
    .section({
      name: param.title().describe('Its command and its signs follow from this.'),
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
      messages: messages(),
      rules: param.list(param.rule()).default([]),
    })
    .refine(checkWhole);
