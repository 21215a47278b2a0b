import { describe, expect, it } from 'vitest';
import { errorsOf, stateAt } from '../../core/src/game.fixture.js';
import { at, itemsOf, MAX, MIN, range, typesOf } from './range.fixture.js';

/** This is three blocks from Ann, and two blocks from Bob. */
const BETWEEN = at(98.5, 65, 0.5);
const FAR = at(105.5, 65.5, 7.5);
const FAR_BLOCK = at(105, 65, 7);

describe('an explosion', () => {
  it("hurts and throws players by Minecraft's formula", async () => {
    const { round, ann, bob, annMember, explode, collect } = await range();
    const hits = collect('player:damaged');
    explode(round, BETWEEN, { power: 2, by: annMember });
    expect([ann.health, bob.health]).toEqual([20 - 5.375, 20 - 11.5]);
    expect(hits.map(({ cause, attacker }) => [cause, attacker?.name])).toEqual([
      ['explosion', undefined],
      ['explosion', 'Ann'],
    ]);
    // Half a block per tick, along the line from the centre to Bob's eyes.
    expect(bob.pushes).toEqual([{ x: expect.closeTo(0.3885), y: expect.closeTo(0.3147), z: 0 }]);
  });

  it('does 57 damage at the centre of TNT, and gives the kill to its owner', async () => {
    const { round, bob, annMember, explode, collect } = await range();
    const [hits, deaths] = [collect('player:damage'), collect('player:died')];
    annMember.teleport(at(91, 65, 9));
    explode(round, bob.location, { by: annMember });
    expect(hits).toMatchObject([{ amount: 57 }]);
    expect(deaths.map(({ cause, killer }) => [cause, killer.name])).toEqual([['explosion', 'Ann']]);
  });

  it('is stopped by a wall, even by one that it breaks, and partly by a low one', async () => {
    const { round, world, ann, bob, explode } = await range({ allowExplosions: true });
    world.fill(at(99, 65, -1), at(99, 67, 1), 'glass');
    world.fill(at(96, 65, -1), at(96, 65, 1), 'stone_slab');
    explode(round, BETWEEN, { power: 2 });
    expect([bob.health, bob.pushes, stateAt(world, at(99, 65, 0))]).toEqual([20, [], 'air']);
    expect(ann.health).toBeGreaterThan(20 - 5.375);
    expect(ann.health).toBeLessThan(20);
  });

  it('is weakened by Blast Protection, and stopped by a shield', async () => {
    const { round, ann, bob, explode, ticks } = await range();
    bob.setSlot(36, { type: 'leather_boots', enchantments: { blast_protection: 4 } });
    ann.give('shield');
    await ann.useItem();
    await ticks(6);
    explode(round, BETWEEN, { power: 2 });
    expect([ann.health, ann.pushes]).toEqual([20, []]);
    expect(bob.health).toBeCloseTo(20 - 11.5 * 0.96 * 0.68);
    expect(bob.pushes[0].x).toBeCloseTo(0.3885 * 0.4);
  });

  it('obeys a listener that changes the damage and the knockback', async () => {
    const { round, bob, explode } = await range();
    round.on('player:damage', (event) => Object.assign(event, { amount: 0, knockback: 2 }));
    explode(round, BETWEEN, { power: 2 });
    expect([bob.health, bob.pushes[0].y]).toEqual([20, expect.closeTo(2 * 0.3147)]);
  });

  it.each([{ pvp: false }, { teamDamage: false }])(
    'hurts only its owner with %o',
    async (config) => {
      const { round, ann, bob, annMember, bobMember, explode, spawnTnt, ticks } =
        await range(config);
      for (const member of [annMember, bobMember]) member.setTeam('red');
      explode(round, BETWEEN, { power: 2, by: annMember });
      expect([ann.health, bob.health]).toEqual([20 - 5.375, 20]);
      // The owner cannot get around the rule by leaving before the blast.
      spawnTnt(round, BETWEEN, { by: annMember, fuse: 0.1 });
      round.removePlayer(annMember);
      await ticks(3);
      expect([bob.health, bob.pushes]).toEqual([20, []]);
    },
  );

  it('hurts and throws mobs, and throws items', async () => {
    const { round, annMember, explode, spawn, drop, ticks } = await range({ teamDamage: false });
    annMember.setTeam('red');
    const enemy = spawn(round, 'pig', at(107.5, 65, 7.5), { health: 20 });
    const friend = spawn(round, 'pig', at(103.5, 65, 7.5), { health: 20, team: 'red' });
    const item = drop(round, at(105.5, 65, 6.5), 'diamond');
    await ticks(3);
    explode(round, at(105.5, 65, 7.5), { power: 2, by: annMember });
    await ticks(5);
    expect([enemy.health, friend.health]).toEqual([20 - 11.5, 20]);
    expect(enemy.location.x).toBeGreaterThan(108);
    expect(item.location.z).toBeLessThan(5.5);
  });

  it('touches nobody and nothing that is not of its round', async () => {
    const { server, round, world, join, explode, ticks } = await range({ allowExplosions: true });
    world.fill(at(109, 65, 0), at(112, 65, 0), 'dirt');
    const outsider = await server.connect('Cy');
    outsider.teleport(at(111.5, 65, 1.5));
    outsider.give('diamond');
    await outsider.drop();
    await ticks(30);
    const [spectator] = await join('Di', { spectate: true });
    await spectator.moveTo(at(109.5, 65, 1.5));
    const [diamond] = world.entities;
    const { location } = diamond;
    explode(round, at(110.5, 66, 0.5));
    await ticks(5);
    expect([109, 110, 111, 112].map((x) => stateAt(world, at(x, 65, 0)))).toEqual([
      'air',
      'air',
      'dirt',
      'dirt',
    ]);
    expect([outsider.health, outsider.pushes, spectator.pushes]).toEqual([20, [], []]);
    expect(diamond.location).toEqual(location);
  });

  it('refuses bad options, and a place outside the arena', async () => {
    const { round, ann, explode, spawnTnt } = await range();
    expect(() => explode(round, FAR, { power: 51 })).toThrow(/An explosion: power/);
    expect(() => explode(round, FAR, { power: NaN })).toThrow(/power/);
    expect(() => explode(round, FAR, { by: ann })).toThrow(/must be a player of "pit"/);
    expect(() => explode(round, at(0, 65, 0))).toThrow(/outside the bounds/);
    expect(() => spawnTnt(round, FAR, { fuse: -1 })).toThrow(/Lit TNT: fuse/);
  });

  it('waits for a later tick if a listener answers each explosion with another', async () => {
    const { server, round, explode, ticks } = await range({ allowExplosions: true });
    let count = 0;
    round.on('block:explode', () => ++count && explode(round, at(105, 78, 7), { power: 1 }));
    explode(round, at(105, 78, 7), { power: 1 });
    expect(count).toBe(8);
    await ticks(1);
    expect([count, errorsOf(server)]).toEqual([16, []]);
  });
});

describe('the blocks of an explosion', () => {
  it.each([
    [{}, {}, 'dirt'],
    [{ allowExplosions: true }, { breakBlocks: false }, 'dirt'],
    [{ allowExplosions: true }, {}, 'air'],
  ])('with %o and %o, dirt becomes %s', async (config, options, expected) => {
    const { round, world, explode } = await range(config);
    world.setBlock(FAR_BLOCK, 'dirt');
    explode(round, FAR, options);
    expect(stateAt(world, FAR_BLOCK)).toBe(expected);
  });

  it.each([
    ['stone', true],
    ['end_stone', true],
    ['obsidian', false],
    ['bedrock', false],
    ['oak_slab[waterlogged=true]', false],
  ])('TNT beside %s breaks it: %s', async (block, breaks) => {
    const { round, world, explode } = await range({ allowExplosions: true });
    world.setBlock(at(106, 65, 7), block);
    explode(round, FAR);
    expect(stateAt(world, at(106, 65, 7)) === 'air').toBe(breaks);
  });

  it('are the same for the same seed, and differ for another', async () => {
    async function crater(seed) {
      const { round, world, explode, collect } = await range({ allowExplosions: true }, { seed });
      world.fill(at(101, 61, 3), at(109, 69, 10), 'dirt');
      const blasts = collect('block:explode');
      explode(round, FAR);
      return blasts[0].blocks;
    }
    const first = await crater(1);
    expect(await crater(1)).toEqual(first);
    expect(await crater(2)).not.toEqual(first);
  });

  it('can be limited to the placed ones in one line', async () => {
    const { round, world, ann, explode } = await range({
      allowExplosions: true,
      allowBlockPlace: true,
    });
    round.on('block:explode', (e) => (e.blocks = e.blocks.filter((p) => round.world.wasPlaced(p))));
    world.setBlock(at(104, 65, 7), 'red_wool');
    await ann.placeBlock(at(106, 65, 7), 'red_wool');
    await ann.placeBlock(at(105, 65, 6), 'oak_door');
    explode(round, FAR);
    const places = [at(104, 65, 7), at(105, 64, 7), at(106, 65, 7), at(105, 66, 6)];
    expect(places.map((place) => stateAt(world, place))).toEqual([
      'red_wool',
      'stone',
      'air',
      'air',
    ]);
    world.setBlock(at(106, 65, 7), 'red_wool');
    expect(round.world.wasPlaced(at(106, 65, 7))).toBe(false);
  });

  it.each([
    ['cancels', ({ cancel }) => cancel(), 0],
    ['names a block outside', (event) => (event.blocks = [at(111, 64, 0)]), 0],
    ['sets nonsense', (event) => (event.blocks = 7), 1],
    ['ends the round', ({ round }) => round.end(), 0],
  ])('stay if a listener %s', async (_, listener, errors) => {
    const { server, round, world, explode } = await range({
      allowExplosions: true,
      rollback: false,
    });
    round.on('block:explode', listener);
    explode(round, FAR);
    expect([at(105, 64, 7), at(111, 64, 0)].map((p) => stateAt(world, p))).toEqual([
      'stone',
      'stone',
    ]);
    expect(errorsOf(server)).toHaveLength(errors);
  });

  it('leave the other half of a chest single, and a fence without its arm', async () => {
    const { round, world, ann, explode } = await range({
      allowExplosions: true,
      allowBlockPlace: true,
    });
    for (const x of [104, 105]) {
      await ann.placeBlock(at(x, 65, 6), 'chest');
      await ann.placeBlock(at(x, 65, 8), 'oak_fence');
    }
    const states = () => [6, 8].map((z) => stateAt(world, at(104, 65, z))).join();
    expect(states()).toMatch(/type=left.*east=true/);
    round.on('block:explode', (e) => (e.blocks = e.blocks.filter(({ x }) => x === 105)));
    explode(round, FAR);
    expect(states()).toMatch(/type=single.*east=false/);
  });

  it('drop their items by chance, with blockDrops', async () => {
    const { round, world, explode } = await range({ allowExplosions: true, blockDrops: true });
    world.fill(at(103, 65, 5), at(107, 67, 9), 'dirt');
    let broken = 0;
    round.on('block:explode', ({ blocks }) => (broken = blocks.length));
    explode(round, FAR);
    expect(world.droppedItems.length / broken).toBeCloseTo(0.25, 0.5);
  });
});

describe('after a blast', () => {
  const CHEST = { state: 'minecraft:chest', data: { items: [{ type: 'diamond', count: 3 }] } };

  async function blastedChest() {
    const game = await range({ allowExplosions: true });
    const { server, round, world, explode, spawnTnt } = game;
    round.end();
    await server.advance({ ticks: 5 });
    world.setBlock(at(106, 65, 7), CHEST);
    const before = server.host.getWorld('world').captureRegion({ min: MIN, max: MAX });
    await round.addPlayer(game.ann);
    explode(round, FAR);
    spawnTnt(round, at(92, 65, -8));
    expect(world.droppedItems).toMatchObject([{ type: 'minecraft:diamond', count: 3 }]);
    expect(typesOf(world.entities)).toEqual(['item', 'tnt']);
    return { ...game, before };
  }

  it.each(['the end', 'a crash'])(
    '%s leaves the arena whole, with each item once',
    async (exit) => {
      const { server, round, before } = await blastedChest();
      await server.host.save();
      if (exit === 'the end') round.end();
      const next = exit === 'a crash' ? await server.crash() : server;
      await next.advance({ seconds: 5 });
      const after = next.host.getWorld('world').captureRegion({ min: MIN, max: MAX });
      expect([after, next.world('world').entities]).toEqual([before, []]);
      expect(itemsOf(next.host.getPlayer('Ann') ?? (await next.connect('Ann')))).toEqual([]);
    },
  );

  it('an arena without bounds is restored too, and its chests were spared', async () => {
    const { server, mg, world, explode } = await range({ allowExplosions: true });
    world.fill(at(0, 64, 0), at(1, 64, 0), 'dirt');
    world.setBlock(at(1, 65, 0), CHEST);
    mg.defineArena('open', { world: 'world', x: 20, y: 65, z: 0 });
    const round = mg.createRound('open');
    await round.addPlayer(await server.connect('Cy'));
    explode(round, at(0.5, 65, 0.5));
    expect([stateAt(world, at(0, 64, 0)), stateAt(world, at(1, 65, 0))]).toEqual(['air', 'chest']);
    await server.host.save();
    const next = await server.crash();
    await next.advance({ ticks: 5 });
    expect(stateAt(next.world('world'), at(0, 64, 0))).toBe('dirt');
  });
});
