import type { Bounds, Position } from '@arenakit/core';
import type { Dimension } from '@minecraft/server';

const TILE_HEIGHT = 64;

/** The opposite of `blockKey`. */
export function positionOf(key: string): Position {
  const [x = 0, y = 0, z = 0] = key.split(',').map(Number);
  return { x, y, z };
}

/** Cuts a box into tiles at the edges of chunks. Parts above or below the world are left out. */
export function tilesOf({ min, max }: Bounds, { heightRange }: Dimension): Bounds[] {
  const tiles: Bounds[] = [];
  const top = Math.min(max.y, heightRange.max - 1);
  for (let x = min.x; x <= max.x; x = (x | 15) + 1) {
    for (let z = min.z; z <= max.z; z = (z | 15) + 1) {
      for (let y = Math.max(min.y, heightRange.min); y <= top; y += TILE_HEIGHT) {
        const far = {
          x: Math.min(x | 15, max.x),
          y: Math.min(y + TILE_HEIGHT - 1, top),
          z: Math.min(z | 15, max.z),
        };
        tiles.push({ min: { x, y, z }, max: far });
      }
    }
  }
  return tiles;
}

/**
 * Runs a write, and removes the items that drop from the containers and plants that it replaces.
 */
export function withoutDroppedItems(
  dimension: Dimension,
  { min, max }: Bounds,
  write: () => void,
): void {
  const query = {
    type: 'minecraft:item',
    location: { x: min.x - 1, y: min.y - 1, z: min.z - 1 },
    volume: { x: max.x - min.x + 2, y: max.y - min.y + 2, z: max.z - min.z + 2 },
  };
  const before = new Set(dimension.getEntities(query).map(({ id }) => id));
  write();
  for (const item of dimension.getEntities(query)) if (!before.has(item.id)) item.remove();
}
