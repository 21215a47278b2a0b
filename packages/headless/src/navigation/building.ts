import type { Item, Position } from '@arenakit/core';
import { STORAGE_SLOTS } from '@arenakit/core/internal';
import { blockFacts } from '@arenakit/game-data';
import type { Client } from '../client.js';
import { physicsOf } from '../physics/block-physics.js';
import { isReplaceable } from '../world/shapes.js';

/** These cubes fall, explode or are hard to walk on. */
const UNSUITABLE = /[:_](sand|gravel|concrete_powder|tnt|ice|slime_block|shulker_box)$/;

function isBuildingBlock(item: Item | null): item is Item {
  if (!item || blockFacts(item.type)?.shape !== 'cube') return false;
  return !UNSUITABLE.test(item.type) && !physicsOf(item.type).dangerous;
}

export function countBuildingBlocks({ player }: Client): number {
  const stacks = player.inventory.slice(0, STORAGE_SLOTS).filter(isBuildingBlock);
  return stacks.reduce((sum, { count }) => sum + count, 0);
}

/** Places a block from the player's inventory. Returns false if that is not possible or allowed. */
export function buildAt(client: Client, position: Position): boolean {
  const stacks = client.player.inventory.slice(0, STORAGE_SLOTS);
  const slot = stacks.findIndex(isBuildingBlock);
  const isFree = isReplaceable(client.player.world.getBlock(position));
  return slot >= 0 && isFree && client.placeItem(position, { slot }) !== undefined;
}
