import { show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import type { Balance } from './balance.js';

/** The limit of one payment. It keeps sums far below the numbers that JavaScript rounds. */
export const LARGEST_AMOUNT = 1e12;

export function assertAmount(amount: number): void {
  if (Number.isInteger(amount) && amount >= 0 && amount <= LARGEST_AMOUNT) return;
  throw new InvalidArgumentError(
    `An amount is a whole number from 0 to ${LARGEST_AMOUNT}, not ${show(amount)}.`,
  );
}

/** An amount of a balance, which can be a price or a reward. `Balance.amount` makes one. */
export class Money {
  readonly balance: Balance;
  readonly amount: number;

  /** @internal */
  constructor(balance: Balance, amount: number) {
    assertAmount(amount);
    this.balance = balance;
    this.amount = amount;
  }
}
