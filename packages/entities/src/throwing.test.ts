import { contains } from 'arenakit/core';
import { describe, expect, it } from 'vitest';
import { at, EAST, itemsOf, MAX, MIN, range, typesOf } from './range.fixture.js';

it.each(['snowball', 'egg'])('a thrown %s pushes a player, and does no damage', async (type) => {
  const { ann, bob, world, ticks, collect } = await range();
  const damage = collect('player:damaged');
  ann.give({ type, count: 2 });
  await ann.useItem();
  await ticks(2);
  expect(world.entities[0].location).toMatchObject({
    x: expect.closeTo(95.5 + 1.5 + 1.485),
    y: expect.closeTo(66.52 - 0.03),
  });
  await ticks(2);
  expect(damage).toMatchObject([{ amount: 0, source: { type: `minecraft:${type}` } }]);
  expect([bob.health, bob.pushes.length]).toEqual([20, 1]);
  expect([itemsOf(ann), world.entities]).toEqual([[`1 ${type}`], []]);
});

it('a cancelled click throws nothing', async () => {
  const { ann, round, world } = await range();
  round.on('player:interact', ({ cancel }) => cancel());
  ann.give('snowball');
  await ann.useItem();
  expect([itemsOf(ann), world.entities]).toEqual([['1 snowball'], []]);
});

describe('a pearl', () => {
  it('takes its thrower to where it lands, for 5 damage, once a second', async () => {
    const { ann, world, ticks, look } = await range();
    world.fill(at(90, 65, 6), at(100, 70, 6), 'stone');
    ann.give({ type: 'ender_pearl', count: 3 });
    await look(ann, 0, 0);
    await ann.useItem();
    await ticks(19);
    expect(ann.location).toMatchObject({
      x: expect.closeTo(95.5),
      z: expect.closeTo(5.69),
      yaw: 0,
    });
    await ann.useItem();
    expect([ann.health, itemsOf(ann)]).toEqual([15, ['2 ender_pearl']]);
    await ticks(1);
    await ann.useItem();
    expect(itemsOf(ann)).toEqual(['1 ender_pearl']);
  });

  it('takes nobody out of the arena, in any direction', async () => {
    const { ann, annMember, world, launch, ticks } = await range({ damage: false });
    // These blocks touch the bounds from outside, so a pearl could hit them at the very edge.
    world.fill(at(89, 60, -11), at(89, 81, 11), 'stone');
    world.fill(at(89, 81, -11), at(111, 81, 11), 'stone');
    let teleports = 0;
    for (let yaw = 0; yaw < 360; yaw += 45) {
      for (const pitch of [-90, -60, -20, 0, 8, 45]) {
        annMember.teleport({ x: 92.5, y: 65, z: 0.5, yaw, pitch });
        const before = ann.location;
        launch(annMember, 'ender_pearl');
        await ticks(30);
        if (ann.location !== before) teleports++;
        expect([annMember.inRound, contains({ min: MIN, max: MAX }, ann.location)]).toEqual([
          true,
          true,
        ]);
      }
    }
    expect(teleports).toBeGreaterThan(8);
  });

  it.each([
    ['has left', (member) => member.removeFromRound()],
    ['spectates', (member) => member.setSpectating(true)],
    ['is frozen', (member) => member.setFrozen(true)],
  ])('does not move a thrower who %s', async (_, change) => {
    const { ann, annMember, launch, ticks, look } = await range();
    await look(ann, 0, 20);
    launch(annMember, 'ender_pearl');
    change(annMember);
    const before = ann.location;
    await ticks(20);
    expect([ann.location, ann.health]).toEqual([before, 20]);
  });
});

describe('a trident', () => {
  const TRIDENT = { type: 'trident', name: 'Fork' };

  it('does 8 damage once, drops down, and keeps its traits', async () => {
    const { ann, bob, world, ticks } = await range();
    ann.give(TRIDENT);
    await ann.useItem();
    await ticks(2);
    await bob.moveTo(at(105, 65, 5));
    await ticks(2000);
    expect([bob.health, itemsOf(ann), typesOf(world.entities)]).toEqual([12, [], ['trident']]);
    await ann.moveTo(world.entities[0].location);
    await ticks(2);
    expect([ann.heldItem.name, world.entities]).toEqual(['Fork', []]);
  });

  it("of a player's own stops at an arena, and waits while they play", async () => {
    const { server, bob, round, world, ticks } = await range({ allowJoinInProgress: true });
    const cy = await server.connect('Cy');
    cy.teleport({ x: 114.5, y: 65, z: 0.5, yaw: 90 });
    cy.give(TRIDENT);
    await cy.useItem();
    await round.addPlayer(cy);
    await ticks(40);
    expect([bob.health, world.entities[0].location.x]).toEqual([20, expect.closeTo(111)]);
    await cy.moveTo(at(110.5, 65, 0.5));
    await ticks(4);
    expect(itemsOf(cy)).toEqual([]);
    round.end();
    await ticks(4);
    await cy.moveTo(at(111.5, 65, 0.5));
    await ticks(2);
    expect([itemsOf(cy), world.entities]).toEqual([['1 trident'], []]);
  });

  it("lies on the ground after a crash if it is a player's own, and is gone if it is a round's", async () => {
    const { server, ann, ticks } = await range();
    const cy = await server.connect('Cy');
    cy.teleport({ x: 113.5, y: 65, z: 0.5, pitch: -90 });
    cy.give(TRIDENT);
    ann.give('trident');
    await cy.useItem();
    await ann.useItem();
    await ticks(1);
    await server.host.save();
    const next = await server.crash();
    await next.advance({ ticks: 30 });
    expect(next.world('world').entities).toMatchObject([
      { item: { name: 'Fork' }, location: { y: 65 } },
    ]);
    expect([itemsOf(await next.connect('Ann')), itemsOf(await next.connect('Cy'))]).toEqual([
      [],
      [],
    ]);
  });
});

it('a splash potion is weaker further away, and does nothing beyond four blocks', async () => {
  const { ann, bob, join, ticks, look, collect } = await range();
  const [cy] = await join('Cy', { spectate: true });
  const hits = collect('projectile:hit');
  await bob.moveTo(at(97.5, 65, 0.5));
  await cy.moveTo(at(95.5, 65, 1));
  ann.give({ type: 'splash_potion', potion: 'swiftness', count: 1 });
  await look(ann, 0, 90);
  await ann.useItem();
  await ticks(3);
  expect(hits).toHaveLength(1);
  expect([ann.effects[0].ticks, bob.effects[0].ticks, cy.effects]).toEqual([3591, 1800, []]);

  await bob.moveTo(at(99.6, 65, 0.5));
  ann.give({ type: 'splash_potion', potion: 'harming' });
  await ann.useItem();
  await ticks(3);
  expect([ann.health, bob.health]).toEqual([14, 20]);
});

it('a fireball flies straight, speeds up, and does 6 damage before it explodes', async () => {
  const { annMember, launch, ticks, collect } = await range();
  const hits = collect('player:damaged');
  const fireball = launch(annMember, 'fireball');
  await ticks(2);
  expect(fireball.location).toMatchObject({ x: expect.closeTo(97.545), y: expect.closeTo(66.52) });
  await ticks(3);
  expect(hits).toMatchObject([{ cause: 'projectile', amount: 6 }, { cause: 'explosion' }]);
  expect(fireball.present).toBe(false);
});

describe('a fishing hook', () => {
  it('catches a player, follows them, and pulls them a tenth of the way', async () => {
    const { ann, bob, world, ticks } = await range();
    ann.give('fishing_rod');
    await ann.useItem();
    await ticks(10);
    await bob.moveTo(at(105.5, 65, 0.5));
    await ticks(1);
    expect(world.entities).toMatchObject([{ location: { x: 105.5 } }]);
    await ann.useItem();
    expect(bob.pushes).toMatchObject([{ x: expect.closeTo(0.4) }, { x: expect.closeTo(-1) }]);
    expect([bob.health, world.entities]).toEqual([20, []]);
  });

  it('catches nobody whom its owner may not hurt, and goes when the rod is put away', async () => {
    const { ann, bob, world, ticks, look } = await range({ pvp: false });
    ann.give('fishing_rod');
    await ann.fish('cast');
    await ticks(20);
    await ann.fish('reel');
    expect(bob.pushes).toEqual([]);
    await look(ann, EAST, 40);
    await ann.fish('cast');
    await ticks(20);
    expect(typesOf(world.entities)).toEqual(['fishing_bobber']);
    await ann.hold(1);
    await ticks(1);
    expect(world.entities).toEqual([]);
  });
});
