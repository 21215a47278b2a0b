import type { Arena, Location, Position } from '@arenakit/core';
import { blockAt } from '@arenakit/core/internal';
import type { Frame } from './state.js';

/** A larger arena is shown with several blocks to a cell. */
const MOST_CELLS_ACROSS = 256;
const DEEPEST = 96;
/** Around an arena: enough to see past its bounds, or where an open one is played. */
const MARGIN = { bounded: 2, open: 16 };
const ABOVE_SPAWNS = 3;
const SIGHT = 30;
/** A player's map is drawn anew once they are this far from its middle. */
const SLACK = 8;

export function frameOfArena({ world, spawns, bounds }: Arena, wanted?: number): Frame {
  const points = [...spawns.map(blockAt), ...(bounds ? [bounds.min, bounds.max] : [])];
  const margin = bounds ? MARGIN.bounded : MARGIN.open;
  const span = (axis: keyof Position): [from: number, length: number] => {
    const values = points.map((point) => point[axis]);
    const from = Math.min(...values) - margin;
    return [from, Math.max(...values) + margin + 1 - from];
  };
  const [[x, width], [z, depth], [lowest]] = [span('x'), span('z'), span('y')];
  const step = Math.ceil(Math.max(width, depth) / MOST_CELLS_ACROSS);
  const overhead = Math.floor(Math.max(...spawns.map(({ y }) => y))) + ABOVE_SPAWNS;
  const ceiling = wanted ?? Math.min(overhead, bounds?.max.y ?? Infinity);
  const floor = Math.max(lowest, ceiling - DEEPEST);
  const cells = { width: Math.ceil(width / step), depth: Math.ceil(depth / step) };
  return { world, x, z, ...cells, step, floor, ceiling };
}

/** Cut off at their head. It stays the `previous` one through a jump or a short walk. */
export function frameAround(location: Location, previous: Frame | undefined): Frame {
  const { x, y, z } = blockAt(location);
  const ceiling = y + 1;
  const size = SIGHT * 2 + 1;
  if (previous?.world === location.world) {
    const near = Math.hypot(previous.x + SIGHT - x, previous.z + SIGHT - z) <= SLACK;
    const leeway = y === location.y ? 0 : ABOVE_SPAWNS;
    if (near && Math.abs(previous.ceiling - ceiling) <= leeway) return previous;
  }
  const square = { x: x - SIGHT, z: z - SIGHT, width: size, depth: size, step: 1 };
  return { world: location.world, ...square, floor: ceiling - SIGHT, ceiling };
}
