import type { Position } from '@arenakit/core';
import { FACE_OFFSETS, oppositeFace, SIDES, type Face } from '@arenakit/game-data';
import { liquidFactsOf, type LiquidFacts } from '../../world/liquids.js';
import { neighborAt } from '../../world/shapes.js';
import type { HeadlessWorld } from '../../world/world.js';

/** Water hardens lava from every side except from below. */
const COOLING_FACES: readonly Face[] = ['up', ...SIDES];

export function liquidAt(world: HeadlessWorld, { x, y, z }: Position, face?: Face): LiquidFacts {
  const step = face ? FACE_OFFSETS[face] : ([0, 0, 0] as const);
  return liquidFactsOf(world.terrain.blockAt(x + step[0], y + step[1], z + step[2]).state);
}

export function harden(
  world: HeadlessWorld,
  source: Position,
  position: Position,
  block: 'stone' | 'cobblestone' | 'obsidian',
): void {
  if (world.change({ cause: 'flow', position, source, block })) {
    world.emitHardened(position);
  }
}

/**
 * Hardens the lava at this position if water touches it, or the lava that the water at this position
 * touches. A source becomes obsidian, and flowing lava becomes cobblestone.
 */
export function hardenAround(world: HeadlessWorld, position: Position): void {
  const own = liquidAt(world, position);
  const rockOf = ({ isSource }: LiquidFacts): 'obsidian' | 'cobblestone' =>
    isSource ? 'obsidian' : 'cobblestone';
  if (own.liquid === 'lava') {
    const isCooled = COOLING_FACES.some(
      (face) => liquidAt(world, position, face).liquid === 'water',
    );
    if (isCooled) harden(world, position, position, rockOf(own));
  } else if (own.liquid === 'water') {
    for (const cooling of COOLING_FACES) {
      const face = oppositeFace(cooling);
      const other = liquidAt(world, position, face);
      if (other.liquid === 'lava')
        harden(world, position, neighborAt(position, face), rockOf(other));
    }
  }
}
