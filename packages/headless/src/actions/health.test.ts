import { describe, expect, it } from 'vitest';
import { EMPTY_BELONGINGS } from '../player/belongings.js';
import { at, duel, effectsOf, wear } from './duel.fixture.js';

describe('regeneration', () => {
  it.each([
    [{}, 20, 12],
    [{}, 18, 12],
    [{}, 17, 10],
    [{ regeneration: false }, 20, 10],
    [{ combat: 'modern' }, 20, 12],
  ])('with %j and %d food heals from 10 to %d in 8 seconds', async (config, food, health) => {
    const { bob, ticks } = await duel({ regeneration: true, ...config });
    bob.setHealth(10);
    bob.setFood(food);
    await ticks(160);
    expect([bob.health, bob.food]).toEqual([health, food]);
  });

  it('turns saturation into health twice a second, in modern combat with hunger', async () => {
    const { bob, ticks } = await duel({ regeneration: true, combat: 'modern', hunger: true });
    bob.edit({ health: 10, saturation: 20 });
    await ticks(40);
    expect([bob.health, bob.saturation]).toEqual([14, 14]);
  });
});

describe('hunger', () => {
  async function sprint(player, blocks) {
    player.client.sprint({ sprinting: true });
    for (let leg = 0; leg < blocks / 5; leg++)
      await player.moveTo(at(leg % 2 ? 0.5 : 5.5, 65, 2.5));
  }

  it('takes a point for 40 blocks of sprinting, from saturation first', async () => {
    const { bob } = await duel({ hunger: true });
    await sprint(bob, 200);
    expect([bob.saturation, bob.food]).toEqual([0, 20]);
    await sprint(bob, 80);
    expect(bob.food).toBe(18);
  });

  it.each([
    ['classic', 1],
    ['modern', 4],
  ])('in %s leaves %d saturation after 21 sprinting jumps', async (combat, saturation) => {
    const { bob } = await duel({ hunger: true, combat });
    bob.client.sprint({ sprinting: true });
    for (let jump = 0; jump < 21; jump++) {
      for (const y of [65.42, 65.75, 65]) await bob.moveTo(at(0.5, y, 2.5));
    }
    expect(bob.saturation).toBe(saturation);
  });

  it('leaves alone a round without it, and players outside a round', async () => {
    const { server, bob } = await duel();
    const cy = await server.connect('Cy');
    for (const player of [bob, cy]) await sprint(player, 100);
    expect([bob.saturation, cy.saturation]).toEqual([5, 5]);
  });

  it('starves a player every 4 seconds, down to half a heart', async () => {
    const { bob, hits, ticks } = await duel({ hunger: true });
    bob.setHealth(3);
    bob.setFood(0);
    await ticks(80);
    expect(hits).toEqual([['starve', 1]]);
    await ticks(240);
    expect(bob.health).toBe(1);
  });
});

describe('a meal', () => {
  async function eat(item, before = {}) {
    const scene = await duel();
    scene.bob.edit(before);
    scene.bob.give(item);
    await scene.bob.useItem();
    await scene.ticks(32);
    return scene;
  }

  it.each([
    ['bread', 15, 6, null],
    ['cooked_beef', 18, 12.8, null],
    ['golden_carrot', 16, 14.4, null],
    ['mushroom_stew', 16, 7.2, 'minecraft:bowl'],
  ])('of %s takes food from 10 to %d, with %d saturation', async (type, food, saturation, left) => {
    const { bob } = await eat(type, { food: 10, saturation: 0 });
    expect([bob.food, bob.saturation, bob.heldItem?.type ?? null]).toEqual([
      food,
      saturation,
      left,
    ]);
  });

  it('is not eaten by a player who is full, changes hands or stops', async () => {
    const { bob, ticks } = await eat('bread');
    bob.setFood(10);
    for (const interrupt of [() => bob.hold(1), () => bob.stopUsing()]) {
      await bob.useItem();
      await ticks(31);
      await interrupt();
      await bob.hold(0);
      await ticks(40);
    }
    expect([bob.food, bob.heldItem.count]).toEqual([10, 1]);
  });

  it('of a golden apple heals 4, and absorbs 4 for two minutes', async () => {
    const { bob, ticks } = await eat('golden_apple', { health: 10 });
    expect(effectsOf(bob)).toEqual(['regeneration 2 100', 'absorption 1 2400']);
    await ticks(100);
    bob.hurt(3);
    expect([bob.health, bob.absorption]).toEqual([14, 1]);
    bob.removeEffect('absorption');
    expect(bob.absorption).toBe(0);
  });

  it.each([
    ['healing', 14, []],
    ['strong_healing', 18, []],
    ['harming', 4, []],
    ['long_swiftness', 10, ['speed 1 9600']],
    ['turtle_master', 10, ['slowness 4 400', 'resistance 3 400']],
  ])(
    'of a potion of %s takes health from 10 to %d, and gives %j',
    async (potion, health, effects) => {
      const { bob } = await eat({ type: 'potion', potion }, { health: 10 });
      expect([bob.health, effectsOf(bob)]).toEqual([health, effects]);
      expect(bob.heldItem.type).toBe('minecraft:glass_bottle');
    },
  );

  it('keeps a stronger effect, unless it is milk', async () => {
    const effects = [{ type: 'minecraft:speed', amplifier: 2, ticks: 132 }];
    const { bob } = await eat({ type: 'potion', potion: 'swiftness' }, { effects });
    expect(effectsOf(bob)).toEqual(['speed 3 100']);
    expect((await eat('milk_bucket', { effects })).bob.effects).toEqual([]);
  });

  it('does not follow a player home when a listener ends the round', async () => {
    const { round, bob, ticks } = await duel();
    round.on('player:consume', () => round.end());
    bob.give('golden_apple');
    await bob.useItem();
    await ticks(32);
    expect([round.players, bob.effects]).toEqual([[], []]);
  });
});

describe('an effect', () => {
  it.each([
    ['regeneration', 0, 14],
    ['regeneration', 1, 18],
    ['poison', 0, 2],
    ['poison', 1, 1],
    ['wither', 0, 5],
    ['wither', 1, 0],
    ['instant_health', 0, 14],
    ['instant_damage', 0, 4],
  ])(
    '%s with amplifier %d takes health from 10 to %d in 10 seconds',
    async (type, amplifier, health) => {
      const { bob, ticks } = await duel();
      bob.setHealth(10);
      bob.addEffect(type, { seconds: 10, amplifier });
      await ticks(220);
      expect([bob.health, bob.effects]).toEqual([health, []]);
    },
  );

  it('Health Boost adds 4 to the maximum for each level, while it lasts', async () => {
    const { bob, ticks } = await duel();
    bob.addEffect('health_boost', { seconds: 1, amplifier: 1 });
    bob.setHealth(28);
    expect(bob.health).toBe(28);
    await ticks(20);
    expect([bob.health, bob.maxHealth]).toEqual([20, 20]);
  });

  it('Saturation feeds, Hunger tires and Jump Boost softens a fall', async () => {
    const { bob, ticks } = await duel({ hunger: true, combat: 'modern' });
    bob.setFood(0);
    bob.addEffect('saturation', { seconds: 0.25 });
    await ticks(5);
    expect([bob.food, bob.saturation]).toEqual([5, 5]);
    bob.addEffect('hunger', { seconds: 9, amplifier: 9 });
    await ticks(180);
    expect(bob.saturation).toBe(3);
    bob.addEffect('jump_boost', { seconds: 9, amplifier: 1 });
    bob.client.land(7);
    expect(bob.health).toBe(18);
  });
});

describe('a block', () => {
  async function standIn(block, y = 65) {
    const scene = await duel();
    scene.bob.world.setBlock(at(0, y, 2), block);
    return scene;
  }

  it.each([
    ['lava', 65, ['lava', 4]],
    ['fire', 65, ['fire', 1]],
    ['soul_fire', 65, ['fire', 2]],
    ['stone', 66, ['suffocate', 1]],
  ])('of %s at height %d does %j twice a second', async (block, y, hit) => {
    const { hits, ticks } = await standIn(block, y);
    await ticks(20);
    expect(hits).toEqual([hit, hit]);
  });

  it.each(['glass', 'oak_leaves', 'oak_slab'])('of %s does not suffocate', async (block) => {
    const { hits, ticks } = await standIn(block, 66);
    await ticks(20);
    expect(hits).toEqual([]);
  });

  it('of lava does nothing to a player with Fire Resistance', async () => {
    const { bob, hits, ticks } = await standIn('lava');
    bob.addEffect('fire_resistance', { seconds: 9 });
    await ticks(40);
    expect(hits).toEqual([]);
  });

  it('of fire lights a player who runs through it, and water puts them out', async () => {
    const { bob } = await duel();
    bob.world.setBlock(at(1, 65, 2), 'fire');
    bob.world.setBlock(at(3, 65, 2), 'water');
    wear(bob, 'iron');
    bob.setSlot(36, { type: 'iron_boots', enchantments: { fire_protection: 2 } });
    for (const x of [1.5, 2.5]) await bob.moveTo(at(x, 65, 2.5));
    expect(bob.belongings.fireTicks).toBe(160 * 0.7);
    await bob.moveTo(at(3.5, 65, 2.5));
    expect(bob.burning).toBe(false);
  });

  it('of water drowns a player after 16 seconds, by 2 each second', async () => {
    const { bob, hits, ticks } = await standIn('water', 66);
    await ticks(310);
    expect(hits).toEqual([]);
    await ticks(30);
    expect(hits).toEqual(Array(2).fill(['drown', 2]));
    bob.addEffect('water_breathing', { seconds: 9 });
    await ticks(80);
    expect([hits.length, bob.belongings.air]).toEqual([2, 300]);
  });
});

it('belongings that 0.1.0 stored get the usual values for the fields that they lack', async () => {
  const { bob } = await duel();
  const { maxHealth, absorption, saturation, fireTicks, air, ...old } = EMPTY_BELONGINGS;
  bob.edit({ maxHealth: 40, absorption: 4, saturation: 1, fireTicks: 9, air: 0 });
  bob.restoreBelongings({ ...old, health: 7 });
  expect(bob.belongings).toMatchObject({
    health: 7,
    maxHealth,
    absorption,
    saturation,
    fireTicks,
    air,
  });
});
