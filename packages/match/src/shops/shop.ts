import { show } from '@arenakit/base';
import { InvalidArgumentError, MGPlayer, type Round } from '@arenakit/core';
import { requireById } from '../play/options.js';
import type { Catalogue, Category, Offer } from './catalogue.js';
import type { PurchaseResult } from './checkout.js';
import { isPlaying, type Owner } from './owned-levels.js';
import { ShopMenu, type ShopContext } from './shop-menu.js';

/** A shop for the players of a round. The things that they buy last until the play ends. */
export class Shop<OfferId extends string = string, CategoryId extends string = string> {
  readonly id: string;
  readonly #context: ShopContext;
  readonly #catalogue: Catalogue;

  /** @internal */
  constructor(context: ShopContext, id: string, catalogue: Catalogue) {
    this.id = id;
    this.#context = context;
    this.#catalogue = catalogue;
  }

  /**
   * Opens the shop's menu, at a category or at the first one. If the player is not in play, it tells
   * them so and returns false.
   */
  open(player: MGPlayer, category?: CategoryId): boolean {
    const { mg } = this.#context;
    const { categories } = this.#catalogue;
    this.#assertMember(player);
    const first = categories[0] as Category;
    const shown =
      category === undefined ? first : requireById(mg, 'category', categories, category);
    if (!isPlaying(player)) {
      player.send('arenakit.shop.closed');
      return false;
    }
    return new ShopMenu(this.#context, this.#catalogue, player, shown).open().open;
  }

  /**
   * Buys an offer as a click in the menu does, for example from a command. If the price is in items,
   * the purchase is complete when this returns.
   */
  buy(player: MGPlayer, offer: OfferId): Promise<PurchaseResult> {
    this.#assertMember(player);
    return Promise.resolve(this.#context.checkout.buy(player, this.#offer(offer)));
  }

  /** Returns how many levels of a permanent offer the player or their team has. 0 means none. */
  levelOf(player: MGPlayer, offer: OfferId): number {
    this.#assertMember(player);
    return this.#levelOf(player, this.#offer(offer));
  }

  /** Returns how many levels of a team upgrade a team has. 0 means none. */
  teamLevel(round: Round, team: string, offer: OfferId): number {
    const found = this.#offer(offer);
    if (found.team) return this.#levelOf({ round, team }, found);
    throw new InvalidArgumentError(`${show(offer)} is not a team upgrade. Use levelOf.`);
  }

  #levelOf(owner: Owner, offer: Offer): number {
    const next = this.#context.owned.next(owner, offer);
    return next ? next.number - 1 : offer.levels.length;
  }

  #offer(id: string): Offer {
    return requireById(this.#context.mg, 'offer', this.#catalogue.offers, id);
  }

  #assertMember(player: MGPlayer): void {
    const { name } = this.#context.mg;
    if (player instanceof MGPlayer && player.round.plugin === name) return;
    throw new InvalidArgumentError(
      `The shop ${show(this.id)} takes an MGPlayer in a round of ${name}, not ${show(player)}.`,
    );
  }
}
