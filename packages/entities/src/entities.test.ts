import { contains } from 'arenakit/core';
import { describe, expect, it } from 'vitest';
import { arrows, at, itemsOf, MAX, MIN, range, typesOf } from './range.fixture.js';

const TYPES = [
  'arrow',
  'snowball',
  'egg',
  'ender_pearl',
  'trident',
  'splash_potion',
  'fireball',
  'fishing_bobber',
];

describe.each(TYPES)('a launched %s', (type) => {
  it('passes through an outsider and a spectator', async () => {
    const { server, join, ann, annMember, launch, ticks, look, collect } = await range();
    // A potion is thrown above the direction in which the player looks.
    if (type === 'splash_potion') await look(ann, -90, 20);
    const hits = collect('projectile:hit');
    const outsider = await server.connect('Cy');
    outsider.teleport(at(97, 65, 0.5));
    const [spectator] = await join('Di', { spectate: true });
    await spectator.moveTo(at(98.5, 65, 0.5));
    launch(annMember, type, {
      speed: 1.5,
      potion: type === 'splash_potion' ? 'poison' : undefined,
    });
    await ticks(30);
    expect(hits.map(({ victim }) => victim?.name)).toEqual(['Bob']);
    for (const { health, pushes, effects } of [outsider, spectator]) {
      expect([health, pushes, effects]).toEqual([20, [], []]);
    }
  });

  it('never leaves its arena, and goes with its round', async () => {
    const { ann, annMember, round, world, launch, ticks, look } = await range({ damage: false });
    const all = [];
    for (const pitch of [-90, -30, 0, 30]) {
      await look(ann, 90, pitch);
      all.push(launch(annMember, type, { speed: 20 }));
      await ticks(3);
    }
    expect(all.filter(({ location }) => !contains({ min: MIN, max: MAX }, location))).toEqual([]);
    all.push(launch(annMember, type, { speed: 0 }));
    round.end();
    await ticks(1);
    expect([world.entities, all.filter(({ present }) => present)]).toEqual([[], []]);
  });
});

it("an outsider's arrow hurts other outsiders, but no player of a round", async () => {
  const { server, bob, ticks } = await range();
  const cy = await server.connect('Cy');
  const di = await server.connect('Di');
  cy.teleport({ x: 98.5, y: 65, z: 0.5, yaw: -90 });
  di.teleport(at(103.5, 65, 0.5));
  cy.give('bow');
  cy.give('arrow');
  await cy.shoot({ force: 0.9 });
  await ticks(3);
  expect([bob.health, di.health]).toEqual([20, 14]);
});

it('an arrow does nothing after its shooter has left, but others can still pick it up', async () => {
  const { ann, bob, annMember, world, ticks, collect } = await range();
  const hits = collect('projectile:hit');
  ann.give('bow');
  ann.give(arrows(1));
  await ann.shoot();
  annMember.removeFromRound();
  await ticks(30);
  expect([bob.health, hits]).toEqual([20, []]);
  await bob.moveTo(world.entities[0].location);
  await ticks(2);
  expect(itemsOf(bob)).toEqual(['1 arrow']);
});

it('a hit that ends the round hurts nobody in the lobby', async () => {
  const { bob, annMember, round, launch, ticks } = await range();
  round.on('projectile:hit', () => round.end());
  launch(annMember, 'splash_potion', { speed: 30, potion: 'harming' });
  launch(annMember, 'arrow');
  await ticks(5);
  expect([round.players, bob.health, bob.pushes]).toEqual([[], 20, []]);
});

it('an entity can be pushed, teleported inside its arena, and removed', async () => {
  const { round, annMember, drop, launch, of, ticks } = await range();
  const gem = drop(round, at(105.5, 65, 5.5), 'diamond');
  await ticks(5);
  gem.push({ x: 0, y: 0.5, z: 0 });
  await ticks(1);
  expect(gem.location.y).toBeCloseTo(65.46);
  expect([
    gem.teleport(at(120, 65, 0)),
    gem.teleport({ ...at(105, 65, 0), world: 'other' }),
  ]).toEqual([false, false]);
  expect(gem.teleport(at(108, 70, 8))).toBe(true);
  await ticks(30);
  expect(gem.location).toEqual({ world: 'world', x: 108, y: 65, z: 8 });
  launch(annMember, 'egg');
  expect(typesOf(of(round))).toEqual(['item', 'egg']);
  gem.remove();
  gem.push({ x: 0, y: 1, z: 0 });
  expect([gem.present, gem.teleport(at(105, 65, 0)), typesOf(of(round))]).toEqual([
    false,
    false,
    ['egg'],
  ]);
});

it('a listener can make an arrow bounce off a block', async () => {
  const { ann, round, annMember, launch, ticks, look } = await range();
  round.on('projectile:hit', ({ projectile }) => projectile.push({ x: 0, y: 1, z: 0 }));
  await look(ann, 0, 45);
  const arrow = launch(annMember, 'arrow');
  await ticks(2);
  expect(arrow.location.y).toBeCloseTo(66.01);
});

it('explains wrong arguments', async () => {
  const { ann, annMember, bobMember, round, launch, drop, of, ticks } = await range();
  expect(() => launch(annMember, 'snowbal')).toThrow(
    '"snowbal" is not a projectile. Did you mean "snowball"?',
  );
  expect(() => launch(annMember, 'arrow', { speed: NaN })).toThrow('A speed is from 0 to 100');
  expect(() => launch(annMember, 'egg', { potion: 'healing' })).toThrow('Only a splash_potion');
  expect(() => launch(annMember, 'splash_potion', { potion: 'heeling' })).toThrow('"healing"');
  expect(() => launch(ann, 'arrow')).toThrow('launch takes a player of a round');
  expect(() => drop(round, at(0, 65, 0), 'stone')).toThrow('is outside the bounds of "pit"');
  expect(() => drop(round, at(100, 65, 0), 'stoen')).toThrow('has no item');
  expect(() => drop(round, at(100, 65, 0), 'stone', { velocity: at(0, 101, 0) })).toThrow(
    'too fast',
  );
  expect(() => of('pit')).toThrow('Expected a round');
  bobMember.setSpectating(true);
  expect(launch(bobMember, 'arrow')).toBeUndefined();
  round.end();
  await ticks(2);
  expect(() => of(round)).toThrow('The round in "pit" is not in use');
  expect(() => drop(round, at(100, 65, 0), 'stone')).toThrow('is not in use');
  expect(() => launch(annMember, 'arrow')).toThrow('"Ann" has left the round.');
});

it('arrows that are stuck and items at rest are not looked at in a tick', async () => {
  const { server, ann, annMember, round, launch, drop, of, ticks, look } = await range();
  await look(ann, 0, 30);
  launch(annMember, 'arrow');
  drop(round, at(105, 70, 5), 'stone');
  expect(server.host.entitySchedule.moving.size).toBe(2);
  await ticks(30);
  expect([of(round).length, server.host.entitySchedule.moving.size]).toEqual([2, 0]);
});

it('a ray stops at an entity', async () => {
  const { round, drop } = await range();
  const gem = drop(round, at(105.5, 65, 5.5), 'diamond');
  const hit = round.world.raycast(at(110, 65.1, 5.5), at(-1, 0, 0), 20);
  expect([hit.entity === gem, hit.distance]).toEqual([true, expect.closeTo(4.375)]);
});
