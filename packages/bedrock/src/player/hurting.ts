import { TICKS_PER_SECOND, type Player } from '@arenakit/core';
import { KNOCKBACK_LIFT, KNOCKBACK_SPEED, OFF_HAND, TOTEM_EFFECTS } from '@arenakit/core/internal';

// `hurt` sets a player's health directly, so the game does not do these two things by itself.

/** Pushes the victim away from the attacker, as a blow does. */
export function knockAway(victim: Player, { location: from }: Player): void {
  const east = victim.location.x - from.x;
  const south = victim.location.z - from.z;
  const together = east === 0 && south === 0;
  const heading = together ? (-(from.yaw ?? 0) * Math.PI) / 180 : Math.atan2(east, south);
  victim.push({
    x: Math.sin(heading) * KNOCKBACK_SPEED,
    y: KNOCKBACK_LIFT,
    z: Math.cos(heading) * KNOCKBACK_SPEED,
  });
}

/** Uses up a totem of undying from either hand, to save a dying player. Returns false without one. */
export function spendTotem(player: Player): boolean {
  for (const slot of [player.heldSlot, OFF_HAND]) {
    const item = player.inventory[slot];
    if (item?.type !== 'minecraft:totem_of_undying') continue;
    player.setSlot(slot, item.count > 1 ? { ...item, count: item.count - 1 } : null);
    for (const { type } of player.effects) player.removeEffect(type);
    player.setHealth(1);
    for (const { type, amplifier, ticks } of TOTEM_EFFECTS) {
      player.addEffect(type, { seconds: ticks / TICKS_PER_SECOND, amplifier });
    }
    return true;
  }
  return false;
}
