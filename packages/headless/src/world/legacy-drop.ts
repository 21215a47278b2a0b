import type { Block, Position } from '@arenakit/core';
import { isSolid } from './shapes.js';

const LONGEST_FALL = 64;

/**
 * Returns the height at which a dropped item lay in release 0.1.0. It landed at once, or stayed where
 * it was if no block was near.
 */
export function legacyDropHeight(
  world: { getBlock(position: Position): Block },
  { x, y, z }: Position,
): number {
  let ground = Math.floor(y);
  const lowest = ground - LONGEST_FALL;
  while (ground > lowest && !isSolid(world.getBlock({ x, y: ground - 1, z }))) ground--;
  return ground > lowest ? ground : y;
}
