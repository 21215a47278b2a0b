import { show } from '@arenakit/base';
import { InvalidArgumentError, type Feature } from '@arenakit/core';
import * as z from 'zod/mini';
import { checkOptions, optionalLabel, requireById } from '../play/options.js';
import { balanceList } from './balance-list.js';
import { Balance, type BalanceOptions } from './balance.js';
import { LARGEST_AMOUNT } from './money.js';

export const BALANCE_ID = /^[a-z0-9_-]{1,32}$/;

/** The API that `mg.use(balances)` returns. */
export interface Balances {
  /** Defines a balance. Its id names the stored data, so do not change it later. */
  define(id: string, options?: BalanceOptions): Balance;
  /** Returns a balance that the plugin has defined. Throws if there is none with this id. */
  get(id: string): Balance;
}

/**
 * Gives each player a stored balance, which can pay in shops and can be a reward.
 *
 * @example
 * ```ts
 * import { balances, rewards } from 'arenakit/match';
 *
 * const coins = mg.use(balances).define('coins', { initial: 100 });
 * mg.use(rewards).define({ win: [coins.amount(50)] });
 * mg.on('player:died', ({ killer }) => killer && coins.reward(killer, 5));
 * ```
 */
export const balances: Feature<Balances> = {
  name: 'balances',
  shared: true,
  install(engine) {
    const runningPayments = new Map<string, Set<string>>();
    return (mg) => {
      const list = mg.use(balanceList);
      return {
        define(id, options = {}) {
          const schema = z.strictObject({
            id: z.string().check(z.regex(BALANCE_ID, 'expected 1 to 32 of a-z, 0-9, _, -')),
            name: optionalLabel(),
            initial: z.optional(z.int().check(z.gte(0), z.lte(LARGEST_AMOUNT))),
          });
          checkOptions(mg, 'The balance', schema, { ...options, id });
          if (list.all.some((other) => other.id === id)) {
            throw new InvalidArgumentError(`${mg.name} already has the balance ${show(id)}.`);
          }
          const running = runningPayments.get(`${mg.id}/${id}`) ?? new Set();
          runningPayments.set(`${mg.id}/${id}`, running);
          const balance = new Balance({ mg, engine, running }, id, options);
          list.add(balance);
          return balance;
        },
        get: (id) => requireById(mg, 'balance', list.all, id),
      };
    };
  },
};
