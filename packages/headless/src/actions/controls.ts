import type { HeadlessPlayer } from '../player/player.js';
import { restartCooldown } from './melee.js';

/** A dead or disconnected player can do nothing. */
export const canAct = ({ online, dead }: HeadlessPlayer): boolean => online && !dead;

/** A change of weapon restarts the attack cooldown, and the player lowers the item that they held. */
export function holdSlot(player: HeadlessPlayer, slot: number): boolean {
  const { heldSlot, heldItem, inventory, bodyState } = player;
  if (inventory[slot]?.type !== heldItem?.type) restartCooldown(player);
  if (slot !== heldSlot && bodyState.using?.slot === heldSlot) bodyState.using = undefined;
  player.edit({ heldSlot: slot });
  player.host.heldItems.report(player);
  return true;
}

export function setSneaking(player: HeadlessPlayer, sneaking: boolean): boolean {
  if (player.sneaking === sneaking) return false;
  player.sneaking = sneaking;
  if (canAct(player)) player.host.listener?.sneaked(player, { sneaking });
  return true;
}

export function setSprinting(player: HeadlessPlayer, sprinting: boolean): boolean {
  if (player.sprinting === sprinting) return false;
  player.sprinting = sprinting;
  return true;
}

export function setFlying(player: HeadlessPlayer, flying: boolean): boolean {
  if (!player.belongings.mayFly) return false;
  player.edit({ flying });
  return true;
}

export function swapWithCursor(player: HeadlessPlayer, slot: number): boolean {
  const inventory = [...player.inventory];
  const [cursor = null] = inventory.splice(slot, 1, player.belongings.cursor);
  player.edit({ inventory, cursor });
  return true;
}
