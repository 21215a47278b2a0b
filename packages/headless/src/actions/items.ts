import type { Position } from '@arenakit/core';
import { withCount } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { containerParts, itemsIn, storeItems } from './containers.js';
import { throwForward } from './ground-items.js';
import { mayUseSlot } from './item-uses.js';

export function dropFromSlot(player: HeadlessPlayer, slot: number, count: number): boolean {
  const offered = Math.min(count, player.inventory[slot]?.count ?? 0);
  if (!(offered > 0) || player.host.listener?.mayDrop(player) === false) return false;
  if (!mayUseSlot(player, slot, { kind: 'drop', count: offered })) return false;
  const item = player.inventory[slot];
  const dropped = item && withCount(item, Math.min(offered, item.count));
  if (!item || !dropped) return false;
  player.put(slot, withCount(item, item.count - dropped.count));
  throwForward(player, dropped);
  return true;
}

export function swapWithContainer(
  player: HeadlessPlayer,
  position: Position,
  containerSlot: number,
  ownSlot: number,
): boolean {
  const { world, host } = player;
  if (host.listener?.mayUseContainer(player, position) === false) return false;
  const action = { kind: 'inventoryClick', button: 'left', shift: false } as const;
  if (!mayUseSlot(player, ownSlot, action)) return false;
  const parts = containerParts(player, position);
  const stored = itemsIn(world, parts);
  if (containerSlot >= stored.length) return false;
  const items = [...stored];
  const [taken = null] = items.splice(containerSlot, 1, player.inventory[ownSlot] ?? null);
  player.put(ownSlot, taken);
  storeItems(player, parts, stored, items);
  return true;
}
