import { show } from '@arenakit/base';
import { InvalidArgumentError, type Feature, type MGPlayer } from '@arenakit/core';
import { requireById } from '../play/options.js';
import { CatalogueReader } from './catalogue.js';
import { Checkout } from './checkout.js';
import type { ShopOptions } from './options.js';
import { OwnedLevels } from './owned-levels.js';
import { Shop } from './shop.js';

/** The API that `mg.use(shops)` returns. */
export interface Shops {
  /** Defines a shop. The events of shops carry its id. Throws if the definition is not valid. */
  define<Offer extends string, Category extends string = never>(
    id: string,
    options: ShopOptions<Offer, Category>,
  ): Shop<Offer, Category>;
  /** Returns a shop that the plugin has defined. Throws if there is none with this id. */
  get(id: string): Shop;
  /**
   * Gives a player the permanent things that they own and do not carry. This happens by itself at
   * each respawn of `lives`. Call it if your game empties inventories in another way.
   */
  equip(player: MGPlayer): void;
}

/**
 * Adds shops to a game. A price is in items or in a stored balance.
 *
 * @example
 * ```ts
 * import { shops } from 'arenakit/match';
 *
 * const shop = mg.use(shops).define('market', {
 *   offers: {
 *     wool: { price: { iron_ingot: 4 }, items: [{ type: 'white_wool', count: 16 }], teamColor: true },
 *     boots: { price: { gold_ingot: 12 }, boots: 'iron_boots', permanent: true },
 *   },
 * });
 * shop.open(player);
 * ```
 */
export const shops: Feature<Shops> = {
  name: 'shops',
  shared: true,
  install: (engine) => (mg) => {
    const owned = new OwnedLevels(mg);
    const context = { mg, engine, owned, checkout: new Checkout(mg, engine.host, owned) };
    const all: Shop[] = [];
    return {
      define(id, options) {
        if (all.some((other) => other.id === id)) {
          throw new InvalidArgumentError(`${mg.name} already has the shop ${show(id)}.`);
        }
        const catalogue = new CatalogueReader(mg, engine.host, id, options).read();
        const shop = new Shop(context, id, catalogue);
        all.push(shop);
        return shop;
      },
      get: (id) => requireById(mg, 'shop', all, id),
      equip: (player) => owned.equip(player),
    };
  },
};
