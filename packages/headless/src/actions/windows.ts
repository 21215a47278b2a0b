import type { Item, Position } from '@arenakit/core';
import { SLOTS } from '@arenakit/core/internal';
import { applyClick, CURSOR, GROUND, type SlotClick } from '../player/clicks.js';
import { addItem, withCount } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { CONTAINER_SLOTS, contentsOf, isContainer } from '../world/shapes.js';
import { mayDiscard, throwForward } from './ground-items.js';
import { mayUse, usesIn } from './item-uses.js';

/** Returns false for a spectator, and while the player's join is being saved. */
function mayMoveItems(player: HeadlessPlayer): boolean {
  return player.gameMode !== 'spectator' && player.host.listener?.mayDrop(player) !== false;
}

export function mayUseContainer(player: HeadlessPlayer, position: Position): boolean {
  return (
    player.gameMode !== 'spectator' &&
    player.host.listener?.mayUseContainer(player, position) !== false &&
    isContainer(player.world.getBlock(position))
  );
}

function placesOf(player: HeadlessPlayer, container: Position | undefined): (Item | null)[] {
  const stored = container
    ? contentsOf(player.world.getBlock(container))
    : Array<Item | null>(CONTAINER_SLOTS).fill(null);
  return [...player.inventory, ...stored, player.belongings.cursor, null];
}

/** Reads the slots after the engine has agreed, and writes them all in the same step. */
export function clickSlot(player: HeadlessPlayer, click: SlotClick, container?: Position): boolean {
  const mayClick = (): boolean =>
    mayMoveItems(player) && (!container || mayUseContainer(player, container));
  if (!mayClick()) return false;
  // An item's own hook may have taken the container away.
  if (!mayUse(player, () => usesIn(placesOf(player, container), click)) || !mayClick())
    return false;
  const { world } = player;
  const block = container && world.getBlock(container);
  const places = placesOf(player, container);
  const stored = places.slice(SLOTS, CURSOR);
  applyClick(places, click, { withContainer: block !== undefined });

  const items = places.slice(SLOTS, CURSOR);
  if (block && items.some((item, slot) => item !== stored[slot])) {
    world.replace(container, { state: block.state, data: { ...block.data, items } }, player);
  }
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
