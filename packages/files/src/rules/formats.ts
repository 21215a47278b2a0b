import type { Param, Reading } from '@arenakit/actions';
import {
  blueprintPlugin,
  readBlueprint,
  rulesPlugin,
  standard,
  type FileOptions,
} from '@arenakit/blueprint';
import { blueprintFormat, readRules, regions, rulesFormat } from '@arenakit/blueprint/internal';
import type { Json, Plugin } from '@arenakit/core';
import { readSkillTree, skillTreePlugin, type TreeOptions } from '@arenakit/skills';
import { treeFormat } from '@arenakit/skills/internal';

/** A sort of file that has rules in it, and becomes a plugin. */
export interface RuleFormat {
  readonly name: 'blueprint' | 'rules' | 'skills';
  readonly title: string;
  /** Outermost keys, folded, of which any one marks a file as this sort. */
  readonly keys: readonly string[];
  readonly format: () => Param<unknown, unknown>;
  read(data: Json, options: FileOptions): Reading<unknown>;
  plugin(data: Json, options: FileOptions): Plugin;
}

const withStandard = (options?: FileOptions): TreeOptions => ({
  ...options,
  libraries: [standard()],
  sections: { regions: regions() },
});

export const BLUEPRINT: RuleFormat = {
  name: 'blueprint',
  title: 'An arenakit blueprint: a whole game',
  keys: ['arena', 'config', 'stages', 'teams', 'kits', 'lives', 'victory'],
  format: blueprintFormat,
  read: readBlueprint,
  plugin: blueprintPlugin,
};

/** The first whose keys a file has is its sort. */
export const RULE_FORMATS: readonly RuleFormat[] = [
  {
    name: 'skills',
    title: 'An arenakit skill tree',
    keys: ['skills', 'pools'],
    format: () => treeFormat(withStandard().sections),
    read: (data, options) => readSkillTree(data, withStandard(options)),
    plugin: (data, options) => skillTreePlugin(data, withStandard(options)),
  },
  BLUEPRINT,
  {
    name: 'rules',
    title: 'arenakit rules that stand outside any game',
    keys: ['rules'],
    format: rulesFormat,
    read: readRules,
    plugin: rulesPlugin,
  },
];
