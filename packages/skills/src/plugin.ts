import { actions, type Library, type Message } from '@arenakit/actions';
import {
  folded,
  isSection,
  localesOf,
  readData,
  scalarText,
  valueOf,
  type FileOptions,
  type Reading,
} from '@arenakit/actions/internal';
import type { Json, Minigame, Player, Plugin } from '@arenakit/core';
import { parse } from '@arenakit/text';
import { Celebrations } from './celebrations.js';
import { addCommands } from './commands.js';
import { checkCycles } from './cycles.js';
import { online, trees } from './feature.js';
import { treeFormat, type TreePlan } from './format.js';
import { skillOffers, type Outline } from './offers.js';
import { Progress } from './progress.js';
import { createSkill, titleOf } from './skill.js';
import { SkillTree } from './tree.js';

/** For `skillTreePlugin`. */
export interface SkillTreeOptions {
  /** Usually `[standard()]`, of `arenakit/blueprint`. */
  readonly libraries?: readonly Library[] | undefined;
}

/** Its names, which are needed before any of its rules can be read. */
function outlineOf(data: unknown): Outline {
  const field = (key: string): Json | undefined =>
    Object.entries(isSection(data) ? data : {}).find(([typed]) => folded(typed) === key)?.[1];
  const namesIn = (section: Json | undefined): string[] =>
    Object.keys(isSection(section) ? section : {});
  const name = scalarText(field('name')) ?? 'Skills';
  return { name, skills: namesIn(field('skills')), pools: namesIn(field('pools')) };
}

/** Checks plain data, and gives every fault in it. */
export function readSkillTree(
  data: unknown,
  options: SkillTreeOptions & FileOptions = {},
): Reading<TreePlan> {
  const format = treeFormat(options.libraries).refine(checkCycles);
  return readData(format, data, { ...options, own: skillOffers(outlineOf(data)) });
}

async function load(mg: Minigame, reading: Reading<TreePlan>, plan: TreePlan): Promise<void> {
  const progress = new Progress(mg);
  await progress.ready;
  const label = (text: string): Message =>
    reading.names.get('message')?.has(text.toLowerCase())
      ? (locale) => mg.locale.format(text, {}, locale)
      : () => parse(text);
  const api = mg.use(actions);
  const book = api.open(reading);
  const all = Object.entries(plan.skills).map(([id, skill]) => createSkill(id, skill, book, label));
  const pools = Object.entries(plan.pools).map(
    ([id, { name }]) => [id, label(name ?? titleOf(id))] as const,
  );
  const celebrations = new Celebrations(mg, book, progress, all);
  const tree = new SkillTree(mg, progress, celebrations, all, new Map(pools));

  const loaded = mg.use(trees).set(mg.id, tree);
  mg.onClose(() => loaded.delete(mg.id));
  api.offer(...(reading.own?.definitions ?? []));
  book.start([...Object.values(plan.pools).flatMap(({ earn }) => earn), ...plan.rules]);
  const welcome = (player: Player): void => {
    celebrations.catchUp(player);
    tree.advance(player);
  };
  mg.on('server:connect', ({ player }) => welcome(player));
  mg.use(online)().forEach(welcome);
  addCommands(mg, tree);
}

/** The tree that plain data describes. Throws an `InvalidRulesError` that has every error in it. */
export const skillTreePlugin = (data: unknown, options?: SkillTreeOptions): Plugin =>
  pluginOfTree(readSkillTree(data, options));

export function pluginOfTree(reading: Reading<TreePlan>): Plugin {
  const plan = valueOf(reading);
  const { locales, defaultLocale } = localesOf(plan.messages);
  return {
    name: plan.name,
    locales,
    config: { defaultLocale },
    setup: (mg) => load(mg, reading, plan),
  };
}
