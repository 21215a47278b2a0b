import type { Position } from '@arenakit/core';
import { FACE_OFFSETS, SIDES, type Face } from '@arenakit/game-data';
import type { BlockUpdate } from '../../world/block-updates.js';
import { liquidFactsOf, type LiquidFacts } from '../../world/liquids.js';
import { neighborAt } from '../../world/shapes.js';
import type { HeadlessWorld } from '../../world/world.js';

/** Water hardens lava from every side except from below. */
const COOLING_FACES: readonly Face[] = ['up', ...SIDES];
const COOLED_FACES: readonly Face[] = ['down', ...SIDES];
const NO_STEP = [0, 0, 0] as const;

const rockOf = ({ isSource }: LiquidFacts): 'obsidian' | 'cobblestone' =>
  isSource ? 'obsidian' : 'cobblestone';

export function liquidAt(world: HeadlessWorld, { x, y, z }: Position, face?: Face): LiquidFacts {
  const step = face ? FACE_OFFSETS[face] : NO_STEP;
  return liquidFactsOf(world.terrain.blockAt(x + step[0], y + step[1], z + step[2]).state);
}

type WorldAndArena = Pick<BlockUpdate<HeadlessWorld>, 'world' | 'arena'>;

/** The new block is not part of the map, so it counts as placed. */
export function harden(
  { world, arena }: WorldAndArena,
  source: Position,
  position: Position,
  block: 'stone' | 'cobblestone' | 'obsidian',
): void {
  if (!world.change({ cause: 'flow', position, source, block })) return;
  arena.markPlaced(position, world.getBlock(position));
  world.emitHardened(position);
}

/**
 * Hardens the lava at this position if water touches it, or the lava that the water at this position
 * touches. A source becomes obsidian, and flowing lava becomes cobblestone.
 */
export function hardenAround(place: WorldAndArena, position: Position): void {
  const { world } = place;
  const own = liquidAt(world, position);
  if (own.liquid === 'lava') {
    const isCooled = COOLING_FACES.some(
      (face) => liquidAt(world, position, face).liquid === 'water',
    );
    if (isCooled) harden(place, position, position, rockOf(own));
  } else if (own.liquid === 'water') {
    for (const face of COOLED_FACES) {
      const other = liquidAt(world, position, face);
      if (other.liquid !== 'lava') continue;
      harden(place, position, neighborAt(position, face), rockOf(other));
    }
  }
}
