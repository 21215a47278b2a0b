import type { Bounds, PasteOptions, Position, Schematic, World } from '@arenakit/core';
import { Paste } from '@arenakit/core/internal';

export type { PasteOptions };

/** Writes it all at once, with its lowest corner at `corner`. Returns the box that it fills. */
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
