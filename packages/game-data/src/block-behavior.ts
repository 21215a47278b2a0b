// Each function takes a block's type, such as `minecraft:oak_door`. The patterns hold facts that
// minecraft-data lacks. They also cover blocks of newer releases, which a map may contain.
import { blockFacts } from './substitutes.js';

const THIN = /[:_](carpet|ladder|sign)$/;
const PASSABLE_BY_NAME =
  /[:_](air|water|lava|fire|light|torch|button|pressure_plate|banner|rail|vine|sapling|short_grass|tall_grass|fern|lever|tripwire)$/;
const REPLACEABLE =
  /^minecraft:(air|cave_air|void_air|water|lava|fire|short_grass|fern|bush|(short|tall)_dry_grass|leaf_litter)$/;
const TWO_BLOCKS_TALL =
  /(_door|:(tall_grass|tall_seagrass|large_fern|sunflower|lilac|rose_bush|peony|pitcher_plant|small_dripleaf))$/;
const CONTAINER = /(:chest|:trapped_chest|copper_chest|:barrel|shulker_box)$/;
const OPENED_BY_HAND = /(?<!:iron)(_door|_trapdoor|_fence_gate)$/;
const CLIMBABLE = /:(ladder|vine|scaffolding|(weeping|twisting|cave)_vines(_plant)?)$/;

/**
 * Returns whether a player fits into the block's space, because the block has no collision or is
 * very thin. A block that is not in the table is judged by its name.
 */
export function isPassable(type: string): boolean {
  if (THIN.test(type)) return true;
  const block = blockFacts(type);
  return block ? block.shape === 'none' : PASSABLE_BY_NAME.test(type);
}

/** Returns whether a player can place another block in this block's position. */
export const isReplaceableBlock = (type: string): boolean => REPLACEABLE.test(type);

/** Returns whether the block always has a lower half and an upper half. */
export const isTwoBlocksTall = (type: string): boolean => TWO_BLOCKS_TALL.test(type);

/** Returns whether the block stores 27 stacks of items, as a chest does. */
export const isContainerBlock = (type: string): boolean => CONTAINER.test(type);

/** Returns whether the block is a door, a trapdoor or a gate that a right click opens. */
export const isOpenedByHand = (type: string): boolean => OPENED_BY_HAND.test(type);

export const isClimbable = (type: string): boolean => CLIMBABLE.test(type);
