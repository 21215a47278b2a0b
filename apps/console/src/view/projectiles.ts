import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import type { Frame } from './state.js';

/** More markers than this would make each update too large. */
const MOST_MARKERS = 200;

const rounded = (value: number): number => Math.round(value * 100) / 100;

/** Returns the positions of the projectiles, lit TNT and falling blocks that are over the map. */
export function projectileMarkers(world: HeadlessWorld, frame: Frame): Position[] {
  const isOnMap = ({ x, z }: Position): boolean =>
    x >= frame.x &&
    x < frame.x + frame.width * frame.step &&
    z >= frame.z &&
    z < frame.z + frame.depth * frame.step;
  return [...world.entities.projectiles.all, ...world.entities.looseBlocks.all]
    .filter(({ state, position }) => state === 'moving' && isOnMap(position))
    .slice(0, MOST_MARKERS)
    .map(({ position: { x, y, z } }) => ({ x: rounded(x), y: rounded(y), z: rounded(z) }));
}
