import { bank, coinsOn, openBank } from '@arenakit/test-support/bank';
import { answer } from '@arenakit/test-support/match-game';
import { shops } from 'arenakit/match';
import { MemoryStorage } from 'arenakit/storage';
import { countItems } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';

/**
 * Returns a server's own storage and a shared one. After `failAfter(n)`, they take n more writes of
 * balances and payments, and then refuse them.
 */
function failingStorages() {
  let left = Infinity;
  function create() {
    const memory = new MemoryStorage();
    const transaction = memory.transaction.bind(memory);
    return Object.assign(memory, {
      transaction(collection, ...rest) {
        const attempt = transaction(collection, ...rest);
        const counted = /balance|payments/.test(collection);
        return () => (counted && left-- <= 0 ? Promise.reject(new Error('down')) : attempt());
      },
    });
  }
  const options = { storage: create(), sharedStorage: create(), log: () => {} };
  return { options, failAfter: (writes: number) => (left = writes) };
}

describe('a balance', () => {
  it('pays in a shop until it is too low, and lasts through a restart', async () => {
    const { server, ann, coins } = await openBank();
    const bought = [];
    for (let i = 0; i < 4; i++) bought.push(await ann.buy('bow'));
    expect([bought, countItems(ann, 'bow'), coins.of(ann)]).toEqual([
      [true, true, true, false],
      3,
      10,
    ]);
    expect(ann.menu.slots[0].lore).toEqual([
      'Price: 30 × Coins',
      'You have: 10',
      'You cannot afford this.',
    ]);
    expect(await coinsOn(await server.restart()).fetch(ann)).toBe(10);
  });

  it('is charged once for two clicks that come before the payment ends', async () => {
    const { ann, coins } = await openBank();
    await Promise.all([ann.clickSlot(0), ann.clickSlot(0)]);
    expect([countItems(ann, 'bow'), coins.of(ann)]).toEqual([1, 70]);
  });

  it('is paid back if the goods do not fit, or the buyer leaves during the payment', async () => {
    const { mg, ann, me, coins } = await openBank();
    const shop = mg.use(shops).get('market');
    ann.give({ type: 'dirt', count: 64 * 36 });
    expect(await shop.buy(me, 'bow')).toBe('no-room');
    const buying = shop.buy(me, 'bow');
    me.removeFromRound();
    expect([await buying, await coins.fetch(ann), countItems(ann, 'bow')]).toEqual([
      'closed',
      100,
      0,
    ]);
  });

  it.each([0, 1, 2, 3, 4, 5])(
    'is right after a crash at write %i of a purchase',
    async (writes) => {
      const { options, failAfter } = failingStorages();
      const { server, ann } = await openBank(options);
      failAfter(writes);
      // The third write takes the money, and the fourth records that the goods have arrived.
      expect(await ann.buy('bow')).toBe(writes >= 3);
      const crashing = server.crash();
      failAfter(Infinity);
      const next = await crashing;
      await next.advance({ ticks: 1 });
      expect(await coinsOn(next).fetch(ann)).toBe(writes >= 4 ? 70 : 100);
    },
  );

  it.each([1, 2, 3, 4, 5])('gets a reward once after a crash at write %i', async (writes) => {
    const { options, failAfter } = failingStorages();
    const { server, ann, me } = await openBank(options);
    failAfter(writes);
    me.round.end({ winners: [me] });
    await server.advance({ ticks: 1 });
    const crashing = server.crash();
    failAfter(Infinity);
    const next = await (await crashing).restart();
    expect(await coinsOn(next).fetch(ann)).toBe(150);
    expect(countItems(await next.connect('Ann'), 'apple')).toBe(1);
    expect(await options.storage.keys('local/bank/arenakit.payments.coins')).toEqual([]);
  });

  it('gets a reward once when the plugin reloads while the database is down', async () => {
    const { options, failAfter } = failingStorages();
    const { server, ann, coins } = await openBank(options);
    failAfter(1);
    coins.reward(ann, 5);
    await server.engine.unregisterPlugin('Bank');
    await server.engine.registerPlugin(bank);
    coinsOn(server).reward(ann, 7);
    failAfter(Infinity);
    await server.advance({ seconds: 2 });
    expect(await coinsOn(server).fetch(ann)).toBe(112);
  });

  it.each([1, 2])(
    'is paid back once if the plugin reloads at write %i of a purchase',
    async (writes) => {
      const { options, failAfter } = failingStorages();
      const { server, ann } = await openBank(options);
      failAfter(writes);
      await ann.buy('bow');
      await server.engine.unregisterPlugin('Bank');
      await server.engine.registerPlugin(bank);
      failAfter(Infinity);
      await server.advance({ seconds: 2 });
      expect([await coinsOn(server).fetch(ann), countItems(ann, 'bow')]).toEqual([100, 0]);
      expect(server.logs.filter(({ message }) => message.includes('could not buy'))).toEqual([]);
    },
  );

  it('is left untouched if it is damaged, and gets its reward after a repair', async () => {
    const sharedStorage = new MemoryStorage();
    const { server, mg, ann, me, coins } = await openBank({ sharedStorage, log: () => {} });
    const account = ['shared/bank/arenakit.balance.coins', ann.id] as const;
    await sharedStorage.write(...account, { version: 1, data: { amount: 'lots' } });
    coins.reward(ann, 5);
    expect(await mg.use(shops).get('market').buy(me, 'bow')).toBe('failed');
    await expect(coins.fetch(ann)).rejects.toThrow('amount');
    expect(await sharedStorage.read(...account)).toMatchObject({ data: { amount: 'lots' } });
    await sharedStorage.write(...account, { version: 1, data: { amount: 7 } });
    expect(await coinsOn(await server.restart()).fetch(ann)).toBe(12);
  });

  it('has all its rewards in the shared storage when a server has stopped', async () => {
    const sharedStorage = new MemoryStorage();
    const { server, ann, coins } = await openBank({ sharedStorage });
    for (const amount of [1, 2, 3]) coins.reward(ann, amount);
    await server.engine.stop();
    const stored = await sharedStorage.read('shared/bank/arenakit.balance.coins', ann.id);
    expect(stored).toMatchObject({ data: { amount: 106 } });
  });

  it('refuses an amount that is negative or not whole', async () => {
    const { ann, coins } = await openBank();
    await expect(coins.withdraw(ann, -5)).rejects.toThrow('An amount is a whole number from 0');
    expect(() => coins.amount(1.5)).toThrow('not 1.5');
  });

  it('has commands to see it, and to change it for a player who is offline', async () => {
    const { server, ann } = await openBank();
    const op = await server.connect('Op', { permissions: ['bank.balance'] });
    expect(await answer(ann, '/bank balance')).toEqual(['Ann - Coins: 100']);
    expect(await answer(ann, '/bank balance give Ann 5')).toEqual([
      'You need the permission bank.balance for that.',
    ]);
    await ann.disconnect();
    expect(await answer(op, '/bank balance give ann 5')).toEqual(['Ann - Coins: 105']);
    expect(await answer(op, '/bank balance take Ann 106 coins')).toEqual([
      'Ann has too little, so nothing was taken.',
      'Ann - Coins: 105',
    ]);
    expect(await answer(op, '/bank balance set Ann 0')).toEqual(['Ann - Coins: 0']);
    expect((await answer(op, '/bank balance set Ann 1 gems'))[0]).toBe(
      '"gems" is not one of: coins.',
    );
    expect(await answer(op, '/bank balance Zed')).toEqual(['Nobody called "Zed" has played here.']);
  });
});
