import type { Block, Position } from '@arenakit/core';
import { castAtBox, type BoxHit } from '@arenakit/core/internal';
import { physicsOf } from './block-physics.js';
import { Terrain, type PhysicalWorld } from './terrain.js';

export { castAtBox, type BoxHit };

export interface BlockHit extends BoxHit {
  readonly block: Block;
  readonly blockPosition: Position;
}

/** Returns the nearer of `nearest` and the ray's hit on the block at these coordinates. */
function castAtBlock(
  from: Position,
  motion: Position,
  block: Block,
  blockPosition: Position,
  nearest: BlockHit | undefined,
): BlockHit | undefined {
  const { x, y, z } = blockPosition;
  for (const box of physicsOf(block.state).boxes) {
    const hit = castAtBox(from, motion, {
      minX: x + box[0],
      minY: y + box[1],
      minZ: z + box[2],
      maxX: x + box[3],
      maxY: y + box[4],
      maxZ: z + box[5],
    });
    if (hit && (!nearest || hit.fraction < nearest.fraction))
      nearest = { ...hit, block, blockPosition };
  }
  return nearest;
}

/** Returns the share of a ray that lies before it leaves this block along one axis. */
const exitFraction = (block: number, start: number, length: number): number =>
  length === 0 ? Infinity : (block + (length > 0 ? 1 : 0) - start) / length;

/**
 * Returns the first collision shape on the way from `from` to `from + motion`. The ray passes
 * through liquids and plants. Its cost grows with its length, which must be finite.
 */
export function castAtBlocks(
  world: PhysicalWorld,
  from: Position,
  motion: Position,
): BlockHit | undefined {
  const terrain = new Terrain(world);
  let x = Math.floor(from.x);
  let y = Math.floor(from.y);
  let z = Math.floor(from.z);
  let nearest: BlockHit | undefined;
  for (;;) {
    if (terrain.at(x, y, z).top > 0)
      nearest = castAtBlock(from, motion, terrain.blockAt(x, y, z), { x, y, z }, nearest);
    // A fence reaches into the space above it.
    if (terrain.at(x, y - 1, z).top > 1)
      nearest = castAtBlock(
        from,
        motion,
        terrain.blockAt(x, y - 1, z),
        { x, y: y - 1, z },
        nearest,
      );
    const exitX = exitFraction(x, from.x, motion.x);
    const exitY = exitFraction(y, from.y, motion.y);
    const exitZ = exitFraction(z, from.z, motion.z);
    const exit = Math.min(exitX, exitY, exitZ);
    if (!(exit <= (nearest?.fraction ?? 1))) return nearest;
    if (exit === exitX) x += Math.sign(motion.x);
    else if (exit === exitY) y += Math.sign(motion.y);
    else z += Math.sign(motion.z);
  }
}
