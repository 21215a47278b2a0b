import * as z from 'zod/mini';
import { blockAt, positionSchema, type Position } from './position.js';

/** A box of blocks that includes both corners. */
export interface Bounds {
  readonly min: Position;
  readonly max: Position;
}

export type BorderSide = 'bottom' | 'top' | 'west' | 'east' | 'north' | 'south';

export const boundsSchema = z.object({ min: positionSchema, max: positionSchema });

/** Returns the box of blocks that has these opposite corners. They can be in any order. */
export function boundsBetween(a: Position, b: Position): Bounds {
  const corner = (choose: typeof Math.min): Position =>
    Object.freeze(blockAt({ x: choose(a.x, b.x), y: choose(a.y, b.y), z: choose(a.z, b.z) }));
  return Object.freeze({ min: corner(Math.min), max: corner(Math.max) });
}

/**
 * Returns the side of the box that a position is beyond, or undefined if the position is inside.
 */
export function sideBeyond({ min, max }: Bounds, { x, y, z }: Position): BorderSide | undefined {
  if (y < min.y) return 'bottom';
  if (y >= max.y + 1) return 'top';
  if (x < min.x) return 'west';
  if (x >= max.x + 1) return 'east';
  if (z < min.z) return 'north';
  if (z >= max.z + 1) return 'south';
  return undefined;
}

export function contains(bounds: Bounds, position: Position): boolean {
  return sideBeyond(bounds, position) === undefined;
}

export function overlaps(a: Bounds, b: Bounds): boolean {
  return (
    a.min.x <= b.max.x &&
    b.min.x <= a.max.x &&
    a.min.y <= b.max.y &&
    b.min.y <= a.max.y &&
    a.min.z <= b.max.z &&
    b.min.z <= a.max.z
  );
}

export function volumeOf({ min, max }: Bounds): number {
  return (max.x - min.x + 1) * (max.y - min.y + 1) * (max.z - min.z + 1);
}

/** Yields the position of every block in the box, layer by layer from the bottom. */
export function* positionsIn({ min, max }: Bounds): Generator<Position> {
  for (let y = min.y; y <= max.y; y++) {
    for (let z = min.z; z <= max.z; z++) {
      for (let x = min.x; x <= max.x; x++) yield { x, y, z };
    }
  }
}
