// A shop and a balance for each plugin, and the limits within which each balance must stay.
import assert from 'node:assert/strict';
import { definePlugin } from 'arenakit';
import { balances, shops } from 'arenakit/match';
import { countItems } from 'arenakit/ui';

const GAMES = ['One', 'Two'];
/** With these amounts, a balance shows how many rewards and purchases it has had. */
const INITIAL = 99;
const REWARD = 100;
const PRICE = 1;
const IRON_PRICE = 2;

const accountsOf = (game) => `shared/${game.toLowerCase()}/arenakit.balance.coins`;
const paymentsOf = (game) => `local/${game.toLowerCase()}/arenakit.payments.coins`;
export const BALANCE_COLLECTIONS = GAMES.flatMap((game) => [accountsOf(game), paymentsOf(game)]);

const defineCoins = (mg) => mg.use(balances).define('coins', { initial: INITIAL });

export function defineEconomy(mg) {
  const offers = {
    stick: { price: { iron_ingot: IRON_PRICE }, items: ['stick'] },
    apple: { price: defineCoins(mg).amount(PRICE), items: ['apple'] },
  };
  mg.use(shops).define('market', { offers });
}

/** Starts the play if it must, gives the player some iron, and buys an offer. */
export function buy(mg, member, offer, { iron }) {
  const { round } = member;
  if (round.phase === 'waiting') round.start();
  if (round.phase === 'preparing') round.setStage('playing');
  if (!member.inRound) return;
  if (iron > 0) member.give({ type: 'iron_ingot', count: iron });
  const worth = () => countItems(member, 'iron_ingot') + IRON_PRICE * countItems(member, 'stick');
  const before = worth();
  void mg.use(shops).get('market').buy(member, offer);
  assert.equal(worth(), before, 'A purchase with items was not all or nothing');
}

/**
 * Counts the rewards and purchases of each account. A payment that has begun may be in the balance
 * after a crash, and one that has ended must be.
 */
export class BalanceLedger {
  /** By account: the `[least, most]` number of `rewards` and of `purchases`. It is never changed. */
  limits;
  #unconfirmed = [];

  constructor(limits = {}) {
    this.limits = limits;
  }

  follow({ engine }) {
    engine.on('shop:bought', ({ round, player, offer }) => {
      if (offer === 'apple') this.#begin(`${round.plugin} ${player.id}`, 'purchases');
    });
  }

  reward(server, who) {
    const player = server.host.getPlayer(who);
    this.#begin(`One ${player.id}`, 'rewards');
    server.minigame('One').use(balances).get('coins').reward(player, REWARD);
  }

  /**
   * Call this when background work has had time to finish. Returns whether any payment has ended.
   * After a failed write, a payment may wait for a later tick, so nothing is certain.
   */
  confirm(disk) {
    if (disk.failed.some((collection) => BALANCE_COLLECTIONS.includes(collection))) return false;
    const ended = this.#unconfirmed.splice(0);
    for (const [account, kind] of ended) this.#raise(account, kind, 0);
    return ended.length > 0;
  }

  #begin(account, kind) {
    this.#raise(account, kind, 1);
    this.#unconfirmed.push([account, kind]);
  }

  #raise(account, kind, end) {
    const counts = this.limits[account] ?? { rewards: [0, 0], purchases: [0, 0] };
    const raised = counts[kind].with(end, counts[kind][end] + 1);
    this.limits = { ...this.limits, [account]: { ...counts, [kind]: raised } };
  }
}

/** Loads each game's balance, which finishes the payments that the crash has interrupted. */
export async function auditBalances({ engine, host }, storage, limits) {
  for (const game of GAMES) {
    const stored = [accountsOf(game), paymentsOf(game)].map((where) => storage.keys(where));
    const isUsed = Object.keys(limits).some((account) => account.startsWith(game));
    if (!isUsed && (await Promise.all(stored)).flat().length === 0) continue;
    let coins;
    const setup = (mg) => void (coins = defineCoins(mg));
    await engine.registerPlugin(definePlugin({ name: game, setup }));
    await engine.settle();
    for (const player of host.players) {
      const amount = await coins.fetch(player);
      const rewards = Math.floor(amount / REWARD);
      const found = { rewards, purchases: (INITIAL + rewards * REWARD - amount) / PRICE };
      for (const [kind, count] of Object.entries(found)) {
        const [least, most] = limits[`${game} ${player.id}`]?.[kind] ?? [0, 0];
        const expected = `${least} to ${most} ${kind}`;
        assert.ok(least <= count && count <= most, `${player.name} has ${count} of ${expected}`);
      }
    }
    assert.deepEqual(await storage.keys(paymentsOf(game)), [], 'A payment was not finished');
  }
}
