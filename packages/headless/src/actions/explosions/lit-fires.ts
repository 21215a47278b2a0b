import { AIR, blockType, type Position } from '@arenakit/core';
import { SetMap } from '../../entities/entity-index.js';
import type { HeadlessWorld } from '../../world/world.js';

/**
 * Remembers the fires that players have lit in the arenas of one world that are not rolled back. A
 * fire must go with its round, even if the arena keeps its other changes.
 */
export class LitFires {
  readonly #world: HeadlessWorld;
  readonly #byTag = new SetMap<string, Position>();

  constructor(world: HeadlessWorld) {
    this.#world = world;
  }

  remember(tag: string, position: Position): void {
    this.#byTag.add(tag, position);
  }

  putOut(tag: string): void {
    const world = this.#world;
    for (const position of this.#byTag.get(tag) ?? []) {
      if (/[:_]fire$/.test(blockType(world.getBlock(position)))) world.replace(position, AIR);
    }
    this.#byTag.delete(tag);
  }
}
