import { describe, expect, it } from 'vitest';
import { hurt } from './combat.js';
import { at, duel, effectsOf, wear } from './duel.fixture.js';
import { mayStrike } from './melee.js';

describe('a blow', () => {
  it("does the damage in the weapon's tooltip", async () => {
    const { ann, blow } = await duel();
    // prettier-ignore
    const tooltips = {
      stick: 1, wooden_sword: 4, golden_sword: 4, stone_sword: 5, iron_sword: 6, diamond_sword: 7,
      netherite_sword: 8, wooden_axe: 7, golden_axe: 7, stone_axe: 9, iron_axe: 9, diamond_axe: 9,
      netherite_axe: 10, iron_pickaxe: 4, iron_shovel: 4.5, diamond_hoe: 1, trident: 9, mace: 6,
    };
    for (const [weapon, damage] of Object.entries(tooltips)) {
      ann.setSlot(0, weapon);
      expect(await blow(), weapon).toBe(damage);
    }
  });

  it('gains from Sharpness and Strength, and loses by Weakness and Resistance', async () => {
    const { ann, bob, blow } = await duel();
    ann.setSlot(0, { type: 'iron_sword', enchantments: { sharpness: 5 } });
    expect(await blow()).toBe(9);
    ann.addEffect('strength', { seconds: 9, amplifier: 1 });
    expect(await blow()).toBe(15);
    ann.addEffect('weakness', { seconds: 9 });
    expect(await blow()).toBe(11);
    bob.addEffect('resistance', { seconds: 9 });
    expect(await blow()).toBe(8.8);
    bob.addEffect('resistance', { seconds: 9, amplifier: 4 });
    expect(await blow()).toBe(0);
  });

  it.each([
    ['classic', 'leather', 5.04],
    ['classic', 'iron', 2.8],
    ['classic', 'diamond', 1.4],
    ['modern', 'leather', 6.02],
    ['modern', 'iron', 3.78],
    ['modern', 'diamond', 1.89],
    ['modern', 'netherite', 1.792],
  ])('of 7 in %s combat does to %s armour %d', async (combat, material, damage) => {
    const { ann, bob, blow } = await duel({ combat });
    ann.setSlot(0, 'diamond_sword');
    wear(bob, material);
    expect(await blow()).toBeCloseTo(damage, 6);
  });

  it.each([
    [{}, false, 0.4],
    [{}, true, 0.7],
    [{ knockback: 2 }, false, 1.2],
    [{ knockback: 2 }, true, 1.7],
  ])('with %j and sprinting %s pushes at %d', async (enchantments, sprinting, speed) => {
    const { ann, bob } = await duel();
    ann.setSlot(0, { type: 'stick', enchantments });
    ann.client.sprint({ sprinting });
    await ann.attack(bob);
    expect(bob.pushes).toEqual([{ x: 0, y: 0.3625, z: expect.closeTo(speed) }]);
  });

  it('pushes a player in netherite 40% less', async () => {
    const { ann, bob } = await duel();
    wear(bob, 'netherite');
    await ann.attack(bob);
    expect(bob.pushes[0].z).toBeCloseTo(0.24);
  });

  it('with Fire Aspect burns for 4 seconds a level', async () => {
    const { ann, bob, hits, ticks } = await duel();
    ann.setSlot(0, { type: 'stick', enchantments: { fire_aspect: 2 } });
    await ann.attack(bob);
    await ticks(200);
    expect(hits).toEqual([['attack', 1], ...Array(8).fill(['fire', 1])]);
    expect(bob.burning).toBe(false);
  });
});

describe('modern combat', () => {
  it('weakens a blow until the weapon has recharged', async () => {
    const { ann, blow, ticks } = await duel({ combat: 'modern' });
    ann.setSlot(0, 'diamond_sword');
    expect(await blow()).toBe(7);
    await ticks(5);
    expect(await blow()).toBeCloseTo(7 * (0.2 + 0.8 * (5.5 / 12.5) ** 2));
    await ticks(12);
    expect(await blow()).toBe(7);
    await ticks(20);
    await ann.useItem({ button: 'left' });
    expect(await blow()).toBeCloseTo(1.409, 3);
  });

  it.each([
    ['modern', false, 10.5],
    ['modern', true, 7],
    ['classic', false, 7],
  ])('in %s, a falling player with sprinting %s does %d', async (combat, sprinting, damage) => {
    const { ann, blow } = await duel({ combat });
    ann.setSlot(0, 'diamond_sword');
    ann.client.sprint({ sprinting });
    await ann.moveTo(at(0.5, 66.2, 0.5));
    await ann.moveTo(at(0.5, 65.9, 0.5));
    expect(await blow()).toBe(damage);
  });

  it('has no critical hit for a player who has landed', async () => {
    const { ann, blow } = await duel({ combat: 'modern' });
    await ann.moveTo(at(0.5, 66.2, 0.5));
    await ann.moveTo(at(0.5, 65, 0.5));
    expect(await blow()).toBe(1);
  });
});

it.each([
  ['protection', 'effect', 10 * 0.68],
  ['fire_protection', 'fire', 10 * 0.36],
  ['blast_protection', 'explosion', 10 * 0.36],
  ['projectile_protection', 'projectile', 10 * 0.36],
  ['feather_falling', 'fall', 10 * 0.2],
  ['feather_falling', 'projectile', 10],
  ['protection', 'void', 10],
])('four pieces with %s II turn 10 damage by %s into %d', async (enchantment, cause, left) => {
  const { bob } = await duel();
  wear(bob, 'iron', { [enchantment]: 2 });
  hurt(bob, { cause, amount: 10, ignoresArmour: true });
  expect(20 - bob.health).toBeCloseTo(left);
});

describe('the limit on blows', () => {
  it.each([
    ['does nothing', () => {}, false],
    ['sets the amount to 0', (event) => (event.amount = 0), false],
    ['cancels', (event) => event.cancel(), true],
    [
      'cancels and hurts',
      ({ cause, cancel, player }) => cause === 'attack' && (cancel(), player.body.hurt(1)),
      false,
    ],
  ])('holds when a listener %s', async (_, listener, othersMayStrike) => {
    const { server, round, ann, bob, ticks } = await duel();
    const cy = await server.connect('Cy');
    round.on('player:damage', listener);
    await ann.attack(bob);
    await ticks(9);
    expect([mayStrike(ann, bob), mayStrike(cy, bob)]).toEqual([false, othersMayStrike]);
    await ticks(1);
    expect(mayStrike(ann, bob)).toBe(true);
  });
});

describe('a shield', () => {
  async function shielded() {
    const scene = await duel();
    scene.bob.setSlot(40, 'shield');
    await scene.bob.useItem();
    return scene;
  }

  it('stops a blow from the front, once it has been up for 5 ticks', async () => {
    const { ann, bob, blow, ticks } = await shielded();
    await ticks(5);
    expect([await ann.attack(bob), bob.health, bob.pushes]).toEqual([false, 20, []]);
    await bob.stopUsing();
    await bob.useItem();
    await ticks(4);
    expect(await blow()).toBe(1);
  });

  it('does not cover the back, or stop a fall', async () => {
    const { ann, bob, blow, ticks } = await shielded();
    await ticks(5);
    bob.client.land(5);
    expect(bob.health).toBe(18);
    await ann.moveTo(at(0.5, 65, 4));
    expect(await blow()).toBe(1);
  });

  it('is disabled by an axe for 5 seconds', async () => {
    const { ann, bob, blow, ticks } = await shielded();
    ann.setSlot(0, 'iron_axe');
    await ticks(5);
    expect([await blow(), await blow()]).toEqual([0, 9]);
    await ticks(99);
    expect(bob.client.startUsing(40)).toBe(false);
    await ticks(1);
    expect(bob.client.startUsing(40)).toBe(true);
  });
});

describe('a totem', () => {
  it('saves a player once', async () => {
    const { bob } = await duel();
    bob.setSlot(40, 'totem_of_undying');
    bob.addEffect('poison', { seconds: 9 });
    bob.hurt(99);
    expect([bob.health, bob.absorption, bob.inventory[40]]).toEqual([1, 8, null]);
    expect(effectsOf(bob)).toEqual([
      'regeneration 2 900',
      'absorption 2 100',
      'fire_resistance 1 800',
    ]);
    bob.hurt(99);
    expect(bob.dead).toBe(true);
  });

  it('does not help in the void', async () => {
    const { bob } = await duel();
    bob.setSlot(0, 'totem_of_undying');
    hurt(bob, { cause: 'void', amount: 99 });
    expect(bob.dead).toBe(true);
  });
});
