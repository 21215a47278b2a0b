import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  UnreadableDocumentError,
  type KnownPlayer,
  type Minigame,
} from '@arenakit/core';
import { data, type DataCollection } from '@arenakit/data';
import type { Label } from '@arenakit/ui';
import { defaultName } from '../play/options.js';
import { accountSchema, assertHolds, BalanceTooLow, type Account } from './account.js';
import { assertAmount, Money } from './money.js';
import { Payments, type PaymentsContext } from './payments.js';

export interface BalanceOptions {
  /** The default is the balance's id, with a capital first letter. */
  readonly name?: Label | undefined;
  /** The amount that a new player has. The default is 0. */
  readonly initial?: number | undefined;
}

function idOfPlayer(player: KnownPlayer): string {
  if (typeof player?.id === 'string') return player.id;
  throw new InvalidArgumentError(`A balance belongs to a player, not to ${show(player)}.`);
}

/**
 * A stored whole number for each player, such as their coins. It is never below 0. Each change is
 * atomic across all servers that share a database. The player need not be online.
 */
export class Balance {
  readonly id: string;
  readonly name: Label;
  /** @internal */
  readonly payments: Payments;
  readonly #mg: Minigame;
  readonly #initial: number;
  readonly #accounts: DataCollection<Account>;

  /** @internal */
  constructor(context: PaymentsContext, id: string, { name, initial = 0 }: BalanceOptions) {
    this.id = id;
    this.name = name ?? defaultName(id, 'A balance');
    this.#mg = context.mg;
    this.#initial = initial;
    const options = { schema: accountSchema(initial), load: 'on-demand' } as const;
    this.#accounts = context.mg.use(data).attachment(`arenakit.balance.${id}`, options).collection;
    this.payments = new Payments(context, id, this.#accounts);
  }

  /** Returns an amount of this balance, to use as a price in a shop or as a reward. */
  amount(amount: number): Money {
    return new Money(this, amount);
  }

  /**
   * Returns an online player's amount from memory, for a sidebar or a menu. Another server's change
   * shows within five seconds. Until the player's amount has been read, this is the initial amount.
   */
  of(player: KnownPlayer): number {
    return this.#accounts.get(idOfPlayer(player))?.amount ?? this.#initial;
  }

  /** Reads the player's amount from storage. */
  async fetch(player: KnownPlayer): Promise<number> {
    const id = idOfPlayer(player);
    const account = await this.#accounts.fetch(id);
    const fault = this.#accounts.unreadable.get(id);
    if (fault !== undefined) throw new UnreadableDocumentError(fault);
    return account?.amount ?? this.#initial;
  }

  /**
   * Adds to the player's amount, exactly once. The reward is first stored on this server, so it
   * survives a crash while the shared database cannot be reached.
   */
  reward(player: KnownPlayer, amount: number): void {
    assertAmount(amount);
    // This throws if the plugin has been unloaded.
    this.#mg.use(data);
    if (amount > 0) this.payments.reward(idOfPlayer(player), amount);
  }

  /** Adds to the player's amount. Resolves with the new amount when that is stored. */
  async deposit(player: KnownPlayer, amount: number): Promise<number> {
    assertAmount(amount);
    return (await this.#accounts.update(idOfPlayer(player), (it) => (it.amount += amount))).amount;
  }

  /** Takes from the player's amount. If they have too little, it takes nothing and resolves false. */
  async withdraw(player: KnownPlayer, amount: number): Promise<boolean> {
    assertAmount(amount);
    try {
      await this.#accounts.update(idOfPlayer(player), (account) => {
        assertHolds(account, amount);
        account.amount -= amount;
      });
      return true;
    } catch (error) {
      if (error instanceof BalanceTooLow) return false;
      throw error;
    }
  }

  /** Replaces the player's amount. Resolves when that is stored. */
  async set(player: KnownPlayer, amount: number): Promise<void> {
    assertAmount(amount);
    await this.#accounts.update(idOfPlayer(player), (account) => (account.amount = amount));
  }
}
