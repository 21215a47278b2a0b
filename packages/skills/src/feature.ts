import type { Feature, Player } from '@arenakit/core';
import { idOf } from '@arenakit/core/internal';
import type { SkillTree } from './tree.js';

/** The trees that are loaded, by their plugins' ids. */
export const trees: Feature<Map<string, SkillTree>> = {
  name: 'skill-trees',
  install() {
    const loaded = new Map<string, SkillTree>();
    return () => loaded;
  },
};

/** Who is online, for a tree that is loaded while the server runs. */
export const online: Feature<() => Player[]> = {
  name: 'skill-learners',
  install:
    ({ host }) =>
    () =>
    () => [...host.players],
};

export interface Skills {
  /** Undefined while it is not loaded, so do not keep it. The default name is `Skills`. */
  tree(name?: string): SkillTree | undefined;
}

/** Skill trees, for plugins that read or change progress from code. */
export const skills: Feature<Skills> = {
  name: 'skills',
  install: () => (mg) => ({ tree: (name = 'Skills') => mg.use(trees).get(idOf(name)) }),
};
