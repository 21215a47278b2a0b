import { guard, idOf } from '@arenakit/base';
import type { Cancel, Feature } from '@arenakit/core';
import { skillTreeRegistry, type LevelUp } from './registry.js';
import type { SkillTree } from './tree.js';

/** What `mg.use(skills)` gives. */
export interface Skills {
  /** Undefined while it is not loaded, so do not keep it. The default name is `Skills`. */
  tree(name?: string): SkillTree | undefined;
  /** Hears of each level in any tree once it is stored, after its actions, until this plugin unloads. */
  onLevelUp(listener: (event: LevelUp) => unknown): Cancel;
}

/** Skill trees, for plugins that read or change progress from code. */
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
