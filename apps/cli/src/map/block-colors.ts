import { blockType, type Block } from '@arenakit/core';
import { DYE_COLORS, withoutNamespace } from '@arenakit/core/internal';

// The colours are chosen to make a map easy to recognise. They are not Minecraft's own numbers.

/** In the order of `DYE_COLORS`. */
const DYES = [
  0xeeeeee, 0xe87a1e, 0xbd4cb8, 0x4aaedb, 0xf2cc30, 0x72ba1c, 0xee8fad, 0x484d50, 0x999993,
  0x178a92, 0x7c30ae, 0x3a42b0, 0x744a2b, 0x566f1e, 0xb02a26, 0x1c1c20,
];
const DYED = /^(.+?)_(wool|carpet|concrete|stained_glass|banner|wall_banner|bed|shulker|glazed)/;
const TERRACOTTA = 0x985e43;
const STONE = 0x7f7f7f;

/** These blocks are invisible, or too small to see from above. */
const HIDDEN = /^(air|barrier|light|structure_void|moving_piston|tripwire.*|.*(button|torch))$/;

/** The first pattern that matches a block's name gives its colour. */
const MATERIALS: readonly (readonly [RegExp, number])[] = [
  [/water|kelp|seagrass|bubble/, 0x3f6fd8],
  [/lava|fire$|magma/, 0xe8621a],
  [/cherry|pink/, 0xe3b0c0],
  [/leaves|vine|cactus|lily_pad|azalea|bush/, 0x3b7a24],
  [/grass_block|^(short_|tall_)?grass$|fern|moss_|slime|sapling|sugar_cane|melon/, 0x74ad4a],
  [/snow|quartz|diorite|iron|calcite|bone|cobweb/, 0xe8e6e2],
  [/ice$|glass|beacon|sea_lantern/, 0xa9cdee],
  [/red_sand|acacia|copper|pumpkin|honey/, 0xbb6a2e],
  [/soul_s|dark_oak/, 0x4a331c],
  [/sand|birch|end_stone|bamboo/, 0xdacf9c],
  [/gold|glowstone|hay|sponge|dandelion|sunflower|lamp/, 0xf0cf48],
  [/diamond|prismarine|warped/, 0x5cb8ac],
  [/emerald/, 0x2cc45c],
  [/lapis/, 0x24489a],
  [/redstone|tnt|poppy|rose|red_mushroom/, 0xbf2a1c],
  [/nether|crimson|mangrove/, 0x6a2a2c],
  [/obsidian|coal_block|blackstone|basalt|bedrock|deepslate|sculk|anvil/, 0x35333b],
  [/purpur|amethyst|mycelium/, 0x9e78a8],
  [/spruce|podzol|mud/, 0x6c4e2e],
  [/dirt|farmland|jungle|granite|mushroom|^bricks?(_|$)|^terracotta/, 0x946848],
  [/oak|chest|crafting|bookshelf|barrel|ladder|note_block|jukebox|wheat/, 0xa88752],
  [/mossy/, 0x6e7c5e],
  [/clay|smooth_stone/, 0xa2a6ae],
];

function dye(name: string | undefined): number | undefined {
  return DYES[DYE_COLORS.findIndex((color) => color === name)];
}

/** Returns the colour that is halfway between two colours. */
const mix = (a: number, b: number): number => ((a & 0xfefefe) + (b & 0xfefefe)) >> 1;

/** Returns a block's colour from above as `0xRRGGBB`, or undefined if the block is not drawn. */
export function colorOfBlock(block: Block): number | undefined {
  const name = withoutNamespace(blockType(block));
  if (HIDDEN.test(name)) return undefined;
  const clay = dye(/^(.+)_terracotta$/.exec(name)?.[1]);
  if (clay !== undefined) return mix(clay, TERRACOTTA);
  return dye(DYED.exec(name)?.[1]) ?? MATERIALS.find(([names]) => names.test(name))?.[1] ?? STONE;
}
