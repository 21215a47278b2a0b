// minecraft-data does not record renames, so this table is written by hand.

/** The data version of Minecraft 1.14, which gave the name `stone_slab` to another block. */
const DATA_VERSION_1_14 = 1952;

/**
 * Maps a name in a file to the name that the block or item gets in a world. Plugins compare types
 * by name, so a chain is `chain` whichever release saved the file.
 */
const RENAMED: ReadonlyMap<string, string> = new Map([
  ['minecraft:sign', 'minecraft:oak_sign'],
  ['minecraft:wall_sign', 'minecraft:oak_wall_sign'],
  ['minecraft:grass_path', 'minecraft:dirt_path'],
  ['minecraft:grass', 'minecraft:short_grass'],
  ['minecraft:scute', 'minecraft:turtle_scute'],
  ['minecraft:rose_red', 'minecraft:red_dye'],
  ['minecraft:cactus_green', 'minecraft:green_dye'],
  ['minecraft:dandelion_yellow', 'minecraft:yellow_dye'],
  ['minecraft:zombie_pigman_spawn_egg', 'minecraft:zombified_piglin_spawn_egg'],
  ['minecraft:iron_chain', 'minecraft:chain'],
]);

/**
 * Returns the name to use for a type of block or item that was read from a file. `dataVersion` is
 * the number that Minecraft writes into a file to say which release saved it.
 */
export function currentName(type: string, dataVersion: number): string {
  if (type === 'minecraft:stone_slab' && dataVersion < DATA_VERSION_1_14) {
    return 'minecraft:smooth_stone_slab';
  }
  return RENAMED.get(type) ?? type;
}
