/** Pairs of Java's name and Bedrock's name. From Bedrock to Java, the first match wins. */
export type Renames = readonly (readonly [java: string, bedrock: string])[];

export const renames = (pairs: string): Renames =>
  pairs.split(/\s+/).map((pair) => {
    const [java = '', bedrock = ''] = pair.split('=');
    return [java, bedrock];
  });

export const BLOCK_RENAMES = renames(
  `snow_block=snow snow=snow_layer slime_block=slime cobweb=web bricks=brick_block magma_block=magma
nether_bricks=nether_brick red_nether_bricks=red_nether_brick end_stone_bricks=end_bricks
end_stone_brick_stairs=end_brick_stairs prismarine_brick_stairs=prismarine_bricks_stairs
cobblestone_stairs=stone_stairs stone_stairs=normal_stone_stairs terracotta=hardened_clay
light_gray_glazed_terracotta=silver_glazed_terracotta note_block=noteblock spawner=mob_spawner
powered_rail=golden_rail dead_bush=deadbush sugar_cane=reeds nether_portal=portal melon=melon_block
jack_o_lantern=lit_pumpkin lily_pad=waterlily tripwire=trip_wire nether_quartz_ore=quartz_ore
beetroots=beetroot dirt_path=grass_path rooted_dirt=dirt_with_roots frogspawn=frog_spawn
shulker_box=undyed_shulker_box stonecutter=stonecutter_block waxed_copper_block=waxed_copper
flowering_azalea_leaves=azalea_leaves_flowered small_dripleaf=small_dripleaf_block
repeater=unpowered_repeater comparator=unpowered_comparator piston_head=piston_arm_collision
moving_piston=moving_block light=light_block_15 oak_door=wooden_door oak_trapdoor=trapdoor
oak_button=wooden_button oak_pressure_plate=wooden_pressure_plate oak_fence_gate=fence_gate
oak_sign=standing_sign oak_wall_sign=wall_sign dark_oak_sign=darkoak_standing_sign
dark_oak_wall_sign=darkoak_wall_sign red_bed=bed white_banner=standing_banner
white_wall_banner=wall_banner stone_slab=normal_stone_slab chain=iron_chain
old_stonecutter=stonecutter`,
);

/**
 * Patterns for cases where Java has several blocks for one of Bedrock's, or the other way round.
 */
const FAMILIES: readonly (readonly [RegExp, string])[] = [
  [/^(?!.*(wall|hanging|standing)_sign)(\w+)_sign$/, '$2_standing_sign'],
  [/wall_(torch|hanging_sign|skull|head)$/, '$1'],
  [/^(?!straw)\w+_bed$/, 'bed'],
  [/^\w+_wall_banner$/, 'wall_banner'],
  [/^(?!wall_)\w+_banner$/, 'standing_banner'],
  [/^potted_\w+/, 'flower_pot'],
  [/^(?:\w+_(?=cauldron$)|(?:cave|void)_(?=air$)|attached_|tall_(?=seagrass))/, ''],
  [/(kelp|vines)_plant$|(dripleaf)_stem$/, '$1$2'],
];

/** Both names are without `minecraft:`. A name that is not Java's is returned unchanged. */
export function bedrockBlockName(java: string): string {
  if (java.includes(':')) return java;
  const renamed = BLOCK_RENAMES.find(([name]) => name === java)?.[1];
  if (renamed) return renamed;
  if (BLOCK_RENAMES.some(([, name]) => name === java)) return java;
  const [pattern, replacement] = FAMILIES.find(([family]) => family.test(java)) ?? ['', ''];
  return java.replace(pattern, replacement);
}

export function javaBlockName(bedrock: string): string {
  const renamed = BLOCK_RENAMES.find(([, name]) => name === bedrock)?.[0];
  return renamed ?? bedrock.replace(/^(\w+)_standing_sign$/, '$1_sign');
}
