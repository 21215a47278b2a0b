// minecraft-data does not say which sounds a block makes, so these tables are written by hand.

const WOODS =
  '(oak|spruce|birch|jungle|acacia|dark_oak|pale_oak|mangrove|cherry|bamboo|crimson|warped)';

/** The first pattern that matches a block's name gives its group of sounds. */
const SOUND_GROUPS: readonly (readonly [RegExp, string])[] = [
  [/^moss_(block|carpet)$|^pale_moss_(block|carpet)$/, 'moss'],
  [/_wool$|_carpet$|^cake$|^cactus$/, 'wool'],
  [/glass|ice$|^glowstone$|^sea_lantern$|^redstone_lamp$/, 'glass'],
  [/^(red_)?sand$|_concrete_powder$/, 'sand'],
  [/^(coarse_)?dirt$|^(gravel|clay|podzol|farmland)$/, 'gravel'],
  [/^snow(_block)?$/, 'snow'],
  [/_leaves$|_sapling$|grass|fern$|^(tnt|hay_block|mycelium|dirt_path|target)$/, 'grass'],
  [/^(poppy|dandelion|allium|cornflower|dead_bush)$|_(tulip|orchid|daisy)$/, 'grass'],
  [/^(stripped_)?cherry_/, 'cherry_wood'],
  [/^(stripped_)?bamboo_/, 'bamboo_wood'],
  [/^(stripped_)?(crimson|warped)_(stem|hyphae)$/, 'stem'],
  [/^(crimson|warped)_/, 'nether_wood'],
  [new RegExp(`^(stripped_)?${WOODS}_`), 'wood'],
  [/^(trapped_)?chest$|_bed$|_banner$|torch$|bookshelf$|pumpkin$|_table$/, 'wood'],
  [/^(barrel|melon|note_block|jack_o_lantern)$/, 'wood'],
  [/^(iron|gold|diamond|emerald|redstone)_block$|^iron_(bars|door|trapdoor)$|rail$/, 'metal'],
  [/copper(?!_ore)/, 'copper'],
  [/deepslate/, 'deepslate'],
  [/nether_brick/, 'nether_bricks'],
  [/anvil$/, 'anvil'],
  [/^(soul_)?lantern$/, 'lantern'],
  [/^(iron_)?chain$/, 'chain'],
];

/** The name of each of these blocks is also the name of its group of sounds. */
const OWN_SOUNDS = new Set(
  (
    'amethyst_block ancient_debris bamboo basalt bone_block calcite cobweb honey_block ladder mud ' +
    'netherite_block netherrack powder_snow scaffolding sculk shroomlight slime_block soul_sand ' +
    'soul_soil sponge tuff vine wet_sponge'
  ).split(' '),
);

const nameOf = (type: string): string => type.slice(type.indexOf(':') + 1);

function soundGroupOf(name: string): string {
  if (OWN_SOUNDS.has(name)) return name;
  return SOUND_GROUPS.find(([pattern]) => pattern.test(name))?.[1] ?? 'stone';
}

/** Returns the sound of placing a block. A block that the tables lack sounds like stone. */
export function placingSound(type: string): string {
  return `minecraft:block.${soundGroupOf(nameOf(type))}.place`;
}

function openingSoundGroupOf(name: string): string | undefined {
  const container = /(ender_chest|chest|barrel|shulker_box)$/.exec(name)?.[0];
  if (container) return container;
  const kind = /_(door|trapdoor|fence_gate)$/.exec(name)?.[1];
  if (!kind) return undefined;
  const group = soundGroupOf(name);
  if (group === 'metal') return `iron_${kind}`;
  if (group !== 'wood' && group !== 'stone') return `${group}_${kind}`;
  return kind === 'fence_gate' ? kind : `wooden_${kind}`;
}

/** Returns the sound of a door, trapdoor, gate or container, and undefined for any other block. */
export function openingSound(type: string, action: 'open' | 'close'): string | undefined {
  const group = openingSoundGroupOf(nameOf(type));
  return group && `minecraft:block.${group}.${action}`;
}
