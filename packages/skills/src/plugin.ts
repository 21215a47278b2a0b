import { actions, type Library, type Message } from '@arenakit/actions';
import {
  isSection,
  localesOf,
  normalizeName,
  readData,
  scalarText,
  valueOrThrow,
  type FileOptions,
  type ReadResult,
} from '@arenakit/actions/internal';
import type { Feature, Json, Minigame, Player, Plugin } from '@arenakit/core';
import { parse } from '@arenakit/text';
import { addCommands } from './commands.js';
import { checkCycles } from './cycles.js';
import { treeFormat, type TreePlan } from './format.js';
import { LevelUpActions } from './level-up-actions.js';
import { skillOffers, type TreeOutline } from './offers.js';
import { ProgressStore } from './progress.js';
import { skillTreeRegistry } from './registry.js';
import { createSkill, titleOf } from './skill.js';
import { SkillTree } from './tree.js';

/** The options of `skillTreePlugin`. */
export interface SkillTreeOptions {
  /**
   * The libraries that the tree's rules use. This is usually `[standard()]` from
   * `arenakit/blueprint`.
   */
  readonly libraries?: readonly Library[] | undefined;
}

/** Lists the players who are online. A tree needs them if it is loaded while the server runs. */
const onlinePlayers: Feature<() => Player[]> = {
  name: 'skill-learners',
  shared: true,
  install:
    ({ host }) =>
    () =>
    () => [...host.players],
};

/** Returns the names in the tree's data. They are needed before its rules can be read. */
function outlineOf(data: unknown): TreeOutline {
  const field = (key: string): Json | undefined =>
    Object.entries(isSection(data) ? data : {}).find(
      ([typed]) => normalizeName(typed) === key,
    )?.[1];
  const namesIn = (section: Json | undefined): string[] =>
    Object.keys(isSection(section) ? section : {});
  const name = scalarText(field('name')) ?? 'Skills';
  return { name, skills: namesIn(field('skills')), pools: namesIn(field('pools')) };
}

/** Checks the plain data of a skill tree, and returns it with every problem that was found. */
export function readSkillTree(
  data: unknown,
  options: SkillTreeOptions & FileOptions = {},
): ReadResult<TreePlan> {
  const format = treeFormat(options.libraries).refine(checkCycles);
  return readData(format, data, { ...options, own: skillOffers(outlineOf(data)) });
}

async function load(mg: Minigame, reading: ReadResult<TreePlan>, plan: TreePlan): Promise<void> {
  const progress = new ProgressStore(mg);
  await progress.ready;
  const label = (text: string): Message =>
    reading.names.get('message')?.has(text.toLowerCase())
      ? (locale) => mg.locale.format(text, {}, locale)
      : () => parse(text);
  const api = mg.use(actions);
  const ruleSet = api.open(reading);
  const all = Object.entries(plan.skills).map(([id, skill]) =>
    createSkill(id, skill, ruleSet, label),
  );
  const pools = Object.entries(plan.pools).map(
    ([id, { name }]) => [id, label(name ?? titleOf(id))] as const,
  );
  const registry = mg.use(skillTreeRegistry);
  const levelUpActions = new LevelUpActions(mg, ruleSet, progress, all, (event) =>
    registry.emitLevelUp({ tree, ...event }),
  );
  const tree: SkillTree = new SkillTree(mg, progress, levelUpActions, all, new Map(pools));

  mg.onClose(registry.register(mg.id, tree));
  api.offer(...(reading.own?.definitions ?? []));
  ruleSet.start([...Object.values(plan.pools).flatMap(({ earn }) => earn), ...plan.rules]);
  const onConnect = (player: Player): void => {
    levelUpActions.runPending(player);
    tree.advance(player);
  };
  mg.on('server:connect', ({ player }) => onConnect(player));
  mg.use(onlinePlayers)().forEach(onConnect);
  addCommands(mg, tree);
}

/**
 * Creates a skill tree's plugin from plain data. Throws an `InvalidRulesError` that lists every
 * error in the data.
 *
 * @example
 * ```ts
 * import { standard } from 'arenakit/blueprint';
 * import { skillTreePlugin } from 'arenakit/skills';
 *
 * const tree = {
 *   pools: { combat: { earn: { when: 'kill', amount: 10 } } },
 *   skills: { toughness: { 'max-level': 3, costs: { combat: [20, 50, 100] } } },
 * };
 * await engine.registerPlugin(skillTreePlugin(tree, { libraries: [standard()] }));
 * ```
 */
export const skillTreePlugin = (data: unknown, options?: SkillTreeOptions): Plugin =>
  pluginOfTree(readSkillTree(data, options));

export function pluginOfTree(reading: ReadResult<TreePlan>): Plugin {
  const plan = valueOrThrow(reading);
  const { locales, defaultLocale } = localesOf(plan.messages);
  return {
    name: plan.name,
    locales,
    config: { defaultLocale },
    setup: (mg) => load(mg, reading, plan),
  };
}
