import { blockType, type Position } from '@arenakit/core';
import { HOTBAR_SLOTS, STORAGE_SLOTS } from '@arenakit/core/internal';
import type { HeadlessPlayer } from '@arenakit/headless';
import { isPlain } from '../content/content-encoder.js';
import { pickedItem } from '../content/picked-item.js';
import { reachesBlock } from './reach.js';
import type { SessionContext } from './session-context.js';

/** Returns the first empty slot of the hotbar, or else the first with a plain item. */
function targetSlot({ heldSlot, inventory }: HeadlessPlayer): number {
  const slots = Array.from({ length: HOTBAR_SLOTS }, (_, i) => (heldSlot + i) % HOTBAR_SLOTS);
  const hasPlainItem = (slot: number): boolean => {
    const item = inventory[slot];
    return Boolean(item && isPlain(item));
  };
  return slots.find((slot) => !inventory[slot]) ?? slots.find(hasPlainItem) ?? heldSlot;
}

/**
 * Creates an item in a slot of the hotbar. The slot's old item moves to the backpack. If the
 * backpack is full, only a plain item is overwritten.
 */
function createIn({ player, client }: SessionContext, slot: number, type: string): boolean {
  const old = player.inventory[slot];
  const free = player.inventory.slice(0, STORAGE_SLOTS).indexOf(null);
  if (old && free < 0 && !isPlain(old)) return false;
  if (old && free >= 0 && !client.clickSlot({ kind: 'swap', slot: free, other: slot }))
    return false;
  return client.conjure(type, slot);
}

/**
 * Handles a middle click on a block, and returns whether it put the block's item in the hand. Items
 * move as they do for a number key in the inventory, so the engine and the items' hooks can refuse.
 */
export function pickBlock(context: SessionContext, position: Position): boolean {
  const { player, client } = context;
  if (player.gameMode === 'spectator' || !reachesBlock(context, position)) return false;
  const type = pickedItem(blockType(player.world.getBlock(position)));
  if (!type) return false;
  const slot = player.inventory
    .slice(0, STORAGE_SLOTS)
    .findIndex((item) => item?.type === type && isPlain(item));
  if (slot === player.heldSlot) return false;
  if (slot >= 0 && slot < HOTBAR_SLOTS) return client.hold(slot);

  const target = targetSlot(player);
  const filled =
    slot >= 0
      ? client.clickSlot({ kind: 'swap', slot, other: target })
      : player.gameMode === 'creative' && createIn(context, target, type);
  return filled && client.hold(target);
}
