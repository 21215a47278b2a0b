import { guard, idOf } from '@arenakit/base';
import type { Cancel, Feature } from '@arenakit/core';
import { skillTreeRegistry, type LevelUp } from './registry.js';
import type { SkillTree } from './tree.js';

/** Finds the loaded skill trees, and listens to their level-ups. `mg.use(skills)` returns it. */
export interface Skills {
  /**
   * Returns the tree with this name, which is `Skills` by default. Returns undefined while the tree
   * is not loaded. A tree can be reloaded, so do not keep the result.
   */
  tree(name?: string): SkillTree | undefined;
  /**
   * Listens to the levels that players gain in any tree, until this plugin is unloaded. The
   * listener runs after the level is stored and its actions have run.
   */
  onLevelUp(listener: (event: LevelUp) => unknown): Cancel;
}

/**
 * Lets a plugin read and change the players' progress in skill trees.
 *
 * @example
 * ```ts
 * import { skills } from 'arenakit/skills';
 *
 * mg.use(skills).onLevelUp(({ player, skill, level }) => {
 *   mg.log.info(`${player.name} has reached level ${level} of ${skill.id}.`);
 * });
 * ```
 */
export const skills: Feature<Skills> = {
  name: 'skills',
  shared: true,
  install: () => (mg) => ({
    tree: (name = 'Skills') => mg.use(skillTreeRegistry).get(idOf(name)),
    onLevelUp(listener) {
      const guarded = (event: LevelUp): void =>
        guard(mg.log, 'A level-up listener', listener, event);
      return mg.onClose(mg.use(skillTreeRegistry).onLevelUp(guarded));
    },
  }),
};
