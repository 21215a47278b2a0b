import { guard, messageOf, show } from '@arenakit/base';
import type { Cancellable, Host, MGPlayer, Minigame } from '@arenakit/core';
import { countItems, messagesOf, removeItems, type MessageValues } from '@arenakit/ui';
import { Money } from '../balances/money.js';
import type { Cost, Level, Offer } from './catalogue.js';
import type { Purchase } from './options.js';
import { isPlaying, type OwnedLevels } from './owned-levels.js';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /** A player is about to pay. The purchase can still fail, for example for lack of room. */
    'shop:buy': Purchase & Cancellable;
    /** A player has paid, and has received the goods. */
    'shop:bought': Purchase;
  }
}

/**
 * The result of a purchase. With any result but `bought`, the player has paid nothing.
 * - `closed`: the player is not in play.
 * - `owned`: they have this offer already, or a better one.
 * - `too-expensive`: they cannot pay the price.
 * - `no-room`: the items do not fit into their inventory.
 * - `busy`: their last purchase is still being paid from a balance.
 * - `cancelled`: a listener of `shop:buy` cancelled it.
 * - `failed`: `onBuy` threw, or the balance could not be read. The error is logged.
 */
export type PurchaseResult =
  'bought' | 'closed' | 'owned' | 'too-expensive' | 'no-room' | 'busy' | 'cancelled' | 'failed';

interface Order {
  readonly player: MGPlayer;
  readonly offer: Offer;
  readonly level: Level;
}

/** Returns how much of a currency the player has. */
export function fundsOf(player: MGPlayer, { currency }: Cost): number {
  return currency instanceof Money ? currency.balance.of(player) : countItems(player, currency);
}

function describe({ player, offer, level }: Order): Purchase {
  return { round: player.round, player, shop: offer.shop, offer: offer.id, level: level.number };
}

/** Makes the purchases in one plugin's shops. Each purchase happens completely, or not at all. */
export class Checkout {
  readonly #mg: Minigame;
  readonly #host: Host;
  readonly #owned: OwnedLevels;
  /** The players who are waiting for a payment from a balance. */
  readonly #paying = new WeakSet<MGPlayer>();

  constructor(mg: Minigame, host: Host, owned: OwnedLevels) {
    this.#mg = mg;
    this.#host = host;
    this.#owned = owned;
  }

  /** Buys the next level, and tells the player the result. Only a balance makes it wait. */
  buy(player: MGPlayer, offer: Offer): PurchaseResult | Promise<PurchaseResult> {
    const level = this.#owned.next(player, offer);
    if (!level) return this.#refuse(player, 'owned');
    const order = { player, offer, level };
    const money = level.costs[0]?.currency;
    if (money instanceof Money && this.#paying.has(player)) return this.#refuse(player, 'busy');
    const refusal = this.#findRefusal(order) ?? this.#askListeners(order);
    if (refusal) return this.#refuse(player, refusal);
    return money instanceof Money ? this.#payFromBalance(order, money) : this.#complete(order);
  }

  #findRefusal({ player, offer, level }: Order): PurchaseResult | undefined {
    if (!isPlaying(player) || player.away) return 'closed';
    if (this.#owned.next(player, offer) !== level) return 'owned';
    // The amount of a balance in memory may be old, so only the storage can refuse that payment.
    const lacks = (cost: Cost): boolean =>
      typeof cost.currency === 'string' && fundsOf(player, cost) < cost.amount;
    return level.costs.some(lacks) ? 'too-expensive' : undefined;
  }

  #askListeners(order: Order): PurchaseResult | undefined {
    const cancel = (): void => void (event.cancelled = true);
    const event = { ...describe(order), cancellable: true, cancelled: false, cancel };
    event.round.emit('shop:buy', event);
    return event.cancelled ? 'cancelled' : undefined;
  }

  async #payFromBalance(order: Order, { balance, amount }: Money): Promise<PurchaseResult> {
    const { player } = order;
    let result: PurchaseResult | undefined;
    this.#paying.add(player);
    try {
      const deliver = (): boolean => (result = this.#complete(order)) === 'bought';
      await balance.payments.charge(player.id, amount, deliver);
      return result ?? this.#refuse(player, 'too-expensive');
    } catch (error) {
      this.#logFailure(order, error);
      return result ?? this.#refuse(player, 'failed');
    } finally {
      this.#paying.delete(player);
    }
  }

  /** Checks the order again, because a listener or the wait for a payment can change anything. */
  #complete(order: Order): PurchaseResult {
    const { player, offer, level } = order;
    const replaced = this.#owned.get(player, offer);
    const refusal = this.#findRefusal(order) ?? this.#exchange(order, replaced);
    if (refusal) return this.#refuse(player, refusal);
    const { round, team } = player;
    const shared = offer.team && team !== undefined;
    for (const mate of shared ? round.players : []) {
      if (mate === player || mate.team !== team) continue;
      this.#tell(mate, 'team-bought', { player: player.name, name: level.name });
      const give = (): boolean => isPlaying(mate) && this.#give(mate, level, replaced);
      guard(this.#mg.log, `Giving ${show(offer.id)} to ${mate.name}`, give, undefined);
    }
    this.#tell(player, 'bought', { name: level.name });
    this.#playSound(player, 'minecraft:entity.experience_orb.pickup');
    if (!round.destroyed) round.emit('shop:bought', describe(order));
    return 'bought';
  }

  /** Takes the price and gives the goods. If a step fails, it undoes them all, and returns why. */
  #exchange(order: Order, replaced: Level | undefined): PurchaseResult | undefined {
    const { player, offer, level } = order;
    const restore = this.#owned.recipient(player).snapshot();
    const undo = (reason: PurchaseResult): PurchaseResult => {
      restore();
      this.#owned.set(player, offer, replaced);
      return reason;
    };
    try {
      for (const { currency, amount } of level.costs) {
        if (typeof currency === 'string') removeItems(player, currency, amount);
      }
      this.#owned.set(player, offer, level);
      if (!this.#give(player, level, replaced)) return undo('no-room');
      const returned = offer.onBuy?.(describe(order));
      // A promise is not awaited, but its error is logged.
      guard(this.#mg.log, `onBuy of ${show(offer.id)}`, () => returned, undefined);
      return undefined;
    } catch (error) {
      this.#logFailure(order, error);
      return undo('failed');
    }
  }

  #give(player: MGPlayer, { goods }: Level, replaced: Level | undefined): boolean {
    const recipient = this.#owned.recipient(player);
    if (replaced) recipient.takeBack(replaced.goods);
    const fits = recipient.give(goods);
    recipient.enchant(goods);
    this.#owned.enchant(player);
    return fits;
  }

  #refuse(player: MGPlayer, reason: PurchaseResult): PurchaseResult {
    if (reason !== 'cancelled') this.#tell(player, reason);
    this.#playSound(player, 'minecraft:entity.villager.no');
    return reason;
  }

  #tell({ body }: MGPlayer, key: string, values?: MessageValues): void {
    if (!body.online) return;
    body.sendMessage(messagesOf(this.#mg)(`arenakit.shop.${key}`, values)(body.locale));
  }

  #playSound({ body }: MGPlayer, name: string): void {
    if (body.online && this.#host.capabilities.has('sound')) body.display.playSound({ name });
  }

  #logFailure({ player, offer }: Order, error: unknown): void {
    const what = `${player.name} could not buy ${show(offer.id)} in the shop ${show(offer.shop)}`;
    this.#mg.log.error(`${what}: ${messageOf(error)}`, error);
  }
}
