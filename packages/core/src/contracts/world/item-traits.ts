import { storedObject, type JsonObject } from '@arenakit/base';
import * as z from 'zod/mini';

export const RARITIES = ['common', 'uncommon', 'rare', 'epic'] as const;
export type Rarity = (typeof RARITIES)[number];

const TOOLTIP_PARTS = [
  'enchantments',
  'attributes',
  'unbreakable',
  'color',
  'trim',
  'details',
  'tooltip',
] as const;
/**
 * A part of an item's tooltip. `details` is the text that the item's type adds, such as a potion's
 * effects. `tooltip` is the whole tooltip.
 */
export type TooltipPart = (typeof TOOLTIP_PARTS)[number];

/**
 * The things that an item can have besides its type and count. You can leave out the `minecraft:`
 * namespace.
 */
export type ItemTraits = {
  /** The name and each line of `lore` are MiniMessage markup. */
  readonly name?: string;
  readonly lore?: readonly string[];
  /** The level of each enchantment, by a name such as `minecraft:sharpness`. */
  readonly enchantments?: Readonly<Record<string, number>>;
  /** Whether the item shimmers. This works with or without enchantments. */
  readonly glint?: boolean;
  readonly unbreakable?: boolean;
  /** A resource pack can use this value to choose a model. */
  readonly modelData?: number | string;
  /** The model that the item is drawn with, such as `mygame:wand`. */
  readonly model?: string;
  readonly hidden?: readonly TooltipPart[];
  /** The face of a `player_head`. `texture` is the Base64 value of a profile's `textures`. */
  readonly head?: { readonly name?: string; readonly texture?: string };
  /** The largest size of a stack, from 1 to 99. */
  readonly maxStack?: number;
  readonly trim?: { readonly material: string; readonly pattern: string };
  /** The colour of leather or of a potion, as `#rrggbb`. */
  readonly color?: string;
  /** The kind of potion, such as `minecraft:long_swiftness`. */
  readonly potion?: string;
  /** If true, the item works like an elytra when it is worn. */
  readonly glider?: boolean;
  readonly rarity?: Rarity;
  /** Any other data that belongs to the item. Players do not see it. */
  readonly data?: JsonObject;
};

export const RESOURCE_NAME = /^([a-z0-9_.-]{1,64}:)?[a-z0-9_./-]{1,256}$/;

export const namespaced = (name: string): string =>
  name.includes(':') ? name : `minecraft:${name}`;

/** Removes `minecraft:` from a name. Any other namespace stays. */
export const withoutNamespace = (name: string): string => name.replace(/^minecraft:/, '');

const resource = z
  .string()
  .check(
    z.regex(RESOURCE_NAME, 'expected a name in lower case, without spaces'),
    z.overwrite(namespaced),
  );
const between = (least: number, most: number): z.ZodMiniType<number> =>
  z.int().check(z.gte(least), z.lte(most));
const upTo = (length: number): z.ZodMiniType<string> => z.string().check(z.maxLength(length));

/** The schema allows unknown keys, so that an item from a later release keeps its new traits. */
export const traitsSchema: z.ZodMiniType<ItemTraits> = z.looseObject({
  enchantments: z.optional(z.record(resource, between(1, 255))),
  glint: z.optional(z.boolean()),
  unbreakable: z.optional(z.boolean()),
  modelData: z.optional(z.union([z.number(), upTo(256)], 'expected a number or a short string')),
  model: z.optional(resource),
  hidden: z.optional(z.array(z.enum(TOOLTIP_PARTS))),
  head: z.optional(z.strictObject({ name: z.optional(upTo(64)), texture: z.optional(upTo(8192)) })),
  maxStack: z.optional(between(1, 99)),
  trim: z.optional(z.strictObject({ material: resource, pattern: resource })),
  color: z.optional(
    z.string().check(z.regex(/^#[0-9a-f]{6}$/i, 'expected #rrggbb'), z.toLowerCase()),
  ),
  potion: z.optional(resource),
  glider: z.optional(z.boolean()),
  rarity: z.optional(z.enum(RARITIES)),
  data: z.optional(storedObject),
});
