import type { FeatureContext, MGPlayer, Minigame } from '@arenakit/core';
import { item, menu, menus, messagesOf } from '@arenakit/ui';
import type { ItemBuilder, MenuBuilder, MenuClickEvent, OpenMenu } from '@arenakit/ui';
import type { Catalogue, Category, Level, Offer } from './catalogue.js';
import { fundsOf, type Checkout } from './checkout.js';
import type { OwnedLevels } from './owned-levels.js';

const ROW_LENGTH = 9;
const DOUBLE_CLICK_TICKS = 5;

/** The parts that all the shops of one plugin share. */
export interface ShopContext {
  readonly mg: Minigame;
  readonly engine: FeatureContext;
  readonly owned: OwnedLevels;
  readonly checkout: Checkout;
}

/**
 * Shows a shop to one player. The items carry the ids of their offers, so that a bot or a test can
 * find an offer in any language.
 */
export class ShopMenu {
  readonly #context: ShopContext;
  readonly #catalogue: Catalogue;
  readonly #player: MGPlayer;
  /** The tick of the last left click on each offer. */
  readonly #clickedAt = new Map<Offer, number>();
  #category: Category;

  constructor(context: ShopContext, catalogue: Catalogue, player: MGPlayer, category: Category) {
    this.#context = context;
    this.#catalogue = catalogue;
    this.#player = player;
    this.#category = category;
  }

  /** The menu closes when the player dies or becomes a spectator. */
  open(): OpenMenu {
    const { mg } = this.#context;
    const scope = mg.createScope();
    const onClose = (): void => scope.close();
    const opened = mg.use(menus).open(this.#player, () => this.#draw().onClose(onClose), { scope });
    for (const event of ['player:died', 'player:spectating'] as const) {
      const closeIfOwn = ({ player }: { player: MGPlayer }): unknown =>
        player === this.#player && scope.close();
      scope.onClose(this.#player.round.on(event, closeIfOwn));
    }
    if (!opened.open) scope.close();
    return opened;
  }

  #draw(): MenuBuilder {
    const { title, categories } = this.#catalogue;
    const tabRows = categories.length > 1 ? 1 : 0;
    const mostOffers = Math.max(...categories.map(({ offers }) => offers.length));
    const page = menu(title, tabRows + Math.ceil(mostOffers / ROW_LENGTH)).refreshEvery(1);
    for (const [slot, category] of (tabRows > 0 ? categories : []).entries()) {
      const ids = category.offers.map(({ id }) => id);
      const tab = category.icon.hide('attributes').tag('arenakit.offers', ids);
      page.item(0, slot, category === this.#category ? tab.glint() : tab, (click) => {
        this.#category = category;
        click.menu.refresh();
      });
    }
    for (const [index, offer] of this.#category.offers.entries()) {
      const next = this.#context.owned.next(this.#player, offer);
      const row = tabRows + Math.floor(index / ROW_LENGTH);
      const icon = this.#iconOf(offer, next).tag('arenakit.offer', offer.id);
      page.item(row, index % ROW_LENGTH, icon, (click) => this.#click(click, offer, next));
    }
    return page;
  }

  #iconOf(offer: Offer, next: Level | undefined): ItemBuilder {
    const { mg, owned } = this.#context;
    const t = messagesOf(mg);
    const level = (next ?? offer.levels.at(-1)) as Level;
    let icon = item(owned.recipient(this.#player).build(level.icon, level.goods));
    const max = offer.levels.length;
    if (max > 1) icon = icon.lore(t('arenakit.shop.level', { level: level.number, max }));
    if (offer.team) icon = icon.lore(t('arenakit.shop.team'));
    else if (offer.track !== undefined) icon = icon.lore(t('arenakit.shop.permanent'));
    if (!next) return icon.glint().lore(t('arenakit.shop.owned'));
    for (const cost of next.costs) {
      icon = icon.lore(t('arenakit.shop.price', { amount: cost.amount, currency: cost.name }));
      if (typeof cost.currency === 'string') continue;
      icon = icon.lore(t('arenakit.shop.funds', { amount: fundsOf(this.#player, cost) }));
    }
    const affordable = next.costs.every((cost) => fundsOf(this.#player, cost) >= cost.amount);
    return icon.lore(t(affordable ? 'arenakit.shop.buy' : 'arenakit.shop.too-expensive'));
  }

  /** Never buys another level than the player saw, as when a teammate has just bought that one. */
  async #click(click: MenuClickEvent, offer: Offer, shown: Level | undefined): Promise<void> {
    const { owned, checkout } = this.#context;
    if (click.button !== 'left' && click.button !== 'right') return;
    if (click.button === 'left' && offer.levels.length > 1 && this.#isDoubleClick(offer)) return;
    if (owned.next(this.#player, offer) === shown) {
      const result = checkout.buy(this.#player, offer);
      if (result instanceof Promise) await result;
    }
    click.menu.refresh();
  }

  #isDoubleClick(offer: Offer): boolean {
    const { now } = this.#context.engine.scheduler;
    if (now - (this.#clickedAt.get(offer) ?? -Infinity) <= DOUBLE_CLICK_TICKS) return true;
    this.#clickedAt.set(offer, now);
    return false;
  }
}
