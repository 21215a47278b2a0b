import { show } from '@arenakit/base';
import type { MGPlayer, Minigame, Round } from '@arenakit/core';
import type { ItemLike, Label } from '@arenakit/ui';
import * as z from 'zod/mini';
import { Money } from '../balances/money.js';
import { checkOptions, optionalLabel } from '../play/options.js';

/** Counts by item type, such as `{ iron_ingot: 4 }`, or an amount, such as `coins.amount(50)`. */
export type Price = Readonly<Record<string, number>> | Money;

export const GEAR = ['sword', 'axe', 'pickaxe', 'shovel', 'bow', 'armor', 'boots'] as const;
/** A kind of item that an offer can enchant, whatever its material is. */
export type Gear = (typeof GEAR)[number];

/** Describes one purchase, for the events of shops and for `onBuy`. */
export interface Purchase {
  readonly round: Round;
  readonly player: MGPlayer;
  readonly shop: string;
  readonly offer: string;
  /** The level that is bought, counted from 1. It is 1 for an offer without levels. */
  readonly level: number;
}

/** What a buyer pays and receives. Leather armour without a colour is dyed in the team's colour. */
export interface LevelOptions {
  readonly price: Price;
  /** The default is the offer's id, with a capital first letter. */
  readonly name?: Label | undefined;
  readonly description?: Label | undefined;
  /** The item that stands for the offer in the menu. The default is its first item. */
  readonly icon?: ItemLike | undefined;
  readonly items?: readonly ItemLike[] | undefined;
  /** The buyer puts armour on at once. It replaces the piece that they wore. */
  readonly helmet?: ItemLike | undefined;
  readonly chestplate?: ItemLike | undefined;
  readonly leggings?: ItemLike | undefined;
  readonly boots?: ItemLike | undefined;
  /** The level of each effect, counted from 1: `{ haste: 1 }`. The effects do not run out. */
  readonly effects?: Readonly<Record<string, number>> | undefined;
  /** Enchants the gear that the player carries: `{ sword: { sharpness: 1 } }`. */
  readonly enchant?: Readonly<Partial<Record<Gear, Readonly<Record<string, number>>>>> | undefined;
  /** The types of the items that the buyer gives up, such as their `wooden_sword`. */
  readonly replaces?: readonly string[] | undefined;
}

/** The options that every offer has. */
export interface CommonOfferOptions<Category extends string = string> {
  /** The default is the shop's first category. */
  readonly category?: Category | undefined;
  /** Gives white wool, glass, terracotta, concrete and carpets in the colour of the buyer's team. */
  readonly teamColor?: boolean | undefined;
  /** A permanent offer is bought once in a play, and is given again at each respawn. */
  readonly permanent?: boolean | undefined;
  /** Makes the offer permanent for the buyer's whole team. */
  readonly team?: boolean | undefined;
  /**
   * Offers with the same group are permanent, and rank in the order in which they are listed. A
   * better one replaces a worse one, which then cannot be bought.
   */
  readonly group?: string | undefined;
  /** Runs when the buyer has paid and has the goods. If it throws, the purchase is undone. */
  readonly onBuy?: ((purchase: Purchase) => unknown) | undefined;
}

/** A permanent offer whose levels are bought one after another. A level replaces the one before. */
export interface UpgradeOptions extends Pick<LevelOptions, 'name' | 'description' | 'icon'> {
  readonly levels: readonly LevelOptions[];
  readonly price?: never;
}

/** Describes one thing that a shop sells. It has either a `price` or `levels`. */
export type OfferOptions<Category extends string = string> = CommonOfferOptions<Category> &
  ((LevelOptions & { readonly levels?: never }) | UpgradeOptions);

export interface CategoryOptions {
  /** The default is the category's id, with a capital first letter. */
  readonly name?: Label | undefined;
  /** The default is the icon of the category's first offer. */
  readonly icon?: ItemLike | undefined;
}

/** Describes a shop. It has up to 9 categories, and each one has up to 45 offers. */
export interface ShopOptions<Offer extends string = string, Category extends string = string> {
  /** The default is the shop's id, with a capital first letter. */
  readonly title?: Label | undefined;
  /** Returns the name for the id of the shop, a category or an offer that has no name of its own. */
  readonly names?: ((id: string) => Label) | undefined;
  readonly categories?: Readonly<Record<Category, CategoryOptions>> | undefined;
  readonly offers: Readonly<Record<Offer, OfferOptions<NoInfer<Category>>>>;
  /** The names of the items in prices, by type. Iron, gold, diamonds and emeralds have names. */
  readonly currencies?: Readonly<Record<string, Label>> | undefined;
}

function schemas(): Record<'shop' | 'plainOffer' | 'upgrade', z.ZodMiniType> {
  const anItem = z.optional(z.unknown());
  const aFunction = z.optional(z.custom((it) => typeof it === 'function', 'expected a function'));
  const flag = z.optional(z.boolean());
  const levelsByName = z.record(z.string(), z.int().check(z.gte(1), z.lte(255)));
  const shown = { name: optionalLabel(), description: optionalLabel(), icon: anItem };
  const level = {
    ...shown,
    price: z.union(
      [z.instanceof(Money), z.record(z.string(), z.int().check(z.positive()))],
      'expected counts by item type, as in { iron_ingot: 4 }, or an amount of a balance',
    ),
    items: z.optional(z.array(z.unknown())),
    helmet: anItem,
    chestplate: anItem,
    leggings: anItem,
    boots: anItem,
    effects: z.optional(levelsByName),
    enchant: z.optional(z.partialRecord(z.enum(GEAR), levelsByName)),
    replaces: z.optional(z.array(z.string())),
  };
  const common = {
    category: z.optional(z.string()),
    teamColor: flag,
    permanent: flag,
    team: flag,
    group: z.optional(z.string()),
    onBuy: aFunction,
  };
  const category = z.strictObject({ name: optionalLabel(), icon: anItem });
  const levels = z.array(z.strictObject(level)).check(z.minLength(1));
  return {
    plainOffer: z.strictObject({ ...common, ...level }),
    upgrade: z.strictObject({ ...common, ...shown, levels }),
    shop: z.strictObject({
      title: optionalLabel(),
      names: aFunction,
      categories: z.optional(z.record(z.string(), category)),
      offers: z.record(z.string(), z.looseObject({})),
      currencies: z.optional(z.record(z.string(), optionalLabel())),
    }),
  };
}

/** Checks the shape of a shop's options. Throws an error that names the shop and the offer. */
export function checkShopOptions(mg: Minigame, id: string, options: ShopOptions): void {
  const { shop, plainOffer, upgrade } = schemas();
  checkOptions(mg, `The shop ${show(id)}`, shop, options);
  for (const [name, offer] of Object.entries(options.offers)) {
    const what = `The offer ${show(name)} in the shop ${show(id)}`;
    checkOptions(mg, what, offer.levels ? upgrade : plainOffer, offer);
  }
}
