import { describe, expect, it } from 'vitest';
import { errorsOf, stateAt } from '../../core/src/game.fixture.js';
import { at, MAX, MIN, range } from './range.fixture.js';

/** This is between Ann and Bob. */
const SPOT = at(97.5, 65, 0.5);
const CORNER = at(106, 65, 7);
const IN_CORNER = at(106.5, 65, 7.5);

describe('an explosion', () => {
  it('breaks no block under water, but still hurts', async () => {
    const { round, world, spawn, spawnTnt, ticks } = await range({ allowExplosions: true });
    world.setBlock(CORNER, 'water');
    world.setBlock(at(107, 65, 7), 'glass');
    const cow = spawn(round, 'cow', at(104.5, 65, 7.5));
    spawnTnt(round, IN_CORNER, { fuse: 0.1 });
    await ticks(3);
    const states = [CORNER, at(107, 65, 7), at(106, 64, 7)].map((one) => stateAt(world, one));
    expect([...states, cow.present]).toEqual(['water', 'glass', 'stone', false]);
  });

  it("spares a lobby's mob, and the blocks and mobs of an arena that touches", async () => {
    const { mg, round, world, join, spawn, explode } = await range({ allowExplosions: true });
    mg.defineArena(
      'next',
      { world: 'world', ...at(114.5, 65, -9) },
      at(111, 60, -10),
      at(115, 80, 10),
    );
    const next = mg.createRound('next');
    await join('Cy', { round: next });
    const guide = spawn(mg, 'villager', { world: 'world', ...at(109.5, 65, 7.5) });
    const cow = spawn(next, 'cow', at(111.5, 65, 7.5));
    world.fill(at(110, 65, 8), at(111, 65, 8), 'glass');
    explode(round, at(110.5, 65.5, 7.5));
    expect([guide.health, cow.health]).toEqual([20, 10]);
    expect([110, 111].map((x) => stateAt(world, at(x, 65, 8)))).toEqual(['air', 'glass']);
  });
});

it('keeps the mobs and the blasts of a copy out of the original', async () => {
  const game = await range({ allowExplosions: true });
  const { mg, round, world, join, spawn, explode, ticks, ann, bob, server } = game;
  const copy = mg.createCopy('pit');
  const [cy] = await join('Cy', { round: copy });
  copy.start();
  const cow = spawn(round, 'cow', IN_CORNER);
  const zombie = spawn(copy, 'zombie', SPOT);
  explode(copy, IN_CORNER);
  await ticks(40);
  expect([ann.health, bob.health, cow.health, cy.health < 20]).toEqual([20, 20, 10, true]);
  const floors = [world, copy.world].map((one) => stateAt(one, at(106, 64, 7)));
  expect(floors).toEqual(['stone', 'air']);
  copy.end();
  await ticks(5);
  expect([zombie.present, cow.present, errorsOf(server)]).toEqual([false, true, []]);
});

describe('a mob', () => {
  it('leaves a player alone while they are away, and attacks them again afterwards', async () => {
    const { server, round, spawn, ticks, bob, annMember, collect } = await range({
      rejoinTime: 60,
    });
    const hits = collect('player:damage');
    annMember.setSpectating(true);
    await bob.disconnect();
    spawn(round, 'zombie', at(99.5, 65, 0.5));
    await ticks(20);
    expect(hits).toEqual([]);
    await server.connect('Bob');
    await ticks(20);
    expect(hits.map(({ player }) => player.name)).toEqual(['Bob']);
  });

  it('that has come to rest burns when lava reaches it', async () => {
    const { round, world, spawn, ticks, collect } = await range({ allowBlockFlow: true });
    const deaths = collect('entity:died');
    spawn(round, 'cow', IN_CORNER);
    await ticks(20);
    world.setBlock(at(107, 65, 7), 'lava');
    await ticks(80);
    expect(deaths.map(({ cause }) => cause)).toEqual(['lava']);
  });

  it.each([false, true])("stays on its owner's side when pvp changes to %s", async (pvp) => {
    const { round, spawn, ticks, annMember, ann, bob } = await range({
      pvp: !pvp,
      teamDamage: false,
    });
    const wolf = spawn(round, 'wolf', at(96.5, 65, 0.5), { owner: annMember });
    const cow = spawn(round, 'cow', at(96.5, 65, 1.5), { owner: annMember });
    round.config.set({ pvp });
    await ticks(30);
    await ann.attack(wolf);
    expect([ann.health, wolf.health, cow.health, bob.health < 20]).toEqual([20, 8, 10, pvp]);
  });

  it('does not strike a player whom an earlier blow has taken out of the round', async () => {
    const { round, spawn, ticks, bob, bobMember, annMember } = await range();
    annMember.setSpectating(true);
    const place = bob.location;
    round.on('player:damage', () => {
      bobMember.removeFromRound();
      bob.teleport(place);
    });
    for (const z of [0, 1]) spawn(round, 'zombie', at(100.5, 65, z));
    await ticks(5);
    expect([bobMember.inRound, bob.health]).toEqual([false, 20]);
  });
});

it('saves no fire of a round without a rollback, but keeps its other changes', async () => {
  const { server, world, ann } = await range({ rollback: false, allowBlockIgnite: true });
  ann.give('flint_and_steel');
  await ann.clickBlock(at(97, 64, 0));
  world.setBlock(at(98, 65, 0), 'dirt');
  await server.host.save();
  expect(stateAt(world, at(97, 65, 0))).toBe('fire');
  const restarted = (await server.crash()).world('world');
  expect([97, 98].map((x) => stateAt(restarted, at(x, 65, 0)))).toEqual(['air', 'dirt']);
});

it('removes the items that a crash has left in an arena without a rollback', async () => {
  const { server, round, drop } = await range({ rollback: false });
  drop(round, IN_CORNER, 'diamond');
  await server.host.save();
  const restarted = await server.crash();
  expect(restarted.world('world').entities).toEqual([]);
  const next = restarted.minigame('Game').createRound('pit');
  await next.addPlayer(await restarted.connect('Cy'));
  expect(restarted.world('world').entities).toEqual([]);
});

it('lets no player build inside a mob', async () => {
  const { round, world, ann, spawn } = await range({ allowBlockPlace: true });
  const keeper = spawn(round, 'villager', SPOT, { still: true });
  ann.give('stone');
  await ann.placeItem(at(97, 64, 0));
  expect(stateAt(world, at(97, 65, 0))).toBe('air');
  keeper.remove();
  await ann.placeItem(at(97, 64, 0));
  expect(stateAt(world, at(97, 65, 0))).toBe('stone');
});

it('counts lava that has hardened as placed', async () => {
  const config = { allowBlockFlow: true, allowBlockPlace: true };
  const { round, world, ann, look, ticks } = await range(config);
  world.setBlock(at(96, 65, 1), 'water');
  ann.give('lava_bucket');
  await look(ann, -90, 58);
  await ann.useItem();
  world.setBlock(at(104, 65, 7), 'water');
  world.setBlock(CORNER, 'lava');
  await ticks(20);
  const rocks = [at(96, 65, 0), CORNER, at(96, 64, 0)];
  expect(rocks.map((one) => [stateAt(world, one), round.world.wasPlaced(one)])).toEqual([
    ['obsidian', true],
    ['obsidian', true],
    ['stone', false],
  ]);
});

it('makes nothing for a wrong scope or a wrong position', async () => {
  const { round, world, spawn, spawnTnt, drop, showText } = await range();
  const makers = [
    (place, options) => spawn(round, 'cow', place, options),
    (place, options) => spawnTnt(round, place, options),
    (place, options) => drop(round, place, 'stone', options),
    (place, options) => showText(round, place, 'Hi', options),
  ];
  for (const make of makers) {
    expect(() => make(SPOT, { scope: 5 })).toThrow("An entity's scope must be a Scope, not 5.");
    for (const x of [NaN, Infinity, 1e300]) expect(() => make({ ...SPOT, x })).toThrow(/position/);
  }
  expect(() => drop(round, SPOT, 'stone', { velocty: SPOT })).toThrow('"velocity"');
  expect(() => spawn(round, 'cow', SPOT, { still: 'no' })).toThrow('still is true or false');
  expect(world.entities).toEqual([]);
});

describe('a listener in the middle of a fight', () => {
  const EVENTS = [
    'entity:damage',
    'entity:damaged',
    'entity:died',
    'player:damage',
    'block:explode',
  ];
  const DEEDS = {
    'ends the round': ({ round }) => round.end(),
    'removes every entity': ({ round }, { of }) => of(round).forEach((entity) => entity.remove()),
    'unloads the plugin': (_, { server }) => void server.engine.unregisterPlugin('Game'),
    throws() {
      throw new Error('Oops');
    },
  };

  it.each(Object.keys(DEEDS))('leaves the arena whole if it %s', async (deed) => {
    for (const name of EVENTS) {
      const game = await range({ allowExplosions: true, allowBlockFlow: true });
      const { server, round, world, spawn, spawnTnt, ticks } = game;
      const blocks = () => [MIN, MAX, at(106, 64, 7), CORNER].map((one) => stateAt(world, one));
      const before = blocks();
      let calls = 0;
      round.on(name, (event) => calls++ === 0 && DEEDS[deed](event, game));
      world.setBlock(at(104, 68, 7), 'sand');
      world.setBlock(at(108, 65, 9), 'lava');
      spawn(round, 'zombie', SPOT);
      spawn(round, 'wolf', SPOT, { team: 'red', drops: ['bone'], health: 1 });
      spawn(round, 'creeper', IN_CORNER);
      spawnTnt(round, IN_CORNER, { fuse: 0.5 });
      await ticks(30);
      if (!round.destroyed) round.end();
      await ticks(3);
      const errors = errorsOf(server).filter((message) => !message.includes('Oops'));
      expect([name, calls > 0, errors, world.entities, blocks()]).toEqual([
        name,
        true,
        [],
        [],
        before,
      ]);
    }
  });
});
