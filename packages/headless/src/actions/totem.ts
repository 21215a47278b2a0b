import { OFF_HAND, TOTEM_EFFECTS } from '@arenakit/core/internal';
import { withCount } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';

/** Uses up a totem of undying from either hand, to save a dying player. Returns false without one. */
export function useTotem(player: HeadlessPlayer): boolean {
  const { rules, changes } = player.host;
  for (const slot of [player.heldSlot, OFF_HAND]) {
    const item = player.inventory[slot];
    if (item?.type !== 'minecraft:totem_of_undying') continue;
    player.put(slot, withCount(item, item.count - 1));
    player.edit({ health: 1, absorption: 0, effects: [] });
    for (const effect of TOTEM_EFFECTS) rules.setEffect(player, effect);
    changes.emit('totem-used', player);
    return true;
  }
  return false;
}
