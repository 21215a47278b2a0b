import type { Item } from '@arenakit/core';
import { effectLevel } from '@arenakit/game-data';
import type { HeadlessPlayer } from '@arenakit/headless';

const ARMOUR_SLOT_RANGE = [36, 40] as const;

const isGlider = (item: Item | null): boolean => item?.glider ?? item?.type === 'minecraft:elytra';

/** Returns whether a player who is in the air may start a glide, or go on with one. */
export function canGlide(player: HeadlessPlayer): boolean {
  return (
    !player.dead &&
    !player.belongings.flying &&
    effectLevel(player, 'minecraft:levitation') === 0 &&
    player.inventory.slice(...ARMOUR_SLOT_RANGE).some(isGlider)
  );
}
