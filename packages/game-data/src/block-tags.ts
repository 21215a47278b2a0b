// The block tags that decide what a client predicts. minecraft-data has no tags, so they are
// written by hand. Every release gets every tag: a client ignores the tags that it does not read.
import { isClimbable } from './block-behavior.js';
import type { BlockFacts } from './blocks.js';
import { MINING_TAGS } from './mining.js';

// Each of these is a regular expression that must match the whole name of a block.
const DIRT =
  '(coarse_|rooted_)?dirt|grass_block|podzol|mycelium|(pale_)?moss_block|mud|muddy_mangrove_roots';
const SOIL = `${DIRT}|farmland`;
const SAND = '(red_|suspicious_)?sand';
const NYLIUM = '.+_nylium';
const NETHER_SOIL = `${SOIL}|${NYLIUM}|soul_soil`;
const TERRACOTTA = '(.+_)?(?<!glazed_)terracotta';
const BAMBOO_SOIL = `${DIRT}|${SAND}|bamboo(_sapling)?|(suspicious_)?gravel`;
const BIG_DRIPLEAF_SOIL = `${SOIL}|clay`;
const MUSHROOM_SOIL = `mycelium|podzol|${NYLIUM}`;
const JUNGLE_LOGS = '(stripped_)?jungle_(log|wood)';
const SNOW_SUPPORTS = 'honey_block|soul_sand|mud';
const SNOW_NON_SUPPORTS = '(packed_)?ice|barrier';

const MOVEMENT = {
  can_glide_through: 'vine|(weeping|twisting|cave)_vines(_plant)?',
  soul_speed_blocks: 'soul_(sand|soil)',
  enables_bubble_column_drag_down: 'magma_block',
  enables_bubble_column_push_up: 'soul_sand',
  fire: '(soul_)?fire',
  combination_step_sound_blocks: '.+_carpet|snow|nether_sprouts|(warped|crimson)_roots|resin_clump',
  inside_step_sound_blocks:
    'powder_snow|sculk_vein|glow_lichen|lily_pad|small_amethyst_bud|pink_petals|wildflowers|leaf_litter',
  crystal_sound_blocks: 'amethyst_block|budding_amethyst',
};

/** These tags decide how a block connects to its neighbours, and what a click on it does. */
const SHAPES = {
  fences: '.+_fence',
  wooden_fences: '(?!nether_brick).+_fence',
  fence_gates: '.+_fence_gate',
  unstable_bottom_center: '.+_fence_gate',
  walls: '.+_wall',
  wall_post_override:
    '(soul_|redstone_|copper_)?torch|tripwire|cactus_flower|.+(?<!hanging)_sign|.+_(banner|pressure_plate)',
  bars: '.+_bars',
  beds: '.+_bed',
  rails: '(.+_)?rail',
  shulker_boxes: '(.+_)?shulker_box',
  copper_chests: '.*copper_chest',
  wooden_shelves: '.+_shelf',
  all_hanging_signs: '.+_hanging_sign',
  wall_hanging_signs: '.+_wall_hanging_sign',
  campfires: '(soul_)?campfire',
  candles: '(.+_)?candle',
  candle_cakes: '(.+_)?candle_cake',
  snow: 'snow(_block)?|powder_snow',
  soul_fire_base_blocks: 'soul_(sand|soil)',
};

/** Without these tags, a plant flickers when a player places it or changes a block beside it. */
const SUPPORTS_BEFORE_26_1 = {
  dirt: DIRT,
  sand: SAND,
  nylium: NYLIUM,
  jungle_logs: JUNGLE_LOGS,
  bamboo_plantable_on: BAMBOO_SOIL,
  big_dripleaf_placeable: BIG_DRIPLEAF_SOIL,
  small_dripleaf_placeable: 'clay|moss_block',
  dead_bush_may_place_on: `${DIRT}|${SAND}|${TERRACOTTA}`,
  dry_vegetation_may_place_on: `${SOIL}|${SAND}|${TERRACOTTA}`,
  mushroom_grow_block: MUSHROOM_SOIL,
  snow_layer_can_survive_on: SNOW_SUPPORTS,
  snow_layer_cannot_survive_on: SNOW_NON_SUPPORTS,
};

const SUPPORTS_SINCE_26_1 = {
  supports_vegetation: SOIL,
  supports_dry_vegetation: `${SOIL}|${SAND}|${TERRACOTTA}`,
  supports_azalea: `${SOIL}|clay`,
  supports_mangrove_propagule: `${SOIL}|clay`,
  supports_hanging_mangrove_propagule: 'mangrove_leaves',
  supports_wither_rose: `${SOIL}|netherrack|soul_(sand|soil)`,
  supports_crimson_fungus: NETHER_SOIL,
  supports_crimson_roots: NETHER_SOIL,
  supports_warped_fungus: NETHER_SOIL,
  supports_warped_roots: NETHER_SOIL,
  supports_nether_sprouts: NETHER_SOIL,
  supports_nether_wart: 'soul_sand',
  supports_crops: 'farmland',
  supports_melon_stem: 'farmland',
  supports_pumpkin_stem: 'farmland',
  supports_bamboo: BAMBOO_SOIL,
  supports_big_dripleaf: BIG_DRIPLEAF_SOIL,
  supports_small_dripleaf: 'clay|moss_block',
  supports_cactus: SAND,
  supports_sugar_cane: `${DIRT}|${SAND}`,
  supports_sugar_cane_adjacently: 'frosted_ice',
  supports_cocoa: JUNGLE_LOGS,
  supports_chorus_flower: 'end_stone',
  supports_chorus_plant: 'end_stone',
  supports_lily_pad: '(frosted_)?ice',
  support_override_cactus_flower: 'cactus|farmland',
  support_override_snow_layer: SNOW_SUPPORTS,
  cannot_support_snow_layer: SNOW_NON_SUPPORTS,
  cannot_support_kelp: 'magma_block',
  cannot_support_seagrass: 'magma_block',
  overrides_mushroom_light_requirement: MUSHROOM_SOIL,
};

/** Maps each tag's name to a pattern for the names of its blocks. */
export const BLOCK_TAG_PATTERNS = {
  ...MOVEMENT,
  ...SHAPES,
  ...SUPPORTS_BEFORE_26_1,
  ...SUPPORTS_SINCE_26_1,
  // The dimension type refers to this tag.
  infiniburn_overworld: 'netherrack|magma_block',
};

/** The server uses the same rules as these tags, so that it agrees with a client. */
export const BLOCK_TAG_RULES: typeof MINING_TAGS = [
  ['climbable', ({ name }: BlockFacts): boolean => isClimbable(`minecraft:${name}`)],
  ...MINING_TAGS,
];
