import { describe, expect, it } from 'vitest';
import { errorsOf, open } from '../game.fixture.js';

async function duel(config) {
  const scene = await open({ config: { preparationTime: 0, ...config } });
  const [ann] = await scene.join('Ann');
  const [bob, bobIn] = await scene.join('Bob');
  return { ...scene, ann, bob, bobIn };
}

describe('a listener of player:damage', () => {
  it('changes the amount and the knockback, and an amount of 0 still knocks back', async () => {
    const { round, ann, bob } = await duel();
    const edits = [{ amount: 6 }, { amount: 0, knockback: 2 }, { knockback: 0 }];
    const taken = [];
    round.on('player:damage', (event) => Object.assign(event, edits.shift()));
    round.on('player:damaged', ({ amount }) => taken.push(amount));
    for (let blow = 0; blow < 3; blow++) await ann.attack(bob);
    expect([taken, bob.health]).toEqual([[6, 0, 1], 13]);
    expect(bob.pushes.map(({ z }) => z)).toEqual([0.4, 0.8]);
  });

  it.each([NaN, -1, Infinity, '3'])('that sets the amount to %s is reported', async (amount) => {
    const { server, round, ann, bob } = await duel();
    round.on('player:damage', (event) => (event.amount = amount));
    await ann.attack(bob);
    expect(bob.health).toBe(19);
    expect(errorsOf(server)).toEqual([expect.stringContaining('the amount of player:damage')]);
  });
});

it('damageBeforePlay: false protects players until the game starts', async () => {
  const { round, ann, bob } = await duel({ damageBeforePlay: false });
  expect([await ann.attack(bob), bob.hurt(1)]).toEqual([false, false]);
  round.start();
  expect(await ann.attack(bob)).toBe(true);
});

it('a listener of player:heal changes or cancels the healing', async () => {
  const { server, round, bob } = await duel();
  const healed = [];
  round.on('player:heal', (event) =>
    event.cause === 'effect' ? event.cancel() : (event.amount = 50),
  );
  round.on('player:healed', ({ cause, amount }) => healed.push([cause, amount]));
  bob.setHealth(10);
  bob.addEffect('instant_health', { seconds: 1 });
  await server.advance({ seconds: 4 });
  expect([healed, bob.health]).toEqual([[['regeneration', 10]], 20]);
});

describe('the maximum health', () => {
  it('lasts through a death and until the player leaves', async () => {
    const { bob, bobIn } = await duel({ overrideDeath: true });
    bobIn.setMaxHealth(40);
    bob.hurt(99);
    expect([bobIn.maxHealth, bob.health]).toEqual([40, 40]);
    bobIn.setMaxHealth(6);
    expect(bob.health).toBe(6);
    bobIn.removeFromRound();
    expect([bob.maxHealth, bob.health]).toEqual([20, 20]);
  });

  it('can be set while the player is away', async () => {
    const { server, bob, bobIn } = await duel({ rejoinTime: 9 });
    await bob.disconnect();
    bobIn.body.setHealth(5);
    bobIn.setMaxHealth(40);
    bobIn.body.setHealth(35);
    expect([bobIn.maxHealth, bobIn.body.health]).toEqual([40, 35]);
    expect(await server.connect('Bob')).toMatchObject({ maxHealth: 40, health: 35 });
  });

  it('is checked, and a health above it gives one warning', async () => {
    const { server, bob, bobIn } = await duel();
    for (const wrong of [0, 1025, NaN])
      expect(() => bobIn.setMaxHealth(wrong)).toThrow(/1 to 1024/);
    bob.setHealth(40);
    bob.setHealth(40);
    expect(bob.health).toBe(20);
    expect(server.logs.filter(({ level }) => level === 'warn')).toMatchObject([
      { message: expect.stringContaining('setMaxHealth') },
    ]);
  });
});
