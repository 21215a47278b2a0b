import {
  Paste,
  type Bounds,
  type PasteOptions,
  type Position,
  type Schematic,
  type World,
} from '@arenakit/core';

export { Paste, type PasteOptions };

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
