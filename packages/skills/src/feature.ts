import { guard, idOf } from '@arenakit/base';
import type { Cancel, Feature, Player } from '@arenakit/core';
import type { Skill } from './skill.js';
import type { SkillTree } from './tree.js';

/** The trees that are loaded, by their plugins' ids. */
export const trees: Feature<Map<string, SkillTree>> = {
  name: 'skill-trees',
  shared: true,
  install() {
    const loaded = new Map<string, SkillTree>();
    return () => loaded;
  },
};

/** Who is online, for a tree that is loaded while the server runs. */
export const online: Feature<() => Player[]> = {
  name: 'skill-learners',
  shared: true,
  install:
    ({ host }) =>
    () =>
    () => [...host.players],
};

/** A level that a player has gained. */
export interface LevelUp {
  readonly tree: SkillTree;
  readonly player: Player;
  readonly skill: Skill;
  readonly level: number;
}

/** Of every plugin, for every tree. */
export const levelListeners: Feature<Set<(event: LevelUp) => void>> = {
  name: 'skill-listeners',
  shared: true,
  install() {
    const listeners = new Set<(event: LevelUp) => void>();
    return () => listeners;
  },
};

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
    tree: (name = 'Skills') => mg.use(trees).get(idOf(name)),
    onLevelUp(listener) {
      const guarded = (event: LevelUp): void =>
        guard(mg.log, 'A level-up listener', listener, event);
      const listeners = mg.use(levelListeners).add(guarded);
      return mg.onClose(() => listeners.delete(guarded));
    },
  }),
};
