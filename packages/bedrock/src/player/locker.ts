import { blockAt } from '@arenakit/core';
import { SLOTS } from '@arenakit/core/internal';
import type { Dimension, Entity, ItemStack, Player, Vector3 } from '@minecraft/server';
import type { BedrockRuntime } from '../runtime.js';

export const LOCKER = 'arenakit:locker';

/**
 * The content of a pack's `entities/locker.json`. A locker is an entity that holds a player's items
 * while they are saved or loaded. It is removed again in the same call.
 */
export const LOCKER_ENTITY = {
  format_version: '1.21.0',
  'minecraft:entity': {
    description: { identifier: LOCKER, is_spawnable: false, is_summonable: true },
    components: {
      'minecraft:inventory': { container_type: 'container', inventory_size: 41, private: true },
      'minecraft:collision_box': { width: 0.1, height: 0.1 },
      'minecraft:persistent': {},
    },
  },
} as const;

export type SlotStacks = readonly (ItemStack | undefined)[];

interface Place {
  readonly dimension: Dimension;
  readonly block: Vector3;
}

/**
 * Stores items with all their data. Scripts cannot read all of an item's data, but the game saves
 * all of it for an item that is inside an entity, and saves an entity that is inside a structure.
 */
export class LockerStore {
  readonly #runtime: BedrockRuntime;

  constructor(runtime: BedrockRuntime) {
    this.#runtime = runtime;
  }

  /** Replaces the structure with this id. */
  store(id: string, stamp: string, stacks: SlotStacks, near: Player): void {
    const { world, server } = this.#runtime;
    const { dimension, block } = this.#vacantPlace(near);
    const locker = dimension.spawnEntity(LOCKER, {
      x: block.x + 0.5,
      y: block.y,
      z: block.z + 0.5,
    });
    try {
      const container = locker.getComponent('minecraft:inventory')?.container;
      if (!container) throw new Error(`The pack's entity ${LOCKER} has no inventory.`);
      locker.nameTag = stamp;
      stacks.forEach((stack, slot) => stack && container.setItem(slot, stack));
      if (world.structureManager.get(id)) world.structureManager.delete(id);
      world.structureManager.createFromWorld(id, dimension, block, block, {
        includeBlocks: false,
        includeEntities: true,
        saveMode: server.StructureSaveMode.World,
      });
    } finally {
      discard(locker);
    }
  }

  /** Returns undefined if the structure is gone, or if its locker has a different stamp. */
  fetch(id: string, stamp: string, near: Player): SlotStacks | undefined {
    const structures = this.#runtime.world.structureManager;
    if (!structures.get(id)) return undefined;
    const { dimension, block } = this.#vacantPlace(near);
    structures.place(id, dimension, block, { includeBlocks: false, includeEntities: true });
    const locker = dimension
      .getEntitiesAtBlockLocation(block)
      .find(({ typeId }) => typeId === LOCKER);
    if (!locker) throw new Error(`The structure ${id} did not bring its locker.`);
    try {
      const container = locker.getComponent('minecraft:inventory')?.container;
      if (locker.nameTag !== stamp || !container) return undefined;
      return Array.from({ length: SLOTS }, (_, slot) => container.getItem(slot));
    } finally {
      discard(locker);
    }
  }

  /**
   * Finds an empty place high above a player in a loaded chunk, so no other entity is saved too.
   */
  #vacantPlace(near: Player): Place {
    for (const { dimension, location } of [near, ...this.#runtime.world.getAllPlayers()]) {
      for (const below of [2, 4, 6]) {
        const block = { ...blockAt(location), y: dimension.heightRange.max - below };
        if (!dimension.isChunkLoaded(block)) break;
        if (dimension.getEntitiesAtBlockLocation(block).length === 0) return { dimension, block };
      }
    }
    throw new Error('No player stands in a loaded chunk.');
  }
}

function discard(locker: Entity): void {
  locker.getComponent('minecraft:inventory')?.container.clearAll();
  locker.remove();
}
