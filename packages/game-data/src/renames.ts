// minecraft-data does not record renames, so this table is written by hand.

/** The data version of Minecraft 1.14, which gave the name `stone_slab` to another block. */
const DATA_VERSION_1_14 = 1952;

/** Maps a name from an older or a newer release to the name in `GAME_VERSION`. */
const RENAMED: ReadonlyMap<string, string> = new Map([
  ['minecraft:sign', 'minecraft:oak_sign'],
  ['minecraft:wall_sign', 'minecraft:oak_wall_sign'],
  ['minecraft:grass_path', 'minecraft:dirt_path'],
  ['minecraft:grass', 'minecraft:short_grass'],
  ['minecraft:scute', 'minecraft:turtle_scute'],
  ['minecraft:iron_chain', 'minecraft:chain'],
]);

/**
 * Returns the name that `GAME_VERSION` has for a type of block or item. `dataVersion` is the number
 * that Minecraft writes into a file to say which release saved it.
 */
export function currentName(type: string, dataVersion: number): string {
  if (type === 'minecraft:stone_slab' && dataVersion < DATA_VERSION_1_14) {
    return 'minecraft:smooth_stone_slab';
  }
  return RENAMED.get(type) ?? type;
}
