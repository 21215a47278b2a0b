import { blockType, type Block, type Player } from '@arenakit/core';
import { digTicks } from '@arenakit/game-data';

/** Returns the ticks that a dig takes: 0 at the first touch, and Infinity if it never ends. */
export type DigTicks = (block: Block, player: Player) => number;

/** A click on the map can land on a liquid, which a Minecraft client cannot aim at. */
const LIQUIDS = new Set(['minecraft:water', 'minecraft:lava']);

/** Returns the time that Minecraft takes for this block, tool and effects. */
export const minecraftDigTicks: DigTicks = (block, player) => {
  const type = blockType(block);
  return LIQUIDS.has(type) ? Infinity : digTicks(type, player);
};
