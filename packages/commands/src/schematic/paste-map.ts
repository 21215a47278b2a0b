import type { Bounds, GameMap, Position, World } from '@arenakit/core';
import { MapPaste } from '@arenakit/core/internal';

/**
 * Pastes a whole map at once, and returns the box that it fills. The lowest corner of the map's
 * bounds goes to `corner`. Without a corner, the map keeps its coordinates. The world stays as it is
 * wherever the map has air.
 *
 * @example
 * ```ts
 * import { pasteMap } from 'arenakit';
 * import { loadMap } from 'arenakit/files';
 *
 * pasteMap(mg.world('world'), await loadMap('castle.zip'), { x: 100, y: 60, z: 0 });
 * ```
 */
export function pasteMap(world: World, map: GameMap, corner?: Position): Bounds {
  const paste = new MapPaste(world, map, corner);
  paste.step(Infinity);
  return paste.bounds;
}
