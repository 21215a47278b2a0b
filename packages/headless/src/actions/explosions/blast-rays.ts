import { memoized, type Random } from '@arenakit/base';
import { AIR, blockType, type Position } from '@arenakit/core';
import { blastResistance } from '@arenakit/game-data';
import { physicsOf } from '../../physics/block-physics.js';
import { Terrain, type PhysicalWorld } from '../../physics/terrain.js';
import { isAir } from '../../world/shapes.js';

/** These values are Minecraft's. A ray moves in steps, and loses some strength with each one. */
const STEP = 0.3;
const LOSS_PER_STEP = 0.225;
const WEAKEST_RAY = 0.7;
const RAY_SPREAD = 0.6;
const GRID_SIZE = 16;
const WATER_RESISTANCE = 100;
/** A block that no release has is as strong as stone. */
const UNKNOWN_RESISTANCE = 6;

/** Returns one step towards each of the 1,352 points on the surface of a cubic grid. */
function raySteps(): Position[] {
  const line = Array.from({ length: GRID_SIZE }, (_, i) => (2 * i) / (GRID_SIZE - 1) - 1);
  const grid = line.flatMap((x) => line.flatMap((y) => line.map((z) => ({ x, y, z }))));
  return grid
    .filter(({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) === 1)
    .map(({ x, y, z }) => {
      const scale = STEP / Math.sqrt(x * x + y * y + z * z);
      return { x: x * scale, y: y * scale, z: z * scale };
    });
}

const RAY_STEPS: readonly Position[] = raySteps();

/** Takes a block's state. `loss` is the strength that a ray loses with each step inside the block. */
const resistanceOf = memoized((state) => {
  if (isAir({ state })) return { loss: 0 };
  const own = blastResistance(blockType({ state })) ?? UNKNOWN_RESISTANCE;
  const resistance = physicsOf(state).medium === 'water' ? Math.max(own, WATER_RESISTANCE) : own;
  return { loss: (resistance + STEP) * STEP };
});

/** Returns the blocks that an explosion is strong enough to break. Air is left out. */
export function blocksInBlast(
  world: PhysicalWorld,
  centre: Position,
  power: number,
  random: Random,
): Position[] {
  const terrain = new Terrain(world);
  const reached = new Map<number, Position>();
  let lastBlock = AIR;
  let loss = 0;
  for (const step of RAY_STEPS) {
    let { x, y, z } = centre;
    let strength = power * (WEAKEST_RAY + RAY_SPREAD * random());
    let lastKey = -1;
    for (; strength > 0; strength -= LOSS_PER_STEP, x += step.x, y += step.y, z += step.z) {
      const blockX = Math.floor(x) | 0;
      const blockY = Math.floor(y) | 0;
      const blockZ = Math.floor(z) | 0;
      // No explosion is 256 blocks wide, so the lowest bits tell its blocks apart.
      const key = ((blockX & 255) << 16) | ((blockY & 255) << 8) | (blockZ & 255);
      const isNewBlock = key !== lastKey;
      lastKey = key;
      if (isNewBlock) {
        const block = terrain.blockAt(blockX, blockY, blockZ);
        if (block !== lastBlock) loss = resistanceOf(block.state).loss;
        lastBlock = block;
      }
      strength -= loss;
      if (isNewBlock && loss > 0 && strength > 0 && !reached.has(key)) {
        reached.set(key, Object.freeze({ x: blockX, y: blockY, z: blockZ }));
      }
    }
  }
  return [...reached.values()];
}
