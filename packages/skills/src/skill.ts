import type { Details, Message } from '@arenakit/actions';
import type { Condition, RuleSet, Script } from '@arenakit/actions/internal';
import { readItem, type Item, type ItemInput, type Player } from '@arenakit/core';
import type { LevelPlan, SkillPlan } from './format.js';

type ScriptKey = 'on-buy' | 'on-level-up';
type LevelScripts = Record<ScriptKey, Script | undefined> & { requires: Condition | undefined };

/** One skill of a tree, as its file describes it. */
export interface Skill {
  /** The skill's key in the file. */
  readonly id: string;
  readonly name: Message;
  readonly description: readonly Message[];
  readonly icon: Item;
  /** The menu folders that contain the skill, outermost first. A top-level skill has none. */
  readonly path: readonly string[];
  readonly maxLevel: number;
  /** Whether the skill levels up automatically. */
  readonly auto: boolean;
  readonly visible: 'always' | 'never' | 'when-available';
  /** Returns the experience that this level costs, for each pool. */
  costs(level: number): [pool: string, amount: number][];
  /** @internal */
  conditions(level: number): Condition[];
  /** @internal */
  scripts(level: number, key: ScriptKey): Script[];
}

/** One level of one skill, which a player has gained or wants to gain. */
export interface PlayerLevel {
  readonly player: Player;
  readonly skill: Skill;
  readonly level: number;
}

/** Returns the values of the placeholders `{{skill}}` and `{{level}}`. */
export const detailsOf = ({ player, skill, level }: PlayerLevel): Details => ({
  skill: skill.name(player.locale),
  level,
});

/** Turns an id into a title. For example, `iron-skin` becomes `Iron skin`. */
export const titleOf = (id: string): string =>
  id.replace(/[-_]/g, ' ').replace(/^./, (first) => first.toUpperCase());

export function createSkill(
  id: string,
  plan: SkillPlan,
  ruleSet: RuleSet,
  label: (markupOrKey: string) => Message,
): Skill {
  const bind = (level: LevelPlan): LevelScripts => ({
    requires: level.requires && ruleSet.condition(level.requires),
    'on-buy': level['on-buy'] && ruleSet.sequence(level['on-buy']),
    'on-level-up': level['on-level-up'] && ruleSet.sequence(level['on-level-up']),
  });
  const always = bind(plan);
  const single = new Map(Object.entries(plan.levels).map(([key, one]) => [Number(key), bind(one)]));
  return {
    id,
    name: label(plan.name ?? titleOf(id)),
    description: plan.description.map(label),
    icon: readItem(plan.icon as ItemInput),
    path: plan.path
      .split('/')
      .map((part) => part.trim())
      .filter(Boolean),
    maxLevel: plan['max-level'],
    auto: plan.auto,
    visible: plan.visible,
    costs: (level) =>
      Object.entries(plan.costs).map(([pool, amounts]) => [
        pool,
        amounts[level - 1] ?? amounts.at(-1) ?? 0,
      ]),
    conditions: (level) => [always.requires ?? [], single.get(level)?.requires ?? []].flat(),
    scripts: (level, key) => [always[key] ?? [], single.get(level)?.[key] ?? []].flat(),
  };
}
