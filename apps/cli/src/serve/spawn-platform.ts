import { AIR, blockAt, type Position } from '@arenakit/core';
import { positionsIn } from '@arenakit/core/internal';
import type { HeadlessHost } from '@arenakit/headless';

const BOTTOM = -64;
const RADIUS = 3;

/**
 * Builds a platform if there is nothing under the spawn. Worlds begin empty, so a new player would
 * otherwise fall for ever.
 */
export function ensureSpawnPlatform(host: HeadlessHost): void {
  const world = host.requireWorld(host.spawn.world);
  const isAir = (position: Position): boolean => world.getBlock(position).state === AIR.state;
  const { x, y, z } = blockAt(host.spawn);
  const column = { min: { x, y: BOTTOM, z }, max: { x, y: y - 1, z } };
  if (![...positionsIn(column)].every(isAir)) return;

  const corner = (by: number): Position => ({ x: x + by, y: y - 1, z: z + by });
  for (const position of positionsIn({ min: corner(-RADIUS), max: corner(RADIUS) })) {
    if (isAir(position)) world.setBlock(position, 'smooth_stone');
  }
}
