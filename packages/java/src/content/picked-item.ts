import { itemFacts } from '@arenakit/game-data';

/** Blocks that are placed by an item with another name. */
const PLACED_BY = new Map([
  ['attached_melon_stem', 'melon_seeds'],
  ['attached_pumpkin_stem', 'pumpkin_seeds'],
  ['bamboo_sapling', 'bamboo'],
  ['beetroots', 'beetroot_seeds'],
  ['big_dripleaf_stem', 'big_dripleaf'],
  ['carrots', 'carrot'],
  ['cave_vines', 'glow_berries'],
  ['cave_vines_plant', 'glow_berries'],
  ['cocoa', 'cocoa_beans'],
  ['melon_stem', 'melon_seeds'],
  ['piston_head', 'piston'],
  ['pitcher_crop', 'pitcher_pod'],
  ['potatoes', 'potato'],
  ['potted_azalea_bush', 'azalea'],
  ['potted_flowering_azalea_bush', 'flowering_azalea'],
  ['powder_snow', 'powder_snow_bucket'],
  ['pumpkin_stem', 'pumpkin_seeds'],
  ['redstone_wire', 'redstone'],
  ['sweet_berry_bush', 'sweet_berries'],
  ['tall_seagrass', 'seagrass'],
  ['torchflower_crop', 'torchflower_seeds'],
  ['tripwire', 'string'],
  ['wheat', 'wheat_seeds'],
]);

/** The part of a block's name that its item's name lacks, such as `wall_` in `oak_wall_sign`. */
const VARIANT = /wall_|^potted_|_plant$|^\w+_(?=cauldron$|cake$)/;

/** Returns the type of item that a middle click on this type of block picks, if there is one. */
export function pickedItem(blockType: string): string | undefined {
  const name = blockType.replace('minecraft:', '');
  if (name === 'air') return undefined;
  return [PLACED_BY.get(name) ?? name, name.replace(VARIANT, '')]
    .map((candidate) => `minecraft:${candidate}`)
    .find((type) => itemFacts(type));
}
