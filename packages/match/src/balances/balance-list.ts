import { ExtensionList } from '@arenakit/base';
import type { Cancel, Feature } from '@arenakit/core';
import type { Balance } from './balance.js';

/** Holds the balances that a plugin has defined. */
export class BalanceList {
  readonly all: Balance[] = [];
  readonly #listeners = new ExtensionList<() => void>();

  add(balance: Balance): void {
    if (this.all.push(balance) === 1) for (const listener of this.#listeners.all) listener();
  }

  /** Calls `listener` when the first balance is defined, or at once if there is one already. */
  onFirst(listener: () => void): Cancel {
    if (this.all.length > 0) listener();
    return this.#listeners.register(listener);
  }
}

/** Lets `commands` add the subcommands for balances without importing the balances' code. */
export const balanceList: Feature<BalanceList> = {
  name: 'balance-list',
  shared: true,
  install: () => () => new BalanceList(),
};
