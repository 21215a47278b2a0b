import { clauseOf, show } from '@arenakit/base';
import { InvalidArgumentError, readItem, type Host, type Minigame } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { item, messagesOf, type ItemBuilder, type Label } from '@arenakit/ui';
import { Money } from '../balances/money.js';
import { defaultName, requireById } from '../play/options.js';
import { readGoods, type Goods } from './goods.js';
import { checkShopOptions } from './options.js';
import type { LevelOptions, OfferOptions, Price, ShopOptions } from './options.js';

export const MOST_CATEGORIES = 9;
export const MOST_OFFERS_IN_CATEGORY = 45;
const NAMED_CURRENCIES = ['iron_ingot', 'gold_ingot', 'diamond', 'emerald'];

/** One part of a price. */
export interface Cost {
  /** An item's type, or an amount of a balance. */
  readonly currency: string | Money;
  readonly amount: number;
  readonly name: Label;
}

export interface Level {
  /** The level within its offer, counted from 1. */
  readonly number: number;
  /** A level replaces the levels of its track that have a lower rank. */
  readonly rank: number;
  readonly name: Label;
  readonly icon: ItemBuilder;
  readonly costs: readonly Cost[];
  readonly goods: Goods;
}

export interface Offer extends Pick<OfferOptions, 'onBuy'> {
  readonly id: string;
  readonly shop: string;
  readonly category: string | undefined;
  readonly team: boolean;
  /** Names the offer, or its group. It is undefined for an offer that is not permanent. */
  readonly track: string | undefined;
  readonly levels: readonly Level[];
}

export interface Category {
  readonly id: string;
  readonly icon: ItemBuilder;
  readonly offers: readonly Offer[];
}

/** A shop's checked definition. A shop without categories has one, which the menu does not show. */
export interface Catalogue {
  readonly title: Label;
  readonly offers: readonly Offer[];
  readonly categories: readonly Category[];
}

/** Reads one shop's options, and checks that the host has every item in them. */
export class CatalogueReader {
  readonly #mg: Minigame;
  readonly #host: Host;
  readonly #id: string;
  readonly #options: ShopOptions;
  #rank = 0;

  constructor(mg: Minigame, host: Host, id: string, options: ShopOptions) {
    this.#mg = mg;
    this.#host = host;
    this.#id = id;
    this.#options = options;
  }

  read(): Catalogue {
    const defaultTitle = defaultName(this.#id, 'A shop');
    checkShopOptions(this.#mg, this.#id, this.#options);
    const offers = Object.entries(this.#options.offers).map(([id, options]) => {
      try {
        return this.#readOffer(id, options);
      } catch (error) {
        throw this.#fail(`offer ${show(id)}: ${clauseOf(error)}`);
      }
    });
    const title = this.#options.title ?? this.#options.names?.(this.#id) ?? defaultTitle;
    return { title, offers, categories: this.#readCategories(offers) };
  }

  #readCategories(all: readonly Offer[]): Category[] {
    const listed = Object.entries(this.#options.categories ?? {});
    if (listed.length > MOST_CATEGORIES) {
      throw this.#fail(`it has ${listed.length} categories, and the most is ${MOST_CATEGORIES}`);
    }
    if (listed.length === 0) listed.push([this.#id, {}]);
    return listed.map(([id, { name, icon }], index) => {
      const offers = all.filter(({ category }) => (category ? category === id : index === 0));
      const first = offers[0]?.levels[0];
      if (!first || offers.length > MOST_OFFERS_IN_CATEGORY) {
        throw this.#fail(
          `${show(id)} has ${offers.length} offers, and needs 1 to ${MOST_OFFERS_IN_CATEGORY}`,
        );
      }
      const shown = this.#known(item(icon ?? first.icon.build().type));
      const label = name ?? this.#options.names?.(id) ?? defaultName(id, 'A category');
      return { id, offers, icon: shown.name(label) };
    });
  }

  #readOffer(id: string, options: OfferOptions): Offer {
    const { category, team = false, group, permanent, levels, onBuy } = options;
    const categories = Object.keys(this.#options.categories ?? {}).map((name) => ({ id: name }));
    if (category !== undefined) requireById(this.#mg, 'category', categories, category);
    const lasts = permanent || team || levels !== undefined || group !== undefined;
    const track = JSON.stringify([this.#id, group === undefined ? id : [group]]);
    const given = options.levels ?? [options];
    const read = given.map((level, index) => this.#readLevel(id, options, level, index + 1));
    return {
      id,
      shop: this.#id,
      category,
      team,
      onBuy,
      levels: read,
      track: lasts ? track : undefined,
    };
  }

  #readLevel(id: string, offer: OfferOptions, level: LevelOptions, number: number): Level {
    const goods = readGoods(level, offer);
    const pieces = [...goods.items, ...goods.armor.values()].map((piece) => this.#known(piece));
    for (const type of goods.replaces) this.#known(item(type));
    const name =
      level.name ??
      offer.name ??
      this.#options.names?.(id) ??
      defaultName(id.replaceAll('_', ' '), 'An offer');
    const description = level.description ?? offer.description;
    const icon = this.#known(item(level.icon ?? offer.icon ?? pieces[0] ?? 'chest')).name(name);
    return {
      number,
      rank: ++this.#rank,
      name,
      icon: (description === undefined ? icon : icon.lore(description)).hide('attributes'),
      costs: this.#readPrice(level.price),
      goods,
    };
  }

  #readPrice(price: Price): Cost[] {
    if (price instanceof Money) {
      return [{ currency: price, amount: price.amount, name: price.balance.name }];
    }
    return Object.entries(price).map(([given, amount]) => {
      const { type } = this.#known(item(given)).build();
      return { currency: type, amount, name: this.#nameOf(type) };
    });
  }

  #nameOf(type: string): Label {
    const given = Object.entries(this.#options.currencies ?? {});
    const own = given.find(([other]) => readItem(other).type === type)?.[1];
    const short = withoutNamespace(type);
    if (own !== undefined) return own;
    if (NAMED_CURRENCIES.includes(short)) return messagesOf(this.#mg)(`arenakit.currency.${short}`);
    return defaultName(short.replaceAll('_', ' '), 'A currency');
  }

  #known(piece: ItemBuilder): ItemBuilder {
    this.#host.checkItem(piece.build());
    return piece;
  }

  #fail(fault: string): Error {
    return new InvalidArgumentError(`The shop ${show(this.#id)} of ${this.#mg.name}: ${fault}.`);
  }
}
