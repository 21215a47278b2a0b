import type { Bounds, PasteOptions, Position, Schematic, World } from '@arenakit/core';
import { Paste } from '@arenakit/core/internal';

export type { PasteOptions };

/**
 * Pastes a whole schematic at once, with its lowest corner at `corner`. Returns the box that the
 * schematic fills.
 *
 * @example
 * ```ts
 * import { pasteSchematic, type Schematic } from 'arenakit';
 *
 * function buildMap(map: Schematic): void {
 *   pasteSchematic(mg.world('world'), map, { x: 100, y: 60, z: 0 }, { skipAir: true });
 * }
 * ```
 */
export function pasteSchematic(
  world: World,
  schematic: Schematic,
  corner: Position,
  options?: PasteOptions,
): Bounds {
  const paste = new Paste(world, schematic, corner, options);
  paste.step(Infinity);
  return paste.bounds;
}
