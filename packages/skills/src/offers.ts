import { define, param, type Definition, type Library, type Situation } from '@arenakit/actions';
import { idOf, show } from '@arenakit/base';
import { NoSuchPluginError } from '@arenakit/core';
import { skills } from './feature.js';
import { HIGHEST_LEVEL } from './format.js';
import { detailsOf } from './skill.js';
import type { SkillTree } from './tree.js';

/** The names in a tree. If `skills` or `pools` is left out, any name is accepted for it. */
export interface TreeOutline {
  readonly name: string;
  readonly skills?: readonly string[];
  readonly pools?: readonly string[];
}

/** Returns the definitions that a tree offers to its own rules and to those of other plugins. */
export function skillOffers(outline: TreeOutline = { name: 'Skills' }): Library {
  const skill = outline.skills ? param.choice(outline.skills) : param.text();
  const pool = outline.pools ? param.choice(outline.pools) : param.text();
  const level = (min: number): ReturnType<typeof param.integer> =>
    param.integer({ min, max: HIGHEST_LEVEL });
  function treeOf({ mg }: Pick<Situation, 'mg'>): SkillTree {
    const tree = mg.use(skills).tree(outline.name);
    if (tree) return tree;
    throw new NoSuchPluginError(`The skill tree ${show(outline.name)} is not loaded.`);
  }
  const definitions: Definition[] = [
    define.action('grant', {
      entity: 'player',
      description: 'Sets a skill to a level, whatever its requirements and costs.',
      parameters: {
        skill,
        level: level(0).optional().describe('The default is one more than now.'),
      },
      anyTime: true,
      run(player, values, situation) {
        const tree = treeOf(situation);
        tree.grant(player, values.skill, values.level ?? tree.level(player, values.skill) + 1);
      },
    }),
    define.action('level-up', {
      entity: 'player',
      description: 'Buys the next level of a skill, if they meet its requirements and costs.',
      parameters: { skill },
      anyTime: true,
      run: (player, values, situation) => treeOf(situation).levelUp(player, values.skill),
    }),
    define.action('add-experience', {
      entity: 'player',
      description: 'Adds to a pool. A negative amount takes from it.',
      parameters: { pool, amount: param.integer().default(1) },
      anyTime: true,
      run(player, { pool: id, amount }, situation) {
        const taken = Math.min(-amount, treeOf(situation).experience(player, id));
        treeOf(situation).addExperience(player, id, amount);
        if (taken > 0) situation.onRefund(() => treeOf(situation).addExperience(player, id, taken));
      },
    }),
    define.action('open-skills', {
      entity: 'player',
      description: 'Opens the menu of the tree.',
      run: (player, _, situation) => treeOf(situation).openMenu(player),
    }),
    define.filter('has-skill', {
      entity: 'player',
      description: 'They have a skill, at this level or above.',
      parameters: { skill, level: level(1).default(1) },
      test: (player, values, situation) =>
        treeOf(situation).level(player, values.skill) >= values.level,
    }),
    define.filter('lacks-skill', {
      entity: 'player',
      description: 'They are below this level of a skill.',
      parameters: { skill, level: level(1).default(1) },
      test: (player, values, situation) =>
        treeOf(situation).level(player, values.skill) < values.level,
    }),
    define.filter('has-experience', {
      entity: 'player',
      description: 'They have at least this much in a pool.',
      parameters: { pool, amount: param.integer({ min: 0 }) },
      test: (player, values, situation) =>
        treeOf(situation).experience(player, values.pool) >= values.amount,
    }),
    define.trigger('level-gained', {
      entity: 'player',
      description: 'A player gains a level of this skill, or of any.',
      parameters: { skill: skill.optional() },
      values: ['skill', 'level'],
      listen: (watch, { skill: wanted }) =>
        watch.mg.use(skills).onLevelUp((event) => {
          if (event.tree === treeOf(watch) && (wanted ?? event.skill.id) === event.skill.id)
            watch.fire(event.player, detailsOf(event));
        }),
    }),
  ];
  return { name: idOf(outline.name), definitions };
}
