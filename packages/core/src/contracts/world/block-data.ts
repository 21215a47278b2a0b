import { isPlainObject } from '@arenakit/base';
import type { Block } from './block.js';
import type { ItemTraits } from './item-traits.js';
import type { Item } from './item.js';

/** The sixteen colours of dye, in the order of Minecraft's numbers for wool. */
export const DYE_COLORS = [
  'white',
  'orange',
  'magenta',
  'light_blue',
  'yellow',
  'lime',
  'pink',
  'gray',
  'light_gray',
  'cyan',
  'purple',
  'blue',
  'brown',
  'green',
  'red',
  'black',
] as const;

/** One layer of a banner. */
export type BannerPattern = {
  /** A name such as `minecraft:stripe_top`. */
  readonly pattern: string;
  readonly color: (typeof DYE_COLORS)[number];
};

/** The keys of a block's `data` that arenakit understands. */
export type BlockData = {
  /** The four lines on the front of a sign, as markup. */
  readonly lines?: readonly string[];
  readonly backLines?: readonly string[];
  /** Whether the text on the front of a sign glows. */
  readonly glowing?: boolean;
  readonly backGlowing?: boolean;
  /** The skin of a player's head, in the same form as on an item. */
  readonly head?: ItemTraits['head'];
  /** The layers of a banner, from the bottom one up. The block's type gives the base colour. */
  readonly patterns?: readonly BannerPattern[];
  /** The contents of a container, by slot. */
  readonly items?: readonly (Item | null)[];
};

/** Returns the skin of a player's head, or undefined if the block has none. */
export function headSkin(block: Block): BlockData['head'] {
  const head: unknown = block.data?.head;
  if (!isPlainObject(head)) return undefined;
  const { name, texture } = head;
  if (typeof name !== 'string' && typeof texture !== 'string') return undefined;
  return {
    ...(typeof name === 'string' && { name }),
    ...(typeof texture === 'string' && { texture }),
  };
}

function isBannerPattern(layer: unknown): layer is BannerPattern {
  if (!isPlainObject(layer) || typeof layer.pattern !== 'string') return false;
  return DYE_COLORS.some((color) => color === layer.color);
}

/** Returns the layers of a banner. A layer without a pattern or a colour of dye is left out. */
export function bannerPatterns(block: Block): BannerPattern[] {
  const layers: unknown = block.data?.patterns;
  return Array.isArray(layers) ? layers.filter(isBannerPattern) : [];
}
