import { lives } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { at, EAST, range } from './range.fixture.js';

describe('a death that the body does not go through', () => {
  const WAYS = [
    ['overrideDeath', ({ ann }) => ann.hurt(100)],
    ['lives.lose', ({ annMember }, counter) => counter.lose(annMember)],
  ];

  it.each(WAYS)('with %s, stops a pearl from moving its thrower', async (_, die) => {
    const game = await range({ overrideDeath: true });
    const { mg, ann, collect, look, ticks } = game;
    const counter = mg.use(lives).define();
    const hits = collect('projectile:hit');
    ann.give('ender_pearl');
    await look(ann, 0, 30);
    await ann.useItem();
    die(game, counter);
    const spawn = ann.location;
    await ticks(20);
    expect(hits).toHaveLength(1);
    expect([ann.location, ann.health]).toEqual([spawn, 20]);
  });

  it.each(WAYS)('with %s, ends Poison and Wither, and keeps other effects', async (_, die) => {
    const game = await range({ overrideDeath: true });
    const counter = game.mg.use(lives).define();
    for (const type of ['poison', 'speed', 'wither']) game.ann.addEffect(type, { seconds: 60 });
    die(game, counter);
    expect(game.ann.effects.map(({ type }) => type)).toEqual(['minecraft:speed']);
  });
});

describe('a game in which one hit takes a life', () => {
  it.each([true, false])(
    'counts a fatal hit once, with overrideDeath %s',
    async (overrideDeath) => {
      const { mg, round, ann, annMember, collect } = await range({ overrideDeath });
      const counter = mg.use(lives).define({ lives: 5 });
      const deaths = collect('player:died');
      round.on('player:damaged', ({ player }) => counter.lose(player));
      ann.hurt(100);
      expect([deaths.length, counter.of(annMember), annMember.inRound]).toEqual([1, 4, true]);
    },
  );

  it.each(['projectile:hit', 'player:damage'])(
    'ends a burning arrow at %s, and credits its shooter',
    async (name) => {
      const { mg, round, ann, bob, annMember, collect, ticks } = await range();
      const counter = mg.use(lives).define();
      const deaths = collect('player:died');
      round.on(name, ({ victim, player = victim }) => counter.lose(player));
      ann.give({ type: 'bow', enchantments: { flame: 1 } });
      ann.give('arrow');
      await ann.shoot();
      await ticks(30);
      expect(deaths.map(({ killer }) => killer)).toEqual([annMember]);
      expect([bob.health, bob.burning, bob.pushes]).toEqual([20, false, []]);
    },
  );

  it('credits the attacker of the hit that it cancels, and only for that death', async () => {
    const { mg, round, ann, bob, annMember, bobMember, collect } = await range();
    const counter = mg.use(lives).define();
    const deaths = collect('player:died');
    round.on('player:damage', ({ player, cancel }) => {
      cancel();
      counter.lose(player);
    });
    await ann.attack(bob);
    counter.lose(bobMember);
    expect(deaths.map(({ killer }) => killer)).toEqual([annMember, undefined]);
  });
});

describe("another player's splash potion", () => {
  async function splash(potion, config) {
    const game = await range(config);
    const { ann, bob, annMember, bobMember, look, ticks } = game;
    for (const member of [annMember, bobMember]) member.setTeam('red');
    await bob.moveTo(at(97.5, 65, 0.5));
    ann.give({ type: 'splash_potion', potion });
    await look(ann, EAST, 60);
    await ann.useItem();
    await ticks(10);
    return game;
  }

  it.each([{ pvp: false }, { teamDamage: false }])('only helps with %o', async (config) => {
    for (const potion of ['poison', 'slowness', 'weakness']) {
      const { ann, bob } = await splash(potion, config);
      expect([ann.effects.length, bob.effects.length]).toEqual([1, 0]);
    }
    const { bob } = await splash('swiftness', config);
    expect(bob.effects).toHaveLength(1);
  });

  it('earns its thrower the kill', async () => {
    const { bob, annMember, collect } = await splash('poison');
    const deaths = collect('player:died');
    expect(bob.effects).toHaveLength(1);
    bob.setHealth(0);
    expect(deaths.map(({ killer }) => killer)).toEqual([annMember]);
  });
});
