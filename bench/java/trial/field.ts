import type { Position } from 'arenakit';

/** The side of a patch, in blocks. A patch is the square that one player walks on and digs up. */
export const PATCH = 5;

/**
 * A field begins in the middle of a chunk, so that some players keep crossing into the next chunk.
 */
export const INSET = 8;

export const arenaName = (group: number): string => `field${group}`;

/** Returns the width in blocks of the square field that holds a group's patches. */
export const fieldWidth = (players: number): number => Math.ceil(Math.sqrt(players)) * PATCH;

/** Returns the middle of each patch, on a field whose first block is at `corner`. */
export function spawnsOn(corner: Position, players: number): Position[] {
  const perRow = fieldWidth(players) / PATCH;
  return Array.from({ length: players }, (_, i) => ({
    x: corner.x + ((i % perRow) + 0.5) * PATCH,
    y: corner.y + 1,
    z: corner.z + (Math.floor(i / perRow) + 0.5) * PATCH,
  }));
}
