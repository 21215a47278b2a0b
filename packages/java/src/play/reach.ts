import type { Bounds, Mob, Position } from '@arenakit/core';
import { MAX_Y, MIN_Y } from '../content/game-data.js';
import type { SessionContext } from './session-context.js';

export const EYE_HEIGHT = 1.62;

/** Returns the box that a player who stands at this position takes up. */
export function bodyAt({ x, y, z }: Position): Bounds {
  return { min: { x: x - 0.3, y, z: z - 0.3 }, max: { x: x + 0.3, y: y + 1.8, z: z + 0.3 } };
}

export function bodyOfMob({ location: { x, y, z }, size }: Mob): Bounds {
  const half = size.width / 2;
  return {
    min: { x: x - half, y, z: z - half },
    max: { x: x + half, y: y + size.height, z: z + half },
  };
}

/**
 * Returns the distance from the eyes of a player who stands at `feet` to the box's nearest point.
 */
export function distanceTo(feet: Position, { min, max }: Bounds): number {
  const eyes = { ...feet, y: feet.y + EYE_HEIGHT };
  const gap = (axis: keyof Position): number =>
    Math.max(0, min[axis] - eyes[axis], eyes[axis] - max[axis]);
  return Math.hypot(gap('x'), gap('y'), gap('z'));
}

export function reachesBlock({ player, limits }: SessionContext, min: Position): boolean {
  const max = { x: min.x + 1, y: min.y + 1, z: min.z + 1 };
  const exists = min.y >= MIN_Y && min.y <= MAX_Y;
  return exists && distanceTo(player.location, { min, max }) <= limits.blockReach;
}

export function reachesMob({ player, limits }: SessionContext, mob: Mob): boolean {
  return distanceTo(player.location, bodyOfMob(mob)) <= limits.attackReach;
}
