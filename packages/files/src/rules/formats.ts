import type { Param } from '@arenakit/actions';
import type { FileOptions, ReadResult } from '@arenakit/actions/internal';
import { standard } from '@arenakit/blueprint';
import {
  blueprintFormat,
  pluginOfBlueprint,
  pluginOfRules,
  readBlueprint,
  readRules,
  rulesFormat,
} from '@arenakit/blueprint/internal';
import type { GameMap, Json, Plugin } from '@arenakit/core';
import { pluginOfTree, readSkillTree, treeFormat } from '@arenakit/skills/internal';

/** A kind of file that contains rules and becomes a plugin. */
export interface RuleFormat {
  readonly name: 'blueprint' | 'rules' | 'skills';
  readonly title: string;
  /** Normalized top-level keys. A file that has any one of them is of this kind. */
  readonly keys: readonly string[];
  readonly format: () => Param<unknown, unknown>;
  read(data: Json, options: FileOptions): ReadResult<unknown>;
  plugin(data: Json, options: FileOptions, map?: GameMap): Plugin;
}

const readTree = (data: Json, options: FileOptions): ReturnType<typeof readSkillTree> =>
  readSkillTree(data, { ...options, libraries: [standard()] });

export const BLUEPRINT: RuleFormat = {
  name: 'blueprint',
  title: 'An arenakit blueprint: a whole game',
  keys: ['arena', 'config', 'stages', 'teams', 'kits', 'lives', 'victory'],
  format: blueprintFormat,
  read: readBlueprint,
  plugin: (data, options, map) => pluginOfBlueprint(readBlueprint(data, options), map),
};

/** A file has the first format in this list whose keys it contains. */
export const RULE_FORMATS: readonly RuleFormat[] = [
  {
    name: 'skills',
    title: 'An arenakit skill tree',
    keys: ['skills', 'pools'],
    format: () => treeFormat([standard()]),
    read: readTree,
    plugin: (data, options) => pluginOfTree(readTree(data, options)),
  },
  BLUEPRINT,
  {
    name: 'rules',
    title: 'arenakit rules that stand outside any game',
    keys: ['rules'],
    format: rulesFormat,
    read: readRules,
    plugin: (data, options) => pluginOfRules(readRules(data, options)),
  },
];
