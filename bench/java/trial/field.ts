import type { Position } from 'arenakit';

/** Each player has a square of this many blocks a side, to walk on and to dig up. */
export const PATCH = 5;

/** Where a field begins in its chunk: halfway, so that some players keep crossing into the next. */
export const INSET = 8;

export const arenaName = (group: number): string => `field${group}`;

/** In blocks, of the square field that holds a group's patches. */
export const fieldWidth = (players: number): number => Math.ceil(Math.sqrt(players)) * PATCH;

/** The middle of each patch, on a field whose first block is at `corner`. */
export function spawnsOn(corner: Position, players: number): Position[] {
  const perRow = fieldWidth(players) / PATCH;
  return Array.from({ length: players }, (_, i) => ({
    x: corner.x + ((i % perRow) + 0.5) * PATCH,
    y: corner.y + 1,
    z: corner.z + (Math.floor(i / perRow) + 0.5) * PATCH,
  }));
}
