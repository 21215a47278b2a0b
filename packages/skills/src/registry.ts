import type { Cancel, Feature, Player } from '@arenakit/core';
import type { Skill } from './skill.js';
import type { SkillTree } from './tree.js';

/** A level that a player has gained. */
export interface LevelUp {
  readonly tree: SkillTree;
  readonly player: Player;
  readonly skill: Skill;
  readonly level: number;
}

/** Keeps the loaded skill trees of one engine, and the listeners for their level-ups. */
class SkillTreeRegistry {
  readonly #trees = new Map<string, SkillTree>();
  readonly #listeners = new Set<(event: LevelUp) => void>();

  /** Other plugins can find the tree by its plugin's id until the returned function is called. */
  register(pluginId: string, tree: SkillTree): Cancel {
    this.#trees.set(pluginId, tree);
    return () => {
      if (this.#trees.get(pluginId) === tree) this.#trees.delete(pluginId);
    };
  }

  get(pluginId: string): SkillTree | undefined {
    return this.#trees.get(pluginId);
  }

  /** Listens to the level-ups of every tree, including trees that are loaded later. */
  onLevelUp(listener: (event: LevelUp) => void): Cancel {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emitLevelUp(event: LevelUp): void {
    for (const listener of [...this.#listeners]) listener(event);
  }
}

/** All plugins of one engine get the same registry from this feature. */
export const skillTreeRegistry: Feature<SkillTreeRegistry> = {
  name: 'skill-trees',
  shared: true,
  install() {
    const registry = new SkillTreeRegistry();
    return () => registry;
  },
};
