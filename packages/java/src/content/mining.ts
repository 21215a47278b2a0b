import { blockType, type Block, type Player } from '@arenakit/core';
import { digTicks as digTicksOfType, type MinecraftVersion } from '@arenakit/game-data';

/** Returns the ticks that a dig takes: 0 at the first touch, and Infinity if it never ends. */
export function digTicks(
  block: Block,
  player: Pick<Player, 'heldItem' | 'effects'>,
  version?: MinecraftVersion,
): number {
  return digTicksOfType(blockType(block), player, version);
}
