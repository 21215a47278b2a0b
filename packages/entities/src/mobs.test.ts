import { TooManyEntitiesError } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { errorsOf } from '../../core/src/game.fixture.js';
import { arrows, at, itemsOf, range, typesOf } from './range.fixture.js';

/** This is between Ann and Bob. */
const SPOT = at(97.5, 65, 0.5);

it('spawns a mob that falls, is hurt, dies and drops its items', async () => {
  const { spawn, round, of, ticks, collect, annMember } = await range();
  const deaths = collect('entity:died');
  const cow = spawn(round, 'cow', { ...SPOT, y: 67 }, { drops: ['leather'] });
  await ticks(20);
  expect(cow).toMatchObject({ type: 'minecraft:cow', id: 1, health: 10, location: SPOT });
  expect(cow.hurt(4, { attacker: annMember })).toBe(true);
  await ticks(20);
  expect(cow.health).toBe(6);
  expect(cow.location.x).toBeGreaterThan(SPOT.x + 1);
  round.on('entity:died', ({ drops }) => drops.push({ type: 'beef', count: 2 }));
  cow.hurt(6);
  expect(deaths).toHaveLength(1);
  expect(deaths[0].killer).toBe(annMember);
  expect([cow.present, cow.health, cow.hurt(1)]).toEqual([false, 0, false]);
  expect(typesOf(of(round).map(({ item }) => item))).toEqual(['leather', 'beef']);
});

describe('a still mob', () => {
  it('floats, cannot be hurt or pushed, and reports both buttons', async () => {
    const { spawn, round, ticks, collect, ann } = await range();
    const clicks = collect('entity:interacted');
    const place = { ...SPOT, y: 67, yaw: 90 };
    const keeper = spawn(round, 'zombie', place, { still: true });
    keeper.push(at(1, 1, 1));
    await ann.interact(keeper);
    await ann.attack(keeper);
    await ticks(40);
    expect(clicks.map(({ player, button }) => `${player.name} ${button}`)).toEqual([
      'Ann right',
      'Ann left',
    ]);
    expect(keeper).toMatchObject({ health: 20, location: place });
    expect([keeper.hurt(5), ann.health]).toEqual([false, 20]);
  });

  it('can be hurt if it has a health', async () => {
    const { spawn, round, ticks, ann } = await range();
    const dummy = spawn(round, 'villager', SPOT, { still: true, health: 5000 });
    await ann.attack(dummy);
    await ticks(5);
    expect(dummy).toMatchObject({ health: 4999, maxHealth: 5000, location: SPOT });
  });

  it('runs its own onClick, and no other', async () => {
    const { spawn, round, ann } = await range();
    const clicks = [];
    const onClick = ({ player, entity }) => clicks.push([player.name, entity.type]);
    await ann.interact(spawn(round, 'villager', SPOT, { still: true, onClick }));
    await ann.interact(spawn(round, 'cow', SPOT));
    expect(clicks).toEqual([['Ann', 'minecraft:villager']]);
    expect(() => spawn(round, 'cow', SPOT, { onClick: 'shop' })).toThrow(/A mob's onClick/);
  });

  it('ignores outsiders, and spectators unless it has spectatorClicks', async () => {
    const { spawn, round, server, bob, bobMember } = await range();
    const keeper = spawn(round, 'villager', SPOT, { still: true });
    const body = spawn(round, 'villager', SPOT, { still: true, spectatorClicks: true });
    const cow = spawn(round, 'cow', SPOT);
    const outsider = await server.connect('Cy');
    bobMember.setSpectating(true);
    const refused = [
      outsider.interact(body),
      outsider.attack(cow),
      bob.interact(keeper),
      bob.attack(cow),
    ];
    expect(await Promise.all(refused)).toEqual([false, false, false, false]);
    expect(await bob.interact(body)).toBe(true);
  });
});

describe('damage to a mob', () => {
  it('is reduced by its armour, and can be changed or cancelled', async () => {
    const { spawn, round, ann, collect, ticks } = await range({ pvp: false });
    const damaged = collect('entity:damaged');
    ann.give('iron_sword');
    const equipment = { chestplate: 'diamond_chestplate' };
    const zombie = spawn(round, 'zombie', SPOT, { equipment, range: 0 });
    round.once('entity:damage', ({ cancel }) => cancel());
    expect(await ann.attack(zombie)).toBe(false);
    round.once('entity:damage', (event) => Object.assign(event, { amount: 1, knockback: 0 }));
    await ann.attack(zombie);
    await ticks(5);
    expect(zombie).toMatchObject({ health: 19, location: SPOT });
    await ann.attack(zombie);
    // The zombie's own 2 points and the chestplate's 8 take off 40%.
    expect(damaged.map(({ cause, amount }) => [cause, amount])).toEqual([
      ['attack', 1],
      ['attack', 3.6],
    ]);
  });

  it.each([false, true])('from a teammate follows teamDamage: %s', async (teamDamage) => {
    const { spawn, round, ann, annMember } = await range({ teamDamage });
    annMember.setTeam('red');
    expect(await ann.attack(spawn(round, 'cow', SPOT, { team: 'red' }))).toBe(teamDamage);
  });

  it('comes from an arrow, which passes through a shopkeeper', async () => {
    const { spawn, round, ann, bob, ticks, collect } = await range();
    const hits = collect('projectile:hit');
    const deaths = collect('entity:died');
    spawn(round, 'villager', at(96.5, 65, 0.5), { still: true });
    const target = spawn(round, 'villager', at(98.5, 65, 0.5), { health: 2 });
    ann.give('bow');
    ann.give('arrow');
    await ann.shoot();
    await ticks(3);
    expect(hits.map(({ entity, victim }) => [entity.id, victim])).toEqual([[target.id, undefined]]);
    expect(deaths.map(({ cause, killer, source }) => [cause, killer.name, source.type])).toEqual([
      ['projectile', 'Ann', 'minecraft:arrow'],
    ]);
    expect(bob.health).toBe(20);
  });

  it('comes from a fall, from lava and from Fire Aspect', async () => {
    const { spawn, round, ann, ticks } = await range();
    round.world.setBlock(at(105, 65, 5), 'lava');
    const fallen = spawn(round, 'cow', at(105.5, 72, -5.5));
    const inLava = spawn(round, 'cow', at(105.5, 65, 5.5));
    const lit = spawn(round, 'cow', SPOT);
    ann.give({ type: 'stick', enchantments: { fire_aspect: 1 } });
    await ann.attack(lit);
    await ticks(100);
    expect([fallen.health, inLava.present, lit.health]).toEqual([6, false, 5]);
  });

  it('gives the credit for a knock into the void', async () => {
    const { spawn, round, ann, ticks, collect } = await range();
    const deaths = collect('entity:died');
    round.world.fill(at(98, 64, -1), at(99, 64, 1), 'air');
    await ann.attack(spawn(round, 'chicken', at(97, 65, 0.5)));
    await ticks(40);
    expect(deaths.map(({ cause, killer }) => [cause, killer.name])).toEqual([['void', 'Ann']]);
  });

  it('survives a listener that ends the round, or that names a wrong drop', async () => {
    const { spawn, round, server, world, ticks } = await range();
    round.once('entity:died', (event) => (event.drops = ['lether']));
    spawn(round, 'cow', SPOT).setHealth(0);
    expect(errorsOf(server)).toEqual([expect.stringContaining('lether')]);
    round.on('entity:died', () => round.end());
    spawn(round, 'cow', SPOT, { drops: ['leather'] }).setHealth(0);
    await ticks(5);
    expect(world.entities).toEqual([]);
  });
});

it('lets a ray hit the whole box of a mob', async () => {
  const { spawn, round } = await range();
  const golem = spawn(round, 'iron_golem', SPOT, { still: true });
  const hit = round.world.raycast(at(92, 67.5, 0.5), at(1, 0, 0), 20);
  expect(hit.entity).toBe(golem);
  expect(hit.position.x).toBeCloseTo(96.8);
});

describe("a round's mobs", () => {
  it('fall when their floor goes, and never leave the arena', async () => {
    const { spawn, round, ticks } = await range();
    round.world.setBlock(at(108, 66, 0), 'stone');
    const cow = spawn(round, 'cow', at(108.5, 67, 0.5));
    await ticks(20);
    round.world.setBlock(at(108, 66, 0), 'air');
    await ticks(20);
    expect(cow.location.y).toBe(65);
    expect(cow.teleport(at(112, 65, 0))).toBe(false);
    round.on('entity:damage', ({ cancel }) => cancel());
    for (const velocity of [at(0.6, 0.3, 0), at(0.6, 0, 0), at(50, 50, 0), at(0, 5, 0)]) {
      cow.push(velocity);
      await ticks(40);
      expect(cow.location.x).toBeLessThan(111);
      expect(cow.location.y).toBe(65);
    }
  });

  it('go with their scope and with the round, and are numbered afresh', async () => {
    const { spawn, round, mg, world, ticks, collect, ann } = await range();
    const deaths = collect('entity:died');
    const scope = mg.createScope();
    spawn(round, 'cow', SPOT, { scope });
    spawn(round, 'skeleton', at(105.5, 65, 8.5));
    scope.close();
    await ticks(22);
    expect(typesOf(world.entities)).toEqual(['skeleton', 'arrow']);
    round.end();
    await ticks(5);
    expect([world.entities, deaths]).toEqual([[], []]);
    await round.addPlayer(ann);
    expect(spawn(round, 'cow', SPOT).id).toBe(1);
  });

  it('go when their plugin is unloaded, even without a rollback', async () => {
    const { spawn, round, server, world, ticks } = await range({ rollback: false });
    spawn(round, 'zombie', SPOT);
    await ticks(5);
    await server.engine.unregisterPlugin('Game');
    await ticks(5);
    expect([world.entities, errorsOf(server)]).toEqual([[], []]);
  });

  it('are gone after a crash, and so are their drops', async () => {
    const { spawn, round, server } = await range();
    spawn(round, 'zombie', SPOT);
    spawn(round, 'cow', at(105, 65, 5), { drops: ['leather'] }).setHealth(0);
    await server.host.save();
    const restarted = await server.crash();
    await restarted.advance({ ticks: 5 });
    expect(restarted.world('world').entities).toEqual([]);
  });
});

it('refuses entities past the limit, and loses no item', async () => {
  const { spawn, drop, launch, round, ann, annMember, world } = await range();
  const mobs = Array.from({ length: 30_000 }, () => spawn(round, 'cow', SPOT, { still: true }));
  expect(() => spawn(round, 'cow', SPOT)).toThrow(/has 30000 entities, which is the limit/);
  expect(() => drop(round, SPOT, 'stone')).toThrow(TooManyEntitiesError);
  expect(() => launch(annMember, 'egg')).toThrow(TooManyEntitiesError);
  ann.give('bow');
  ann.give(arrows(2));
  await ann.shoot();
  expect(await ann.drop(1)).toBe(false);
  expect(itemsOf(ann)).toEqual(['1 bow', '2 arrow']);
  mobs[0].remove();
  await ann.shoot();
  expect(itemsOf(ann)).toEqual(['1 bow', '1 arrow']);
  ann.hurt(100);
  expect(typesOf(world.droppedItems)).toEqual(['bow', 'arrow']);
});

it('says what is wrong with a spawn', async () => {
  const { spawn, round, of, ann } = await range();
  const cases = [
    ['zombi', SPOT, {}, /"zombi" is not a mob. Did you mean "zombie"/],
    ['cow', at(0, 65, 0), {}, /outside the bounds/],
    ['cow', SPOT, { health: 0 }, /health is from 1 to 1000000, not 0/],
    ['cow', SPOT, { speed: NaN }, /speed is from 0 to 3/],
    ['creeper', SPOT, { damage: 51 }, /at most 50/],
    ['cow', SPOT, { helth: 5 }, /Did you mean "health"/],
    ['cow', SPOT, { equipment: { head: 'iron_helmet' } }, /cannot have "head"/],
    ['cow', SPOT, { equipment: { hand: 'iron_swrd' } }, /iron_swrd/],
    ['cow', SPOT, { drops: 'leather' }, /must be a list/],
    ['cow', SPOT, { owner: ann }, /owner is a player of its round/],
    ['cow', SPOT, { scope: 5 }, /scope/],
  ];
  for (const [type, place, options, message] of cases) {
    expect(() => spawn(round, type, place, options)).toThrow(message);
  }
  expect(of(round)).toEqual([]);
});
