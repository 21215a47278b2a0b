import type { DamageCause } from '@arenakit/core';
import { OFF_HAND } from '@arenakit/core/internal';
import type { ItemInUse } from '../player/body-state.js';
import type { HeadlessPlayer } from '../player/player.js';
import { facingOf, type Heading } from './knockback.js';

export const SHIELD = 'minecraft:shield';
const RAISING_TICKS = 5;
const DISABLED_TICKS = 100;
const BLOCKABLE: ReadonlySet<DamageCause> = new Set(['attack', 'mob', 'projectile', 'explosion']);

/** Returns the item that the player is using, unless that item has left their hand. */
export function itemInUse(player: HeadlessPlayer): ItemInUse | undefined {
  const { using } = player.bodyState;
  const inHand = using && (using.slot === player.heldSlot || using.slot === OFF_HAND);
  return inHand && player.inventory[using.slot]?.type === using.item.type ? using : undefined;
}

/** `heading` is the direction in which the hit travels. A shield covers the front half of a player. */
export function shieldStops(player: HeadlessPlayer, cause: DamageCause, heading: Heading): boolean {
  const using = itemInUse(player);
  if (using?.item.type !== SHIELD || !BLOCKABLE.has(cause)) return false;
  const facing = facingOf(player);
  const fromFront = facing.x * heading.x + facing.z * heading.z < 0;
  return fromFront && player.host.ticks - using.since >= RAISING_TICKS;
}

/** Call this when the shield has stopped a hit. A blow with an axe disables it for five seconds. */
export function hitShield(player: HeadlessPlayer, { byAxe }: { byAxe: boolean }): void {
  if (byAxe) {
    player.bodyState.using = undefined;
    player.bodyState.shieldReadyAt = player.host.ticks + DISABLED_TICKS;
  }
  player.host.changes.emit('blocked', player, byAxe ? DISABLED_TICKS : 0);
}
