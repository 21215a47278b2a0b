import type { Position } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import type { Explosion } from '../../entities/explosion.js';
import type { Box } from '../../physics/box.js';
import { castAtBlocks } from '../../physics/rays.js';

/** In Minecraft, an explosion touches everything within twice its power. */
export const reachOf = ({ power }: Explosion): number => 2 * power;

const DAMAGE_PER_REACH = 7;

/** Returns evenly spaced coordinates, about half a block apart, starting at `min`. */
function samplesBetween(min: number, max: number): number[] {
  const size = max - min;
  const steps = 2 * size + 1;
  return Array.from({ length: Math.floor(steps) + 1 }, (_, i) => min + (size * i) / steps);
}

/** Returns the same coordinates as `samplesBetween`, moved so that they lie around the middle. */
function samplesAcross(min: number, max: number): number[] {
  const samples = samplesBetween(min, max);
  const shift = (max - (samples.at(-1) ?? max)) / 2;
  return samples.map((sample) => sample + shift);
}

/** Returns whether no block lies between the explosion and the point. */
export function isExposed({ world, position }: Explosion, point: Position): boolean {
  const motion = { x: position.x - point.x, y: position.y - point.y, z: position.z - point.z };
  const hit = castAtBlocks(world, point, motion);
  // An explosion on the surface of a block is not hidden by that block.
  return !hit || hit.fraction > 1 - 1e-9;
}

/** Returns the share of a box that no block hides from the explosion, from 0 to 1. */
export function exposureOf(explosion: Explosion, box: Box): number {
  const xs = samplesAcross(box.minX, box.maxX);
  const ys = samplesBetween(box.minY, box.maxY);
  const zs = samplesAcross(box.minZ, box.maxZ);
  let exposed = 0;
  for (const x of xs) {
    for (const y of ys) for (const z of zs) if (isExposed(explosion, { x, y, z })) exposed++;
  }
  return exposed / (xs.length * ys.length * zs.length);
}

/** Returns 1 at the explosion's centre, 0 at the end of its reach, and less beyond that. */
export function closenessOf(explosion: Explosion, { x, y, z }: Position): number {
  return 1 - distance(explosion.position, { x, y, z }) / reachOf(explosion);
}

/** `impact` is the closeness times the exposure. */
export function damageOf(explosion: Explosion, impact: number): number {
  return ((impact * impact + impact) / 2) * DAMAGE_PER_REACH * reachOf(explosion) + 1;
}

/** Returns a velocity from the explosion through the point. At the very centre, it points up. */
export function impulseAt({ position }: Explosion, { x, y, z }: Position, speed: number): Position {
  const length = distance(position, { x, y, z });
  if (length === 0) return { x: 0, y: speed, z: 0 };
  const scale = speed / length;
  return { x: (x - position.x) * scale, y: (y - position.y) * scale, z: (z - position.z) * scale };
}
