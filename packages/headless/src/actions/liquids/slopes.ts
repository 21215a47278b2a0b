import { contains } from '@arenakit/core';
import { FACE_OFFSETS, SIDES, type Side } from '@arenakit/game-data';
import type { BlockUpdate } from '../../world/block-updates.js';
import { liquidFactsOf, type Liquid, type LiquidFacts } from '../../world/liquids.js';
import type { HeadlessWorld } from '../../world/world.js';

/** A liquid runs towards a hole that is at most this many steps away. */
const HOLE_DISTANCE: Readonly<Record<Liquid, number>> = { water: 5, lava: 3 };
const GRID_WIDTH = 2 * HOLE_DISTANCE.water + 1;

/** The search sees this block everywhere beyond the sides of the arena's bounds. */
const WALL = 'minecraft:barrier';

const STEPS = SIDES.map((side) => FACE_OFFSETS[side]);

/** Returns whether a flow can pass through a block. It cannot pass through its own sources. */
export function isOpenTo(liquid: Liquid, block: LiquidFacts): boolean {
  return block.givesWay && !(block.isSource && block.liquid === liquid);
}

/** Returns whether a liquid that lies on this block would drop into it. */
export function isHole(liquid: Liquid, block: LiquidFacts): boolean {
  return block.givesWay || (block.liquid === liquid && !block.closedFaces.includes('up'));
}

/** Maps the index of a cell to a bit for each of the `SIDES` that a shortest way to it starts with. */
type Ring = Map<number, number>;

/**
 * Returns the sides in which a liquid spreads: those of the `open` ones that lead to the nearest
 * holes, or all of them if no hole is near. It searches outwards, one ring of cells at a time.
 */
export function downhillSides(
  { world, arena, position: origin }: BlockUpdate<HeadlessWorld>,
  liquid: Liquid,
  open: readonly Side[],
): readonly Side[] {
  if (open.length < 2) return open;
  const middle = HOLE_DISTANCE.water;
  const start = middle * GRID_WIDTH + middle;
  const blockIn = (cell: number, y: number): LiquidFacts => {
    const x = origin.x + (cell % GRID_WIDTH) - middle;
    const z = origin.z + Math.floor(cell / GRID_WIDTH) - middle;
    const isInside = contains(arena.bounds, { x, y: origin.y, z });
    return liquidFactsOf(isInside ? world.terrain.blockAt(x, y, z).state : WALL);
  };
  const next = (cell: number, [x, , z]: (typeof STEPS)[number]): number =>
    cell + z * GRID_WIDTH + x;
  const bitOf = (side: Side): number => 1 << SIDES.indexOf(side);

  const seen = new Uint8Array(GRID_WIDTH * GRID_WIDTH);
  seen[start] = 1;
  let ring: Ring = new Map(open.map((side) => [next(start, FACE_OFFSETS[side]), bitOf(side)]));
  for (let distance = 1; ring.size > 0; distance++) {
    let leadToHoles = 0;
    for (const [cell, sides] of ring) {
      seen[cell] = 1;
      if (isHole(liquid, blockIn(cell, origin.y - 1))) leadToHoles |= sides;
    }
    if (leadToHoles !== 0) return open.filter((side) => leadToHoles & bitOf(side));
    if (distance === HOLE_DISTANCE[liquid]) break;
    const outer: Ring = new Map();
    for (const [inner, sides] of ring) {
      for (const step of STEPS) {
        const cell = next(inner, step);
        if (seen[cell] || !isOpenTo(liquid, blockIn(cell, origin.y))) continue;
        outer.set(cell, (outer.get(cell) ?? 0) | sides);
      }
    }
    ring = outer;
  }
  return open;
}
