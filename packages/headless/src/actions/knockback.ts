import type { Position, Spot } from '@arenakit/core';
import { FASTEST_ENTITY, KNOCKBACK_LIFT } from '@arenakit/core/internal';
import type { HeadlessPlayer } from '../player/player.js';
import { directionOf } from '../physics/angles.js';
import { wornTotal } from './armour.js';

/** A direction along the ground. Its length does not matter. */
export interface Heading {
  readonly x: number;
  readonly z: number;
}

/** A player or a mob. */
interface Body {
  readonly location: Spot;
}

export function facingOf({ location }: Body): Heading {
  return directionOf({ yaw: location.yaw ?? 0 });
}

/** If both stand in the same place, this is the direction in which the attacker faces. */
export function awayFrom(attacker: Body, victim: Body): Heading {
  const x = victim.location.x - attacker.location.x;
  const z = victim.location.z - attacker.location.z;
  return x === 0 && z === 0 ? facingOf(attacker) : { x, z };
}

/**
 * Returns the velocity that a hit gives, or undefined if it gives none. A share above 1 throws the
 * victim further, but not higher.
 */
export function knockbackVelocity(
  { x, z }: Heading,
  speed: number,
  share: number,
): Position | undefined {
  if (share <= 0 || speed <= 0) return undefined;
  const length = Math.sqrt(x * x + z * z);
  const scale = length > 0 ? (speed * share) / length : 0;
  return { x: x * scale, y: KNOCKBACK_LIFT * Math.min(1, share), z: z * scale };
}

export function knockBack(
  player: HeadlessPlayer,
  heading: Heading,
  speed: number,
  multiplier: number,
): void {
  const share = multiplier * (1 - wornTotal(player, 'knockbackResistance'));
  const velocity = knockbackVelocity(heading, speed, share);
  if (velocity) player.push(velocity);
}

/** Gives the knockback of an explosion. The multiplier changes its height too. */
export function throwBack(
  victim: { push(velocity: Position): void },
  { x, y, z }: Position,
  multiplier: number,
): void {
  const share = Math.min(multiplier, FASTEST_ENTITY);
  if (share > 0 && (x !== 0 || y !== 0 || z !== 0)) {
    victim.push({ x: x * share, y: y * share, z: z * share });
  }
}
