import { describe, expect, it } from 'vitest';
import { arrows, at, EAST, itemsOf, range, typesOf } from './range.fixture.js';

async function archer(bow = 'bow', config = {}) {
  const game = await range(config);
  game.ann.give(bow);
  game.ann.give(arrows(3));
  return game;
}
const bowWith = (enchantments) => ({ type: 'bow', enchantments });

describe('an arrow', () => {
  it("flies by Minecraft's numbers", async () => {
    const { ann, round, of, ticks, look } = await archer();
    await look(ann, 0, 0);
    await ann.shoot();
    const [arrow] = of(round);
    expect(arrow.location).toMatchObject({ y: expect.closeTo(66.52), z: 0.5 });
    await ticks(3);
    expect(arrow.location.z).toBeCloseTo(0.5 + 3 + 2.97 + 2.9403, 6);
    expect(arrow.location.y).toBeCloseTo(66.52 - 0.05 - 0.0995, 6);
  });

  it('costs an arrow, hurts and pushes its victim, and emits its events in order', async () => {
    const { ann, bob, round, world, ticks, annMember, bobMember, collect } = await archer();
    const order = [];
    for (const name of ['projectile:launch', 'projectile:hit', 'player:damage']) {
      round.on(name, () => order.push(name));
    }
    const hits = collect('projectile:hit');
    const damage = collect('player:damaged');
    expect(await ann.shoot({ force: 0.9 })).toBe(true);
    await ticks(5);
    expect(order).toEqual(['projectile:launch', 'projectile:hit', 'player:damage']);
    expect(hits[0].position.x).toBeCloseTo(99.9);
    expect([hits[0].shooter === annMember, hits[0].victim === bobMember]).toEqual([true, true]);
    expect(damage).toMatchObject([{ cause: 'projectile', amount: 6, attacker: { name: 'Ann' } }]);
    expect(damage[0].source).toBe(hits[0].projectile);
    expect(bob.pushes).toMatchObject([{ x: expect.closeTo(0.4) }]);
    expect([bob.health, itemsOf(ann), world.entities]).toEqual([14, ['1 bow', '2 arrow'], []]);
  });

  it('does from 6 to 10 damage from a fully drawn bow', async () => {
    const { ann, bob, bobMember, ticks, look } = await archer();
    bobMember.setFrozen(true);
    ann.give(arrows(60));
    const amounts = new Set();
    for (let shot = 0; shot < 60; shot++) {
      bob.setHealth(20);
      await look(ann, EAST + shot / 20, 0);
      await ann.shoot();
      await ticks(3);
      amounts.add(20 - bob.health);
    }
    expect(amounts).toEqual(new Set([6, 7, 8, 9, 10]));
  });

  it.each([3, 17, 100])('passes through no pane and no player at a speed of %d', async (speed) => {
    const { bob, world, launch, annMember, ticks, collect } = await range({ overrideDeath: true });
    const hits = collect('projectile:hit');
    world.setBlock(at(98, 66, 0), 'glass_pane[north=true,south=true]');
    const arrow = launch(annMember, 'arrow', { speed });
    await ticks(3);
    expect(hits).toMatchObject([{ victim: undefined, blockPosition: at(98, 66, 0) }]);
    expect([arrow.location.x, bob.health]).toEqual([expect.closeTo(98.4275), 20]);
    world.setBlock(at(98, 66, 0), 'air');
    launch(annMember, 'arrow', { speed });
    await ticks(3);
    expect(hits[1].victim.name).toBe('Bob');
  });

  it('sticks in a block, falls when the block goes, and can be picked up', async () => {
    const { ann, world, ticks, look, collect } = await archer();
    const picked = collect('item:picked-up');
    const hits = collect('projectile:hit');
    world.setBlock(at(95, 66, 5), 'stone');
    await look(ann, 0, 0);
    await ann.shoot();
    await ticks(40);
    const [arrow] = world.entities;
    expect(arrow.location).toMatchObject({ y: expect.closeTo(66.5, 1), z: expect.closeTo(4.99) });
    world.setBlock(at(95, 66, 5), 'air');
    await ticks(20);
    expect(arrow.location.y).toBeCloseTo(65.01);
    await ann.moveTo(at(95.5, 65, 4));
    await ticks(2);
    expect([itemsOf(ann), arrow.present, hits.length]).toEqual([['1 bow', '3 arrow'], false, 1]);
    expect(picked).toMatchObject([{ item: { type: 'minecraft:arrow', count: 1 } }]);
  });

  it('despawns a minute after it lands', async () => {
    const { ann, world, ticks, look } = await archer();
    await look(ann, 0, 20);
    await ann.shoot();
    await ticks(1201);
    expect(typesOf(world.entities)).toEqual(['arrow']);
    await ticks(1);
    expect(world.entities).toEqual([]);
  });

  it('bounces off a player who may not be hurt', async () => {
    const { ann, bob, world, ticks } = await archer('bow', { pvp: false });
    await bob.moveTo(at(99.5, 65, 0.5));
    await ann.shoot();
    await ticks(3);
    await bob.moveTo(at(105, 65, 5));
    await ticks(20);
    expect([bob.health, bob.pushes]).toEqual([20, []]);
    expect(world.droppedItems).toEqual([]);
    expect([...typesOf(world.entities), ...itemsOf(ann)]).toEqual(['1 bow', '3 arrow']);
  });

  it('gives an eighth of the effect of its potion, if it is tipped', async () => {
    const { ann, bob, ticks } = await archer();
    ann.setSlot(40, { type: 'tipped_arrow', potion: 'slowness' });
    await ann.shoot();
    await ticks(2);
    expect(bob.effects).toEqual([{ type: 'minecraft:slowness', amplifier: 0, ticks: 225 }]);
    expect(itemsOf(ann)).toEqual(['1 bow', '3 arrow']);
  });
});

describe('a bow', () => {
  it('adds half a point for each level of Power, and half a point more', async () => {
    const { ann, bob, ticks } = await archer(bowWith({ power: 5 }));
    await ann.shoot({ force: 0.8 });
    await ticks(3);
    expect(bob.health).toBe(20 - 12);
  });

  it('pushes 0.6 harder for each level of Punch, and burns for five seconds with Flame', async () => {
    const { ann, bob, ticks } = await archer(bowWith({ punch: 2, flame: 1 }));
    await ann.shoot();
    await ticks(2);
    expect([bob.pushes[0].x, bob.belongings.fireTicks]).toEqual([expect.closeTo(1.6), 100]);
  });

  it('keeps its arrow with Infinity, and nobody can pick up the copy', async () => {
    const { ann, world, ticks, look } = await archer(bowWith({ infinity: 1 }));
    await look(ann, 0, 90);
    await ann.shoot();
    await ticks(20);
    expect([itemsOf(ann), typesOf(world.entities)]).toEqual([['1 bow', '3 arrow'], ['arrow']]);
  });

  it('shoots nothing without an arrow or with too little force, and refuses a wrong force', async () => {
    const { ann, world } = await archer();
    await ann.shoot({ force: 0.05 });
    expect(() => ann.shoot({ force: 2 })).toThrow('The force of a shot is from 0 to 1, not 2.');
    ann.setSlot(1, null);
    await ann.shoot();
    expect(world.entities).toEqual([]);
  });

  it.each([
    ['cancels', ({ cancel }) => cancel(), ['1 bow', '3 arrow']],
    ['removes the arrow', ({ projectile }) => projectile.remove(), ['1 bow', '3 arrow']],
    ['takes the arrows', ({ shooter }) => shooter.body.setSlot(1, 'stick'), ['1 bow', '1 stick']],
    ['ends the round', ({ round }) => round.end(), []],
  ])('shoots nothing if a listener %s', async (_, listener, left) => {
    const { ann, round, world } = await archer();
    round.on('projectile:launch', listener);
    expect([await ann.shoot(), itemsOf(ann), world.entities]).toEqual([false, left, []]);
  });

  it.each([
    [1, []],
    [10, [1.25]],
    [20, [3]],
    [200, [3]],
  ])('that is drawn for %d ticks shoots at the speeds %j', async (drawn, speeds) => {
    const { ann, world, ticks } = await archer();
    await ann.useItem();
    await ticks(drawn);
    ann.client.release();
    await ticks(1);
    expect(world.entities.map(({ location }) => location.x - 95.5)).toEqual(
      speeds.map((speed) => expect.closeTo(speed)),
    );
  });
});

describe('a crossbow', () => {
  it('loads in 25 ticks, keeps its arrow, and shoots it at a speed of 3.15', async () => {
    const { ann, world, ticks } = await archer('crossbow');
    for (const [drawn, left] of [
      [24, '3 arrow'],
      [25, '2 arrow'],
    ]) {
      await ann.useItem();
      await ticks(drawn);
      ann.client.release();
      expect(itemsOf(ann)).toEqual(['1 crossbow', left]);
    }
    await ann.useItem();
    await ticks(1);
    expect(world.entities[0].location.x).toBeCloseTo(95.5 + 3.15);
    expect(itemsOf(ann)).toEqual(['1 crossbow', '2 arrow']);
    expect(ann.heldItem).toEqual({ type: 'minecraft:crossbow', count: 1 });
  });

  it('takes an arrow from the inventory when a test shoots it unloaded', async () => {
    const { ann, bob, ticks } = await archer('crossbow');
    await ann.shoot();
    await ticks(2);
    expect(itemsOf(ann)).toEqual(['1 crossbow', '2 arrow']);
    expect(bob.health).toBeLessThanOrEqual(20 - 7);
  });
});
