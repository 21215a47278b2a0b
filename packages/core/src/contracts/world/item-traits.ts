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
/** `details` is what a type adds, such as a potion's effects. `tooltip` is all of it. */
export type TooltipPart = (typeof TOOLTIP_PARTS)[number];

/** What an item may have besides its type and count. A missing namespace is added on input. */
export type ItemTraits = {
  /** MiniMessage markup, as is each line of `lore`. */
  readonly name?: string;
  readonly lore?: readonly string[];
  /** Levels, by names such as `minecraft:sharpness`. */
  readonly enchantments?: Readonly<Record<string, number>>;
  /** Whether it shimmers, enchanted or not. */
  readonly glint?: boolean;
  readonly unbreakable?: boolean;
  /** For a resource pack's models to choose by. */
  readonly modelData?: number | string;
  /** The model that it is drawn with, such as `mygame:wand`. */
  readonly model?: string;
  readonly hidden?: readonly TooltipPart[];
  /** Whose face a `player_head` has. `texture` is the Base64 of a profile's `textures`. */
  readonly head?: { readonly name?: string; readonly texture?: string };
  /** From 1 to 99. */
  readonly maxStack?: number;
  readonly trim?: { readonly material: string; readonly pattern: string };
  /** `#rrggbb`, of leather or of a potion. */
  readonly color?: string;
  /** Such as `minecraft:long_swiftness`. */
  readonly potion?: string;
  /** Worn, it works as an elytra does. */
  readonly glider?: boolean;
  readonly rarity?: Rarity;
  /** Anything else that belongs to the item. Players do not see it. */
  readonly data?: JsonObject;
};

export const RESOURCE_NAME = /^([a-z0-9_.-]{1,64}:)?[a-z0-9_./-]{1,256}$/;

export const namespaced = (name: string): string =>
  name.includes(':') ? name : `minecraft:${name}`;

/** Another namespace than Minecraft's stays. */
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

/** Loose, so that an item from a later release keeps what this one does not know. */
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
