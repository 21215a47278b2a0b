import type { Item, Position } from '@arenakit/core';
import { SLOTS } from '@arenakit/core/internal';
import { applyClick, CURSOR, GROUND, slotsOf, type SlotClick } from '../player/clicks.js';
import { addItem, withCount } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { CONTAINER_SLOTS, DOUBLE_CHEST_SLOTS } from '../world/shapes.js';
import { containerParts, itemsIn, storeItems } from './containers.js';
import { mayDiscard, throwForward } from './ground-items.js';
import { mayUse, usesIn } from './item-uses.js';

/** Returns false for a spectator, and while the player's join is being saved. */
function mayMoveItems(player: HeadlessPlayer): boolean {
  return player.gameMode !== 'spectator' && player.host.listener?.mayDrop(player) !== false;
}

/** Returns the blocks of the container that the player may have open here. See `containerParts`. */
export function openParts(player: HeadlessPlayer, position: Position): Position[] {
  return player.gameMode === 'spectator' ? [] : containerParts(player, position);
}

function placesOf(player: HeadlessPlayer, parts: readonly Position[]): (Item | null)[] {
  const stored = itemsIn(player.world, parts);
  const unused = Array<Item | null>(DOUBLE_CHEST_SLOTS - stored.length).fill(null);
  return [...player.inventory, ...stored, ...unused, player.belongings.cursor, null];
}

/** Reads the slots after the engine has agreed, and writes them all in the same step. */
export function clickSlot(player: HeadlessPlayer, click: SlotClick, container?: Position): boolean {
  const partsNow = (): Position[] => (container ? openParts(player, container) : []);
  const mayClick = (): boolean => mayMoveItems(player) && (!container || partsNow().length > 0);
  if (!mayClick()) return false;
  // An item's own hook may have taken the container away, or one half of it.
  if (!mayUse(player, () => usesIn(placesOf(player, partsNow()), click)) || !mayClick())
    return false;
  const parts = partsNow();
  const containerSlots = parts.length * CONTAINER_SLOTS;
  if (slotsOf(click).some((slot) => slot >= SLOTS + containerSlots)) return false;
  const places = placesOf(player, parts);
  const stored = places.slice(SLOTS, CURSOR);
  applyClick(places, click, { containerSlots });

  storeItems(player, parts, stored, places.slice(SLOTS, CURSOR));
  player.edit({ inventory: places.slice(0, SLOTS), cursor: places[CURSOR] ?? null });
  const thrown = places[GROUND];
  if (thrown) throwForward(player, thrown);
  return true;
}

/** Items that do not fit stay on the cursor, which is saved and restored like any slot. */
export function stowCursor(player: HeadlessPlayer): boolean {
  const { cursor } = player.belongings;
  if (!cursor) return true;
  const { slots, left } = addItem(player.inventory, cursor);
  player.edit({ inventory: slots, cursor: withCount(cursor, left) });
  return left === 0;
}

export function conjure(player: HeadlessPlayer, item: Item | null, slot?: number): boolean {
  if (player.gameMode !== 'creative' || !mayMoveItems(player)) return false;
  if (slot !== undefined) player.put(slot, item);
  else if (item && !mayDiscard(player, item)) return false;
  else if (item) throwForward(player, item);
  return true;
}
