import { blockAt, type Arena, type Location, type Position } from '@arenakit/core';
import type { Frame } from './state.js';

/** In a larger arena, each cell stands for several blocks. */
const MAX_CELLS_ACROSS = 256;
const MAX_DEPTH = 96;
/**
 * The blocks shown around an arena. An arena without bounds needs more, to show where people play.
 */
const MARGIN = { bounded: 2, open: 16 };
const ABOVE_SPAWNS = 3;
const VIEW_RADIUS = 30;
/** A player's map is redrawn when the player is this many blocks from its centre. */
const RECENTRE_DISTANCE = 8;

export function frameOfArena({ world, spawns, bounds }: Arena, wanted?: number): Frame {
  const points = [...spawns.map(blockAt), ...(bounds ? [bounds.min, bounds.max] : [])];
  const margin = bounds ? MARGIN.bounded : MARGIN.open;
  const span = (axis: keyof Position): [from: number, length: number] => {
    const values = points.map((point) => point[axis]);
    const from = Math.min(...values) - margin;
    return [from, Math.max(...values) + margin + 1 - from];
  };
  const [x, width] = span('x');
  const [z, depth] = span('z');
  const [lowest] = span('y');
  const step = Math.ceil(Math.max(width, depth) / MAX_CELLS_ACROSS);
  const overhead = Math.floor(Math.max(...spawns.map(({ y }) => y))) + ABOVE_SPAWNS;
  const ceiling = wanted ?? Math.min(overhead, bounds?.max.y ?? Infinity);
  const floor = Math.max(lowest, ceiling - MAX_DEPTH);
  return {
    world,
    x,
    z,
    width: Math.ceil(width / step),
    depth: Math.ceil(depth / step),
    step,
    floor,
    ceiling,
  };
}

/**
 * Returns a frame around a player, which ends at the height of their head. After a jump or a short
 * walk, it returns the `previous` frame.
 */
export function frameAround(location: Location, previous: Frame | undefined): Frame {
  const { x, y, z } = blockAt(location);
  const ceiling = y + 1;
  const size = VIEW_RADIUS * 2 + 1;
  if (previous?.world === location.world) {
    const near =
      Math.hypot(previous.x + VIEW_RADIUS - x, previous.z + VIEW_RADIUS - z) <= RECENTRE_DISTANCE;
    const leeway = y === location.y ? 0 : ABOVE_SPAWNS;
    if (near && Math.abs(previous.ceiling - ceiling) <= leeway) return previous;
  }
  return {
    world: location.world,
    x: x - VIEW_RADIUS,
    z: z - VIEW_RADIUS,
    width: size,
    depth: size,
    step: 1,
    floor: ceiling - VIEW_RADIUS,
    ceiling,
  };
}
