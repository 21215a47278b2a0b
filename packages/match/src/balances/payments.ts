import { guard } from '@arenakit/base';
import type { FeatureContext, Minigame } from '@arenakit/core';
import { data, type DataCollection } from '@arenakit/data';
import * as z from 'zod/mini';
import {
  assertHolds,
  BalanceTooLow,
  discardTicket,
  moveToTicket,
  openTicket,
  redeemTicket,
  type Account,
} from './account.js';

/** A payment that this server has begun. If it is found after a crash, the player is paid. */
interface Payment {
  player: string;
  /** The amount of a reward. It is 0 for a purchase, whose ticket holds the price. */
  reward: number;
  ticket?: number | undefined;
}

export interface PaymentsContext {
  readonly mg: Minigame;
  readonly engine: FeatureContext;
  /** The keys of the payments that are running. The set outlasts a reload, as the payments do. */
  readonly running: Set<string>;
}

/**
 * Pays rewards and charges for purchases, each exactly once. docs/balances.md lists the steps.
 *
 * Each step awaits an `update` directly. The next write is then queued before the engine sees the
 * last one end, so `engine.stop` waits for the whole payment.
 */
export class Payments {
  readonly #mg: Minigame;
  readonly #running: Set<string>;
  readonly #accounts: DataCollection<Account>;
  /** The unfinished payments, in this server's own storage. */
  readonly #unfinished: DataCollection<Payment>;
  readonly #loaded: Promise<void>;

  constructor(context: PaymentsContext, balance: string, accounts: DataCollection<Account>) {
    const { mg, engine, running } = context;
    this.#mg = mg;
    this.#running = running;
    this.#accounts = accounts;
    const schema = z.object({
      player: z._default(z.string(), ''),
      reward: z._default(z.int().check(z.gte(0)), 0),
      ticket: z.optional(z.int()),
    });
    const options = { schema, storage: 'local', refreshEvery: false } as const;
    this.#unfinished = mg.use(data).collection<Payment>(`arenakit.payments.${balance}`, options);
    this.#loaded = new Promise((resolve) => {
      const load = (): Promise<void> => this.#unfinished.ready;
      engine.tasks.retry(`load the unfinished payments of ${mg.name}`, load, resolve);
    });
    void this.#loaded.then(() => this.#resume());
  }

  /** Stores a reward on this server, and then adds it to the player's account. */
  reward(player: string, reward: number): void {
    const begin = async (): Promise<void> => {
      await this.#loaded;
      const key = this.#freeKey(player);
      this.#unfinished.save(key, { player, reward });
      await this.#pay(key, { player, reward });
    };
    guard(this.#mg.log, `Paying ${reward} to ${player}`, begin, undefined);
  }

  /**
   * Takes the price from the account, and calls `deliver`. The price is paid back if `deliver`
   * returns false, or if the server crashes first. If the account holds too little, `deliver` is not
   * called.
   */
  async charge(player: string, price: number, deliver: () => boolean): Promise<void> {
    await this.#loaded;
    const accounts = this.#accounts;
    const key = this.#freeKey(player);
    this.#running.add(key);
    try {
      const { lastTicket: ticket } = await accounts.update(player, (account) => {
        assertHolds(account, price);
        openTicket(account, 0);
      });
      await this.#unfinished.update(key, (payment) => Object.assign(payment, { player, ticket }));
      const { tickets } = await accounts.update(player, (it) => moveToTicket(it, ticket, price));
      if (tickets[ticket] === price && deliver()) {
        await this.#unfinished.take(key);
        await accounts.update(player, (account) => discardTicket(account, ticket));
      } else {
        await accounts.update(player, (account) => redeemTicket(account, ticket));
        await this.#unfinished.take(key);
      }
    } catch (error) {
      if (!(error instanceof BalanceTooLow)) throw error;
    } finally {
      this.#running.delete(key);
    }
  }

  #resume(): void {
    for (const [key, payment] of this.#unfinished.entries()) {
      if (this.#running.has(key)) continue;
      const what = `Finishing a payment to ${payment.player}`;
      guard(this.#mg.log, what, () => this.#pay(key, payment), undefined);
    }
  }

  /** If this fails, the payment stays stored, and is tried again when the plugin next loads. */
  async #pay(key: string, { player, reward, ticket: stored }: Payment): Promise<void> {
    const accounts = this.#accounts;
    this.#running.add(key);
    try {
      const ticket =
        stored ?? (await accounts.update(player, (it) => openTicket(it, reward))).lastTicket;
      await this.#unfinished.update(key, (payment) => (payment.ticket = ticket));
      await accounts.update(player, (account) => redeemTicket(account, ticket));
      await this.#unfinished.take(key);
    } finally {
      this.#running.delete(key);
    }
  }

  #freeKey(player: string): string {
    const { unreadable } = this.#unfinished;
    for (let number = 1; ; number++) {
      const key = `${player}/${number}`;
      if (!this.#running.has(key) && !this.#unfinished.get(key) && !unreadable.has(key)) return key;
    }
  }
}
