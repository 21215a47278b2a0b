import type { Position } from '@arenakit/core';
import type { Terrain } from './terrain.js';

/** A liquid's source fills eight ninths of its block. Each further level is one ninth lower. */
const heightOf = (level: number): number => (8 - level) / 9;

export interface LiquidSurface {
  readonly liquid: 'water' | 'lava';
  readonly y: number;
}

/**
 * Returns the surface of the liquid in the block at a position. It looks only one block further up,
 * so the real surface of a deep liquid is higher than the result.
 */
export function liquidSurfaceAt(terrain: Terrain, position: Position): LiquidSurface | undefined {
  const x = Math.floor(position.x);
  const y = Math.floor(position.y);
  const z = Math.floor(position.z);
  const { medium, level } = terrain.at(x, y, z);
  if (medium !== 'water' && medium !== 'lava') return undefined;
  const above = terrain.at(x, y + 1, z);
  const top = above.medium === medium ? y + 1 + heightOf(above.level) : y + heightOf(level);
  return { liquid: medium, y: top };
}
