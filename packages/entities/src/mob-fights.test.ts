import { describe, expect, it } from 'vitest';
import { at, range } from './range.fixture.js';

/** Ann stands at x = 95.5, and takes no knockback. Bob watches as a spectator. */
async function duel(config = {}) {
  const game = await range(config);
  game.bobMember.setSpectating(true);
  game.round.on('player:damage', (event) => (event.knockback = 0));
  const fill = (from, to, block = 'stone') => game.round.world.fill(from, to, block);
  return { ...game, fill, hits: game.collect('player:damaged') };
}

const FAR = at(105.5, 65, 0.5);

describe('a mob that strikes', () => {
  it.each([
    ['zombie', 3],
    ['spider', 2],
    ['silverfish', 1],
    ['wolf', 4],
    ['iron_golem', 15],
  ])('a %s walks past a spectator, and does %d damage', async (type, amount) => {
    const { spawn, round, ticks, hits } = await duel();
    const mob = spawn(round, type, FAR);
    await ticks(85);
    expect(hits[0].source).toBe(mob);
    expect([hits[0].player.name, hits[0].cause, hits[0].amount]).toEqual(['Ann', 'mob', amount]);
  });

  it("walks at Minecraft's pace times its speed, and faces forward", async () => {
    const { spawn, round, ticks } = await duel();
    const usual = spawn(round, 'zombie', at(109.5, 65, 0.5));
    await ticks(20);
    const pace = async (mob) => {
      const { x } = mob.location;
      await ticks(20);
      return x - mob.location.x;
    };
    expect(await pace(usual)).toBeCloseTo(2.33, 1);
    expect(usual.location.yaw).toBeCloseTo(90);
    usual.remove();
    const fast = spawn(round, 'zombie', at(109.5, 65, 0.5), { speed: 2 });
    await ticks(20);
    expect(await pace(fast)).toBeCloseTo(4.66, 1);
  });

  it('strikes once a second, with its weapon, against armour and a shield', async () => {
    const { spawn, round, ticks, hits, ann } = await duel();
    spawn(round, 'zombie', at(96.5, 65, 0.5), { equipment: { hand: 'iron_sword' } });
    await ticks(20);
    ann.setSlot(38, 'iron_chestplate');
    await ticks(1);
    ann.give('shield');
    await ann.useItem();
    await ticks(20);
    expect(hits.map(({ amount }) => amount)).toEqual([8, 8 * 0.76, 0]);
  });

  it('is the source of a death, and knocks its victim back', async () => {
    const { spawn, round, ticks, collect, ann } = await range({ overrideDeath: true, pvp: false });
    const deaths = collect('player:died');
    const boss = spawn(round, 'zombie', at(94.5, 65, 0.5), { damage: 50 });
    await ticks(1);
    expect(deaths.map(({ cause, killer }) => [cause, killer])).toEqual([['mob', undefined]]);
    expect(deaths[0].source).toBe(boss);
    expect(ann.pushes[0].x).toBeCloseTo(0.4);
  });
});

describe('a way to the enemy', () => {
  it.each([
    ['around a wall', (fill) => fill(at(100, 65, -10), at(100, 67, 7))],
    ['over a step', (fill) => fill(at(99, 65, -10), at(101, 65, 10))],
    ['around a fence', (fill) => fill(at(100, 65, -10), at(100, 65, 5), 'oak_fence')],
    ['out of a cobweb', (fill) => fill(at(105, 65, 0), at(105, 65, 0), 'cobweb')],
    ['around lava', (fill) => fill(at(99, 64, -10), at(101, 64, 4), 'lava')],
    [
      'through deep water',
      (fill) => {
        fill(at(98, 61, -10), at(102, 64, 10));
        fill(at(99, 62, -10), at(101, 64, 10), 'water');
      },
    ],
    [
      'over a narrow bridge that turns',
      (fill) => {
        fill(at(98, 64, -10), at(103, 64, 10), 'air');
        fill(at(101, 64, 5), at(103, 64, 5));
        fill(at(101, 64, 2), at(101, 64, 5));
        fill(at(98, 64, 2), at(101, 64, 2));
      },
    ],
    [
      'up a ladder and down a drop',
      (fill) => {
        fill(at(99, 65, -10), at(100, 67, 10));
        fill(at(101, 65, 3), at(101, 67, 3), 'ladder[facing=east]');
      },
    ],
  ])('leads %s', async (_name, build) => {
    const { spawn, round, ticks, hits, fill } = await duel({ overrideDeath: true });
    build(fill);
    const mobs = [spawn(round, 'zombie', FAR), spawn(round, 'wolf', FAR, { speed: 2, damage: 1 })];
    const strikers = () => new Set(hits.map(({ source }) => source.id));
    for (let waited = 0; waited < 15 && strikers().size < 2; waited++) await ticks(20);
    expect(strikers()).toEqual(new Set([1, 2]));
    expect(mobs.map(({ health }) => health)).toEqual([20, 8]);
  });

  it('opens when a wall is broken, and nobody is struck through the wall', async () => {
    const { spawn, round, ticks, hits, fill, annMember } = await duel();
    fill(at(96, 65, -10), at(96, 68, 10), 'glass');
    annMember.teleport(at(95.7, 65, 0.5));
    const golem = spawn(round, 'iron_golem', at(99.5, 65, 0.5), { damage: 1 });
    await ticks(60);
    // The way around the wall lies outside the arena, and this gap is too low for a golem.
    fill(at(96, 65, 3), at(96, 66, 3), 'air');
    await ticks(60);
    expect([hits.length, Math.floor(golem.location.x)]).toEqual([0, 97]);
    fill(at(96, 67, 3), at(96, 67, 3), 'air');
    await ticks(60);
    expect(hits.length).toBeGreaterThan(0);
  });

  it('leads to an enemy who can be reached, rather than to a nearer one on a tower', async () => {
    const { spawn, round, ticks, collect, bobMember } = await range();
    const hits = collect('player:damaged');
    round.world.fill(at(103, 65, 0), at(103, 68, 0), 'stone');
    bobMember.teleport(at(103.5, 69, 0.5));
    spawn(round, 'spider', FAR);
    await ticks(90);
    expect(hits[0].player.name).toBe('Ann');
  });

  it('spreads out a crowd', async () => {
    const { spawn, round, ticks } = await duel();
    const mobs = Array.from({ length: 4 }, () => spawn(round, 'zombie', FAR));
    await ticks(40);
    expect(new Set(mobs.map(({ location }) => location.z.toFixed(1))).size).toBeGreaterThan(2);
  });
});

describe('the enemies of a mob', () => {
  it('are never teammates, creative players, outsiders or those out of range', async () => {
    const { spawn, round, ticks, server, annMember, bob } = await range();
    annMember.setTeam('red');
    bob.setGameMode('creative');
    (await server.connect('Cy')).teleport(at(111.5, 65, 0.5));
    const places = [at(96.5, 65, 0.5), at(110.5, 65, 0.5)];
    const mobs = [
      spawn(round, 'zombie', places[0], { team: 'red' }),
      spawn(round, 'zombie', places[1], { team: 'red' }),
    ];
    await ticks(40);
    expect(mobs.map(({ location }) => location)).toMatchObject(places);
    for (const mob of mobs) mob.remove();
    const guard = spawn(round, 'zombie', FAR, { range: 9 });
    await ticks(40);
    expect([guard.location, annMember.body.health]).toMatchObject([FAR, 20]);
  });

  it("include the mobs of other teams, whatever the config says about the world's mobs", async () => {
    const config = { allowMobSpawning: false, allowEntityTargeting: false };
    const { spawn, round, ticks, collect, annMember } = await duel(config);
    annMember.setTeam('red');
    const deaths = collect('entity:died');
    const golem = spawn(round, 'iron_golem', at(100.5, 65, 0.5), { owner: annMember });
    spawn(round, 'zombie', FAR);
    await ticks(100);
    expect([golem.team, golem.health < 100]).toEqual(['red', true]);
    expect(deaths.map(({ entity, killer, source }) => [entity.id, killer.name, source.id])).toEqual(
      [[2, 'Ann', 1]],
    );
  });

  it.each([true, false])("include the owner's opponents only with pvp: %s", async (pvp) => {
    const { spawn, round, ticks, collect, annMember } = await range({ pvp, overrideDeath: true });
    const deaths = collect('player:died');
    spawn(round, 'wolf', at(96.5, 65, 0.5), { owner: annMember, damage: 20 });
    await ticks(25);
    const kills = deaths.map(({ player, killer }) => `${killer.name} killed ${player.name}`);
    expect(kills).toEqual(pvp ? ['Ann killed Bob'] : []);
  });
});

it('lets a skeleton shoot every two seconds, from 15 blocks and past its friends', async () => {
  const { spawn, round, ticks, hits, annMember } = await duel();
  annMember.teleport(at(91.5, 65, 0.5));
  const skeleton = spawn(round, 'skeleton', at(109.5, 65, 0.5));
  const cow = spawn(round, 'cow', at(93.5, 65, 0.5));
  await ticks(110);
  expect(skeleton.equipment.hand.type).toBe('minecraft:bow');
  expect(Math.round(skeleton.location.x - 91.5)).toBe(15);
  expect(hits.map(({ cause, amount, source }) => [cause, amount, source.id])).toEqual([
    ['projectile', 3, 1],
    ['projectile', 3, 1],
  ]);
  expect(cow.health).toBe(10);
});

describe('a creeper', () => {
  it('explodes 30 ticks after it comes near, and spares its team', async () => {
    const { spawn, round, ticks, collect, bobMember } = await range({ teamDamage: false });
    const [hits, deaths] = ['player:damaged', 'entity:died'].map(collect);
    bobMember.setTeam('green');
    const creeper = spawn(round, 'creeper', at(98.25, 65, 0.5), { team: 'green' });
    await ticks(30);
    expect(creeper.present).toBe(true);
    await ticks(1);
    expect(hits.map(({ player, cause, source }) => [player.name, cause, source.id])).toEqual([
      ['Ann', 'explosion', 1],
    ]);
    expect(deaths.map(({ cause, killer }) => [cause, killer])).toEqual([['explosion', undefined]]);
  });

  it('puts its fuse out when the target gets away', async () => {
    const { spawn, round, ticks, annMember } = await duel();
    const creeper = spawn(round, 'creeper', at(97.5, 65, 0.5));
    await ticks(25);
    annMember.teleport(at(109.5, 65, 0.5));
    await ticks(40);
    expect(creeper.present).toBe(true);
  });
});

it('keeps the mobs of two arenas that touch away from each other', async () => {
  const { spawn, round, mg, join, ticks, annMember } = await duel();
  annMember.setTeam('red');
  mg.defineArena(
    'next',
    { world: 'world', x: 111.5, y: 65, z: 0.5 },
    at(111, 60, -9),
    at(115, 80, 9),
  );
  const next = mg.createRound('next');
  const [cy] = await join('Cy', { round: next });
  const cow = spawn(next, 'cow', at(111.2, 65, 1.5));
  const mobs = ['zombie', 'skeleton', 'creeper'].map((type) =>
    spawn(round, type, at(110.5, 65, 0.5), { team: 'red' }),
  );
  await ticks(60);
  expect([cy.health, cow.health, ...mobs.map(({ present }) => present)]).toEqual([
    20,
    10,
    true,
    true,
    true,
  ]);
  expect(await cy.attack(mobs[0])).toBe(false);
});
