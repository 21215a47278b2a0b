import { blockProperties, blockType, type Block, type Position } from '@arenakit/core';
import type * as mc from '@minecraft/server';

const STEPS: Readonly<Record<string, readonly [number, number, number]>> = {
  down: [0, -1, 0],
  up: [0, 1, 0],
  north: [0, 0, -1],
  south: [0, 0, 1],
  west: [-1, 0, 0],
  east: [1, 0, 0],
};

/** A click on one of these blocks uses the block, unless the player sneaks. */
export const USABLE =
  /door$|gate$|button$|lever$|chest$|barrel$|box$|furnace$|smoker$|table$|anvil$|hopper$|dispenser$|dropper$|bed$|sign$|repeater$|comparator$|note_block$|stand$|loom$|cutter$|grindstone$|beacon$|crafter$/;
/** A block that is placed against one of these blocks replaces it. */
export const REPLACEABLE =
  /:(air|water|lava|fire|snow|vine|dead_bush|(short|tall)_grass|(large_)?fern)$/;

/** The block that an item places, for items whose block has a different name. */
const PLACED_BLOCKS: readonly (readonly [RegExp, string])[] = [
  [/:lava_bucket$/, 'lava'],
  [/:powder_snow_bucket$/, 'powder_snow'],
  [/:(?!milk)\w+_bucket$/, 'water'],
  [/:(flint_and_steel|fire_charge)$/, 'fire'],
  [/:redstone$/, 'redstone_wire'],
  [/:string$/, 'tripwire'],
];

export function blockPlacedBy(itemType: string): string | undefined {
  const name = PLACED_BLOCKS.find(([pattern]) => pattern.test(itemType))?.[1];
  return name && `minecraft:${name}`;
}

export function beside({ x, y, z }: Position, side: string, times = 1): Position {
  const [dx, dy, dz] = STEPS[side.toLowerCase()] ?? [0, 0, 0];
  return { x: x + dx * times, y: y + dy * times, z: z + dz * times };
}

/** Returns the position of the other half of a door, a bed or a tall plant. */
export function partnerOf(position: Position, block: Block): Position | undefined {
  const { half, part, facing = '' } = blockProperties(block);
  const type = blockType(block);
  if (type.endsWith('_bed')) return beside(position, facing, part === 'head' ? -1 : 1);
  if (!/_door$|sunflower|lilac|rose_bush|peony|:tall_grass|large_fern/.test(type)) return undefined;
  return beside(position, half === 'upper' ? 'down' : 'up');
}

export function facingOf(entity: mc.Entity): string {
  return ['south', 'west', 'north', 'east'][Math.round(entity.getRotation().y / 90) & 3] ?? 'south';
}

/** Returns undefined above or below the world, and in an unloaded chunk. */
export function blockIn(dimension: mc.Dimension, position: Position): mc.Block | undefined {
  const { min, max } = dimension.heightRange;
  return position.y >= min && position.y < max ? dimension.getBlock(position) : undefined;
}
