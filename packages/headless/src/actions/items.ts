import type { Position } from '@arenakit/core';
import { addItem, withCount } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { contentsOf, isContainer } from '../world/shapes.js';

export function dropFromSlot(player: HeadlessPlayer, slot: number, count: number): boolean {
  const item = player.inventory[slot];
  const dropped = item && withCount(item, Math.min(count, item.count));
  if (!item || !dropped || player.host.listener?.mayDrop(player) === false) return false;
  player.setSlot(slot, withCount(item, item.count - dropped.count));
  player.world.dropFor(player, player.location, dropped);
  return true;
}

export function pickUpNearby(player: HeadlessPlayer): void {
  const { world, host } = player;
  for (const dropped of world.items.near(player.location)) {
    if (dropped.readyAt > host.ticks) continue;
    if (host.listener?.mayPickUp(player, dropped.tag) === false) continue;
    const { slots, left } = addItem(player.inventory, dropped.item);
    if (left === dropped.item.count) continue;
    player.edit({ inventory: slots });
    world.removeItem(dropped);
    const rest = withCount(dropped.item, left);
    if (rest) world.addItem({ ...dropped, item: rest });
  }
}

export function swapWithContainer(
  player: HeadlessPlayer,
  position: Position,
  containerSlot: number,
  ownSlot: number,
): boolean {
  const { world, host } = player;
  const block = world.getBlock(position);
  if (!isContainer(block) || player.gameMode === 'spectator') return false;
  if (host.listener?.mayUseContainer(player, position) === false) return false;
  const items = contentsOf(block);
  const [taken = null] = items.splice(containerSlot, 1, player.inventory[ownSlot] ?? null);
  player.setSlot(ownSlot, taken);
  world.replace(position, { state: block.state, data: { ...block.data, items } }, player);
  return true;
}
