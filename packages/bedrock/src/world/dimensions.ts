import type { Location } from '@arenakit/core';
import type { Dimension, Entity, World } from '@minecraft/server';

/** The dimensions, by the names that they have on a Java server. */
const DIMENSIONS = new Map([
  ['world', 'minecraft:overworld'],
  ['world_nether', 'minecraft:nether'],
  ['world_the_end', 'minecraft:the_end'],
]);

/** A dimension that an add-on has added is named by its id. */
export function worldNameOf({ id }: Dimension): string {
  return [...DIMENSIONS].find(([, known]) => known === id)?.[0] ?? id;
}

export function dimensionNamed(world: World, name: string): Dimension | undefined {
  try {
    const dimension = world.getDimension(DIMENSIONS.get(name) ?? name);
    return worldNameOf(dimension) === name ? dimension : undefined;
  } catch {
    return undefined;
  }
}

export function locationOf({
  dimension,
  location,
}: Pick<Entity, 'dimension' | 'location'>): Location {
  return { world: worldNameOf(dimension), x: location.x, y: location.y, z: location.z };
}
