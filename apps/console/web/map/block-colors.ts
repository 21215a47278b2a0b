export type Rgb = readonly [red: number, green: number, blue: number];

/** Longer names come first, so that `light_blue` is not mistaken for another dye. */
const DYES = Object.entries({
  light_blue: 0x3ab3da,
  light_gray: 0x9d9d97,
  white: 0xf0f3f3,
  orange: 0xf9801d,
  magenta: 0xc74ebd,
  yellow: 0xfed83d,
  lime: 0x80c71f,
  pink: 0xf38baa,
  gray: 0x474f52,
  cyan: 0x169c9c,
  purple: 0x8932b8,
  blue: 0x3c44aa,
  brown: 0x835432,
  green: 0x5e7c16,
  red: 0xb02e26,
  black: 0x25252a,
});
const DYED = /wool|carpet|concrete|terracotta|glass|banner|_bed|shulker|candle/;
const CLAY = 0x985e43;

/** The rough colours of blocks as seen from above. The first pattern that matches is used. */
const MATERIALS: readonly (readonly [RegExp, number])[] = [
  [/snow/, 0xf2f8fa],
  [/water|kelp|seagrass|bubble/, 0x3f76e4],
  [/lava|magma|^fire|campfire/, 0xe5671a],
  [/(^|_)ice$/, 0x92b9fe],
  [/glass|beacon/, 0x8fc3d4],
  [/cherry_leaves/, 0xe5adc2],
  [/leaves|vine|cactus|sapling|lily_pad/, 0x3f7d28],
  [/grass|fern|moss_|slime|melon/, 0x79b04c],
  [/red_sand|acacia|copper|pumpkin/, 0xb5653a],
  [/sand|birch|end_stone|bone|bamboo/, 0xdbcf9f],
  [/glowstone|lantern|torch|shroomlight/, 0xf0c878],
  [/gold|hay|sponge|honey|bell/, 0xf2ce3c],
  [/diamond/, 0x62e3dc],
  [/emerald/, 0x2acb57],
  [/lapis/, 0x1f438c],
  [/redstone|tnt|barrier/, 0xc2281a],
  [/prismarine|warped/, 0x4f9a90],
  [/amethyst|purpur|mycelium/, 0x9a78b8],
  [/obsidian|coal|blackstone|sculk|netherite/, 0x2a2338],
  [/nether|crimson|mangrove/, 0x6f3436],
  [/quartz|diorite|calcite|pale_oak/, 0xe9e4dc],
  [/iron|anvil/, 0xd4d4d4],
  [/dark_oak|soul_/, 0x4a3018],
  [/spruce|podzol|barrel/, 0x72542f],
  [/dirt|farmland|mud|jungle|granite/, 0x8b6446],
  [/oak|chest|crafting|bookshelf|ladder/, 0xa9874f],
  [/cherry/, 0xe2b2ac],
  [/terracotta|^brick/, CLAY],
  [/deepslate|basalt|bedrock|tuff/, 0x505055],
  [/smooth_stone|clay/, 0xa0a2a5],
  [/stone|andesite|gravel|_ore|furnace/, 0x7e7f80],
  [/wood|leather/, 0x9a6b3c],
];

const channels = (rgb: number): Rgb => [rgb >> 16, (rgb >> 8) & 255, rgb & 255];

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const blend = (i: 0 | 1 | 2): number => from[i] + (to[i] - from[i]) * share;
  return [blend(0), blend(1), blend(2)];
}

function find(type: string): Rgb {
  const dye = DYED.test(type) && DYES.find(([name]) => type.startsWith(`${name}_`));
  const isClay = /(?<!glazed)_terracotta$/.test(type);
  if (dye) return mix(channels(dye[1]), channels(CLAY), isClay ? 0.55 : 0);
  const material = MATERIALS.find(([pattern]) => pattern.test(type));
  if (material) return channels(material[1]);
  const hash = [...type].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) & 0xffffff, 7);
  return mix(channels(hash), [140, 140, 140], 0.6);
}

const known = new Map<string, Rgb>();

/** Returns the colour of a block or an item. An unknown type gets a muted colour of its own. */
export function blockColor(type: string): Rgb {
  let color = known.get(type);
  if (!color) known.set(type, (color = find(type)));
  return color;
}
