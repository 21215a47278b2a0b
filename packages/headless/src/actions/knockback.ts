import { KNOCKBACK_LIFT } from '@arenakit/core/internal';
import type { HeadlessPlayer } from '../player/player.js';
import { directionOf } from '../physics/angles.js';
import { wornTotal } from './armour.js';

/** A direction along the ground. Its length does not matter. */
export interface Heading {
  readonly x: number;
  readonly z: number;
}

export function facingOf({ location }: HeadlessPlayer): Heading {
  return directionOf({ yaw: location.yaw ?? 0 });
}

/** If both players stand in the same place, this is the direction in which the attacker faces. */
export function awayFrom(attacker: HeadlessPlayer, victim: HeadlessPlayer): Heading {
  const x = victim.location.x - attacker.location.x;
  const z = victim.location.z - attacker.location.z;
  return x === 0 && z === 0 ? facingOf(attacker) : { x, z };
}

/** A multiplier above 1 throws the player further, but not higher. */
export function knockBack(
  player: HeadlessPlayer,
  { x, z }: Heading,
  speed: number,
  multiplier: number,
): void {
  const share = multiplier * (1 - wornTotal(player, 'knockbackResistance'));
  if (share <= 0 || speed <= 0) return;
  const length = Math.sqrt(x * x + z * z);
  const scale = length > 0 ? (speed * share) / length : 0;
  player.push({ x: x * scale, y: KNOCKBACK_LIFT * Math.min(1, share), z: z * scale });
}
