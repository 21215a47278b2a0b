import { idOf, readName, show } from '@arenakit/base';
import { readLocationIn, type Spot } from '../contracts/world/position.js';
import { Paste, schematicBounds, type Schematic } from '../contracts/world/schematic.js';
import type { ArenaCopies } from './copies.js';
import type { ArenaFactory } from './factory.js';
import type { ArenaRegistry } from './registry.js';

/** A schematic often ends at its floor, and players need room to stand and jump above that. */
const HEADROOM = 8;
const ORIGIN = { x: 0, y: 0, z: 0 };

/** Defines an arena in code from a schematic. The arena gets its own temporary world. */
export function defineTemplate(
  { arenas, copies }: { readonly arenas: ArenaRegistry; readonly copies: ArenaCopies },
  name: string,
  schematic: Schematic,
  spot: Spot,
): ArenaFactory {
  copies.assertSupported();
  const id = idOf(readName(name, "An arena's name"));
  const spawn = readLocationIn(copies.worldName(id), spot, `The spawn of arena ${show(id)}`);
  const { min, max } = schematicBounds(schematic, ORIGIN);
  const build = (): void => new Paste(copies.open(id), schematic, ORIGIN).step(Infinity);
  return arenas.define([name, spawn, min, { ...max, y: max.y + HEADROOM }], build);
}
