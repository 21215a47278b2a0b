import { describe, expect, it } from 'vitest';
import { stateAt } from '../../core/src/game.fixture.js';
import { at, itemsOf, MAX, MIN, range, typesOf } from './range.fixture.js';

const TNT = at(103, 65, 0);
const GROUND = at(97, 64, 3);
const ON_GROUND = at(97, 65, 3);

describe('TNT', () => {
  it.each([
    ['flint_and_steel', ['1 flint_and_steel']],
    ['fire_charge', []],
  ])('is lit with %s, and explodes after four seconds', async (item, left) => {
    const { world, ann, ticks, collect } = await range();
    const deaths = collect('player:died');
    world.setBlock(TNT, 'tnt');
    ann.give(item);
    await ann.clickBlock(TNT);
    expect([stateAt(world, TNT), itemsOf(ann)]).toEqual(['air', left]);
    await ticks(79);
    expect([typesOf(world.entities), deaths]).toEqual([['tnt'], []]);
    await ticks(1);
    expect(deaths).toMatchObject([{ killer: { name: 'Ann' }, source: { type: 'minecraft:tnt' } }]);
    expect(stateAt(world, at(103, 64, 0))).toBe('stone');
  });

  it.each([
    [{ flame: 1 }, 'air'],
    [{}, 'tnt'],
  ])('after an arrow with %o is %s', async (enchantments, state) => {
    const { world, ann, ticks } = await range();
    world.setBlock(at(98, 66, 0), 'tnt');
    ann.give({ type: 'bow', enchantments });
    ann.give('arrow');
    await ann.shoot();
    await ticks(2);
    expect(stateAt(world, at(98, 66, 0))).toBe(state);
  });

  it('is not lit by an outsider, outside the arena, or if a listener cancels', async () => {
    const { server, round, world, ann } = await range();
    const outside = at(111, 65, 0);
    const cy = await server.connect('Cy');
    for (const place of [TNT, outside]) world.setBlock(place, 'tnt');
    for (const player of [ann, cy]) player.give('fire_charge');
    await ann.clickBlock(outside);
    for (const place of [TNT, outside]) await cy.clickBlock(place);
    round.on('block:ignite', ({ cancel }) => cancel());
    await ann.clickBlock(TNT);
    expect([world.entities, itemsOf(ann), itemsOf(cy)]).toEqual([
      [],
      ['1 fire_charge'],
      ['1 fire_charge'],
    ]);
  });

  it('falls, stops at the edge of the arena, and goes if it falls out of the bottom', async () => {
    const { round, world, spawnTnt, ticks } = await range();
    world.setBlock(at(92, 64, 8), 'air');
    const thrown = spawnTnt(round, at(108, 70, 8), { velocity: at(2, 0, 0), fuse: 10 });
    const lost = spawnTnt(round, at(92.5, 66, 8.5));
    await ticks(30);
    expect(thrown.location).toMatchObject({ x: 110, y: 65 });
    expect([thrown.present, lost.present]).toEqual([true, false]);
    expect(round.world.raycast(at(105, 65.9, 8), at(1, 0, 0), 9).entity).toBe(thrown);
  });

  it('lights other TNT for the same owner, a few explosions in each tick', async () => {
    const config = { allowExplosions: true, damage: false };
    const { server, round, world, annMember, explode, ticks } = await range(config);
    world.fill(at(90, 63, -10), at(110, 64, 10), 'obsidian');
    world.fill(at(103, 65, 3), at(108, 70, 8), 'tnt');
    const perTick = new Map();
    const owners = new Set();
    round.on('block:explode', ({ by }) => {
      perTick.set(server.host.ticks, (perTick.get(server.host.ticks) ?? 0) + 1);
      owners.add(by);
    });
    explode(round, at(106, 68, 6), { by: annMember, power: 6 });
    expect(world.entities).toHaveLength(150);
    await ticks(80);
    expect([...perTick.values()].reduce((sum, count) => sum + count)).toBe(1 + 216);
    expect(Math.max(...perTick.values())).toBe(8);
    expect([world.entities, owners.size, owners.has(annMember)]).toEqual([[], 1, true]);
  });

  it('stays a block while the round has no room for an entity', async () => {
    const { round, world, spawn, spawnTnt, explode, ticks } = await range({
      allowExplosions: true,
    });
    const addNpc = () => spawn(round, 'villager', at(91, 65, -9), { still: true });
    const [npc] = Array.from({ length: 30_000 }, addNpc);
    expect(() => spawnTnt(round, TNT)).toThrow(/30000 entities, which is the limit/);
    world.setBlock(at(108, 65, 8), 'tnt');
    explode(round, at(108.5, 66.2, 8.5), { power: 1 });
    await ticks(2);
    expect(stateAt(world, at(108, 65, 8))).toBe('tnt');
    npc.remove();
    await ticks(1);
    expect(stateAt(world, at(108, 65, 8))).toBe('air');
  });

  it('does not go on with a chain after the round', async () => {
    const { server, round, world, explode, ticks } = await range({
      allowExplosions: true,
      rollback: false,
    });
    world.fill(at(103, 65, 3), at(108, 70, 8), 'tnt');
    explode(round, at(106, 68, 6), { power: 6 });
    const blocks = () => server.host.getWorld('world').captureRegion({ min: MIN, max: MAX });
    const before = blocks();
    round.end();
    await ticks(40);
    expect([world.entities, blocks()]).toEqual([[], before]);
  });
});

describe('a fireball', () => {
  it('is thrown from a fire charge only with throwFireCharges', async () => {
    const { round, world, ann, ticks, collect } = await range({
      allowExplosions: true,
      fireballPower: 2,
    });
    const blasts = collect('block:explode');
    world.setBlock(at(98, 66, 0), 'red_wool');
    ann.give('fire_charge');
    await ann.useItem();
    expect([world.entities, itemsOf(ann)]).toEqual([[], ['1 fire_charge']]);
    round.config.set({ throwFireCharges: true });
    await ann.useItem();
    await ticks(4);
    expect(blasts).toMatchObject([
      { power: 2, by: { name: 'Ann' }, source: { type: 'minecraft:fireball' } },
    ]);
    expect([stateAt(world, at(98, 66, 0)), itemsOf(ann)]).toEqual(['air', []]);
  });

  it('throws its own shooter up when it is thrown at the ground', async () => {
    const { ann, ticks, look } = await range({ throwFireCharges: true, pvp: false });
    ann.give('fire_charge');
    await look(ann, 0, 90);
    await ann.clickBlock(at(95, 64, 0));
    await ticks(2);
    expect(ann.pushes[0].y).toBeCloseTo(1, 1);
  });

  it('flies back as the fireball of a player who hits it', async () => {
    const { bob, annMember, launch, ticks, collect, look } = await range();
    const hits = collect('projectile:hit');
    annMember.teleport({ x: 91.5, y: 65, z: 0.5, yaw: -90, pitch: 0 });
    const fireball = launch(annMember, 'fireball');
    await ticks(6);
    await look(bob, -90, 0);
    await bob.useItem({ button: 'left' });
    expect(fireball.present).toBe(true);
    await look(bob, 90, 0);
    await bob.attack(fireball);
    await ticks(10);
    expect(hits.map(({ shooter, victim }) => [shooter.name, victim.name])).toEqual([
      ['Bob', 'Ann'],
    ]);
  });
});

describe('a fire', () => {
  it('needs allowBlockIgnite, and burns a player who walks in', async () => {
    const { round, world, ann, bob } = await range();
    ann.give('flint_and_steel');
    await ann.clickBlock(GROUND);
    expect(stateAt(world, ON_GROUND)).toBe('air');
    round.config.set({ allowBlockIgnite: true });
    await ann.clickBlock(GROUND);
    await bob.moveTo(at(97.5, 65, 3.5));
    expect([stateAt(world, ON_GROUND), bob.burning]).toEqual(['fire', true]);
  });

  it('goes out when the block below it goes', async () => {
    const { world, ann, ticks } = await range({ allowBlockIgnite: true, allowBlockBreak: true });
    ann.give('flint_and_steel');
    await ann.clickBlock(GROUND);
    await ticks(2);
    expect(stateAt(world, ON_GROUND)).toBe('fire');
    await ann.breakBlock(GROUND);
    await ticks(1);
    expect(stateAt(world, ON_GROUND)).toBe('air');
  });

  it.each([true, false])('goes with the round if rollback is %s', async (rollback) => {
    const { round, world, ann, ticks } = await range({ allowBlockIgnite: true, rollback });
    ann.give('flint_and_steel');
    await ann.clickBlock(GROUND);
    expect(stateAt(world, ON_GROUND)).toBe('fire');
    round.end();
    await ticks(3);
    expect(stateAt(world, ON_GROUND)).toBe('air');
  });
});
