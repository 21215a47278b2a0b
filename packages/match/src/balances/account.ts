import * as z from 'zod/mini';

/** What the servers share about one player's balance. */
export interface Account {
  amount: number;
  /** The number of the newest ticket. No number is used twice, by any server. */
  lastTicket: number;
  /**
   * The amount that each open ticket is worth, by its number. A ticket stands for a payment that has
   * begun. It can be redeemed only once, so a server may safely try again after a crash.
   */
  tickets: Record<string, number>;
}

export function accountSchema(initial: number): z.ZodMiniType<Account> {
  const count = z.int().check(z.gte(0));
  return z.object({
    amount: z._default(count, initial),
    lastTicket: z._default(count, 0),
    tickets: z._default(z.record(z.string(), count), () => ({})),
  });
}

/** An update of an account throws this to change nothing, because the account holds too little. */
export class BalanceTooLow extends Error {}

export function assertHolds(account: Account, amount: number): void {
  if (account.amount < amount) throw new BalanceTooLow();
}

export function openTicket(account: Account, worth: number): void {
  account.tickets[++account.lastTicket] = worth;
}

/** Moves an amount from the account to an open ticket. Does nothing if the account has too little. */
export function moveToTicket(account: Account, ticket: number, amount: number): void {
  if (account.tickets[ticket] !== 0 || account.amount < amount) return;
  account.amount -= amount;
  account.tickets[ticket] = amount;
}

export function discardTicket(account: Account, ticket: number): void {
  Reflect.deleteProperty(account.tickets, ticket);
}

/** Adds the ticket's worth to the account. Does nothing if the ticket is not open. */
export function redeemTicket(account: Account, ticket: number): void {
  account.amount += account.tickets[ticket] ?? 0;
  discardTicket(account, ticket);
}
