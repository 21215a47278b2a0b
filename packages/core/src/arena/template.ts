import { idOf, readName, show } from '@arenakit/base';
import type { HostWorld } from '../contracts/host/host-world.js';
import type { Bounds } from '../contracts/world/bounds.js';
import type { GameMap, MapSection } from '../contracts/world/game-map.js';
import { isGameMap, pasteSection } from '../contracts/world/map-paste.js';
import { readLocationIn, type Spot } from '../contracts/world/position.js';
import { Paste, schematicBounds, type Schematic } from '../contracts/world/schematic.js';
import type { ArenaCopies } from './copies.js';
import type { ArenaFactory } from './factory.js';
import type { ArenaRegistry, NewArena } from './registry.js';

/** A map often ends at its floor, and players need room to stand and jump above that. */
const HEADROOM = 8;
const ORIGIN = { x: 0, y: 0, z: 0 };

/** Returns the bounds of the arena that is made from a map or a schematic. */
export function templateBounds(source: GameMap | Schematic): Bounds {
  const { min, max } = isGameMap(source) ? source.bounds : schematicBounds(source, ORIGIN);
  return { min, max: { ...max, y: max.y + HEADROOM } };
}

/** Returns a template's id, and the arguments with which the registry makes its arena. */
export function describeTemplate(
  copies: ArenaCopies,
  name: string,
  source: GameMap | Schematic,
  spot: Spot,
): { id: string; arena: NewArena } {
  copies.assertSupported();
  const id = idOf(readName(name, "An arena's name"));
  const spawn = readLocationIn(copies.worldName(id), spot, `The spawn of arena ${show(id)}`);
  const { min, max } = templateBounds(source);
  return { id, arena: [name, spawn, min, max] };
}

/** Puts sections into a new world, which has no players yet. */
export function addSections(world: HostWorld, sections: readonly MapSection[]): void {
  for (const section of sections) {
    if (world.loadSection) world.loadSection(section);
    else pasteSection(world, section);
  }
}

/** Defines an arena in code from a map or a schematic. The arena gets its own temporary world. */
export function defineTemplate(
  { arenas, copies }: { readonly arenas: ArenaRegistry; readonly copies: ArenaCopies },
  name: string,
  source: GameMap | Schematic,
  spot: Spot,
): ArenaFactory {
  const { id, arena } = describeTemplate(copies, name, source, spot);
  return arenas.define(arena, () => {
    if (isGameMap(source)) addSections(copies.open(id), source.sections);
    else new Paste(copies.open(id), source, ORIGIN).step(Infinity);
  });
}
