import { createTestServer } from 'arenakit/testing';
import { describe, expect, it, vi } from 'vitest';
import { positionsIn } from '../../contracts/world/bounds.js';
import {
  ABOVE,
  at,
  errorsOf,
  FLOOR,
  game,
  MAX,
  MIN,
  open,
  OUTSIDE,
  spot,
  stateAt,
} from '../../game.fixture.js';

const building = {
  config: { allowBlockBreak: true, allowBlockPlace: true, allowExplosions: true },
};
const AREA = { min: at(85, 60, -15), max: at(115, 81, 15) };
const snapshotOf = (world) =>
  JSON.stringify(Array.from(positionsIn(AREA), (p) => world.getBlock(p)));
const countOf = (world, state) =>
  [...positionsIn(AREA)].filter((p) => stateAt(world, p) === state).length;

const [CHEST, SIGN, DOOR, BED, WATER] = [0, 2, 4, 6, 8].map((z) => at(95, 65, z));

function buildArena(world) {
  world.setBlock(CHEST, {
    state: 'chest',
    data: { items: [{ type: 'minecraft:diamond', count: 5 }] },
  });
  world.setBlock(SIGN, { state: 'oak_sign', data: { lines: ['Привет', '', '', ''] } });
  world.setBlock(DOOR, 'oak_door[half=lower]');
  world.setBlock({ ...DOOR, y: 66 }, 'oak_door[half=upper]');
  world.setBlock(BED, 'red_bed[facing=east,part=foot]');
  world.setBlock({ ...BED, x: 96 }, 'red_bed[facing=east,part=head]');
  world.setBlock(WATER, 'water');
}

async function changeArena(ann, round, world) {
  ann.client.swapWithContainer(CHEST, 1, 0);
  await ann.writeSign(SIGN, ['defaced']);
  await ann.clickBlock(DOOR);
  for (const position of [CHEST, { ...DOOR, y: 66 }, BED, FLOOR]) await ann.breakBlock(position);
  await ann.placeBlock(FLOOR, 'dirt');
  await ann.placeBlock(WATER, 'dirt');
  await ann.placeBlock(ABOVE, 'iron_door');
  world.change({ cause: 'explosion', position: at(99, 64, 0), block: 'air', player: ann });
  round.world.fill(at(108, 64, 0), at(112, 66, 1), 'gold_block');
  round.world.dropItem(ABOVE, 'apple');
}

/** The same floor, played in the bounded pit or in an arena without bounds. */
async function openArena(kind, options) {
  const setup = (mg) => mg.defineArena('open', spot(100.5, 65, 0.5));
  const opened = await open({ ...building, setup }, options);
  const round = kind === 'bounded' ? opened.round : opened.mg.createRound('open');
  buildArena(opened.world);
  const before = snapshotOf(opened.world);
  const [ann] = await opened.join('Ann', { round });
  await changeArena(ann, round, opened.world);
  expect(snapshotOf(opened.world)).not.toBe(before);
  expect(opened.world.droppedItems.length).toBe(2);
  return { ...opened, round, ann, before };
}

describe.each(['bounded', 'unbounded'])('a %s arena', (kind) => {
  const ticked = (act) => async (s) => {
    await act(s);
    await s.server.advance({ ticks: 1 });
    return s.server;
  };

  it.each([
    ['its round ends', ticked(({ round }) => round.end())],
    ['its round is destroyed', ticked(({ round }) => round.destroy())],
    ['it is deleted', ticked(({ mg, round }) => mg.deleteArena(round.id))],
    ['its plugin is unloaded', ticked(({ server }) => server.engine.unregisterPlugin('Game'))],
    ['the server restarts', ({ server }) => server.restart()],
    ['the server crashes', ({ server }) => server.crash()],
    ['the server crashes and rewinds', ({ server }) => server.crash({ rewind: true })],
    [
      'the server crashes and its plugin is gone',
      async ({ server, storage }) => {
        await server.host.save();
        return createTestServer({ storage });
      },
    ],
  ])('returns to what it was when %s', async (_, act) => {
    const opened = await openArena(kind);
    const world = (await act(opened)).world('world');
    expect(snapshotOf(world)).toBe(opened.before);
    expect([world.droppedItems, await opened.storage.keys('rollback')]).toEqual([[], []]);
  });

  it('admits nobody while it is restored after its waiting round emptied', async () => {
    const { server, round, ann, before } = await openArena(kind, {
      rollbackBudget: kind === 'bounded' ? 1000 : 5,
    });
    round.removePlayer(ann);
    await server.advance({ ticks: 1 });
    expect(round.stage).toBe('waiting');
    expect(await round.addPlayer(ann)).toEqual({ ok: false, reason: 'resetting' });
    await server.advance({ seconds: 2 });
    expect(snapshotOf(server.world('world'))).toBe(before);
    expect(await round.addPlayer(ann)).toMatchObject({ ok: true });
  });

  it('is recovered even if every recovery crashes halfway, and is closed until then', async () => {
    const { server, round, before } = await openArena(kind, {
      rollbackBudget: kind === 'bounded' ? 1000 : 5,
    });
    let next = server;
    for (let crash = 0; crash < 3; crash++) {
      next = await next.crash();
      await next.advance({ ticks: 1 });
    }
    const again = next.minigame('Game').createRound(round.id);
    expect(await again.addPlayer(await next.connect('Bob'))).toEqual({
      ok: false,
      reason: 'resetting',
    });
    await next.advance({ seconds: 2 });
    expect([again.stage, snapshotOf(next.world('world'))]).toEqual(['waiting', before]);
  });

  it('is never saved changed while its record cannot be', async () => {
    const { server, storage, world, mg, round } = await open({
      setup: (m) => m.defineArena('open', spot(0, 0, 0)),
    });
    await server.host.save();
    const used = kind === 'bounded' ? round : mg.createRound('open');
    storage.failing = (collection) => collection === 'rollback';
    used.start();
    used.world.setBlock(FLOOR, 'air');
    expect(stateAt(world, FLOOR)).toBe('air');
    await expect(server.host.save()).rejects.toThrow('ENOSPC');
    const next = await server.crash({ rewind: true });
    expect(stateAt(next.world('world'), FLOOR)).toBe('stone');
  });
});

describe('a bounded arena', () => {
  it('undoes what anyone wrote, with one write to record it and none per block', async () => {
    const { server, storage, world, round, join } = await open(building);
    const before = snapshotOf(world);
    const [ann] = await join('Ann');
    world.fill(MIN, MAX, 'dirt');
    for (let x = 90; x < 100; x++) {
      await ann.breakBlock(at(x, 64, 0));
      await server.advance({ ticks: 1 });
    }
    expect(storage.count('rollback')).toBe(1);
    round.end();
    await server.advance({ ticks: 1 });
    expect(snapshotOf(world)).toBe(before);
  });

  it('is restored under a budget per tick', async () => {
    const { server, world, round } = await open({}, { rollbackBudget: 1000 });
    round.start();
    world.fill(MIN, MAX, 'dirt');
    round.end();
    const left = [];
    while (round.stage === 'resetting') {
      left.push(countOf(world, 'dirt'));
      await server.advance({ ticks: 1 });
    }
    expect(left).toEqual([9261, 8261, 7261, 6261, 5261, 4261, 3261, 2261, 1261, 261]);
  });

  it('costs nothing for the empty space in vast bounds', async () => {
    const { server, world, mg, round } = await open();
    mg.getArenaFactory('pit')
      .setMinBound(at(-1e7, -1e4, -1e7))
      .setMaxBound(at(1e7, 1e4, 1e7));
    round.start();
    world.setBlock(at(9e6, 500, -9e6), 'dirt');
    round.end();
    await server.advance({ ticks: 1 });
    expect([round.stage, stateAt(world, at(9e6, 500, -9e6))]).toEqual(['waiting', 'air']);
  });

  it('keeps its changes with rollback off', async () => {
    const { server, world, round, join } = await open({
      config: { ...building.config, rollback: false },
    });
    await (await join('Ann'))[0].breakBlock(FLOOR);
    round.end();
    await server.advance({ ticks: 1 });
    expect([round.stage, stateAt(world, FLOOR)]).toEqual(['waiting', 'air']);
  });

  it('stays closed until its record is gone, so that a crash cannot undo what is built next', async () => {
    const { server, storage, round, join } = await open();
    await join('Ann');
    const owner = await server.connect('Owner');
    storage.failing = (collection) => collection === 'rollback';
    round.end();
    await server.advance({ seconds: 2 });
    expect([round.stage, await owner.placeBlock(ABOVE, 'dirt')]).toEqual(['resetting', false]);
    expect(() => round.world.setBlock(ABOVE, 'dirt')).toThrow(/being restored/);
    storage.failing = () => false;
    await server.advance({ seconds: 1 });
    await owner.placeBlock(ABOVE, 'dirt');
    expect(stateAt((await server.crash()).world('world'), ABOVE)).toBe('dirt');
  });
});

it('a change before the first save of an arena cannot double what was just put in its chest', async () => {
  const { server, storage, world, round } = await open();
  world.setBlock(CHEST, 'chest');
  const ann = await server.connect('Ann');
  ann.give('diamond');
  await server.host.save();
  storage.failing = (collection) => collection === 'host-journal';
  ann.client.swapWithContainer(CHEST, 0, 0);
  round.start();
  round.world.setBlock(FLOOR, 'gold_block');
  await server.advance({ ticks: 1 });
  storage.failing = () => false;

  const next = await server.crash({ rewind: true });
  const inChest = next.world('world').getBlock(CHEST).data?.items ?? [];
  expect([(await next.connect('Ann')).inventory[0]?.count, inChest.filter(Boolean)]).toEqual([
    1,
    [],
  ]);
  expect(stateAt(next.world('world'), FLOOR)).toBe('stone');
});

describe('arenas without bounds', () => {
  async function shared() {
    const opened = await open(building);
    const rounds = ['a', 'b'].map((id) => {
      opened.mg.defineArena(id, spot(100, 65, 0));
      return opened.mg.createRound(id);
    });
    const [[ann], [bob]] = [
      await opened.join('Ann', { round: rounds[0] }),
      await opened.join('Bob', { round: rounds[1] }),
    ];
    return { ...opened, rounds, ann, bob };
  }

  it('protect nothing, and undo only their own changes', async () => {
    const { server, world, rounds, ann, bob } = await shared();
    const spots = [FLOOR, OUTSIDE, at(99, 64, 0)];
    await ann.breakBlock(spots[0]);
    await bob.breakBlock(spots[1]);
    await (await server.connect('Out')).breakBlock(spots[2]);
    rounds[0].end();
    await server.advance({ ticks: 1 });
    expect(spots.map((p) => stateAt(world, p))).toEqual(['stone', 'air', 'air']);
  });

  it.each([
    [0, 1],
    [1, 0],
  ])('agree on a block that both changed, ending %i then %i', async (...order) => {
    const { server, world, rounds, ann, bob } = await shared();
    await ann.breakBlock(FLOOR);
    await bob.placeBlock(FLOOR, 'dirt');
    for (const index of order) {
      rounds[index].end();
      await server.advance({ ticks: 1 });
    }
    expect(stateAt(world, FLOOR)).toBe('stone');
  });

  it('forget a block that changed twice, so that a later edit of it is kept', async () => {
    const { server, world, rounds, ann, bob } = await shared();
    await ann.breakBlock(FLOOR);
    await ann.placeBlock(FLOOR, 'dirt');
    rounds[0].end();
    await server.advance({ ticks: 1 });
    world.setBlock(FLOOR, 'gold_block');
    await bob.breakBlock(FLOOR);
    rounds[1].end();
    await server.advance({ ticks: 1 });
    expect(stateAt(world, FLOOR)).toBe('gold_block');
  });

  it('are not undone unrecorded by a bounded arena whose first join failed', async () => {
    const opened = await open(building, { rollbackBudget: 200 });
    const { server, storage, world, mg, round, join } = opened;
    mg.defineArena('a', spot(100, 65, 0));
    const boundless = mg.createRound('a');
    const [ann] = await join('Ann', { round: boundless });
    const bob = await server.connect('Bob');
    await ann.breakBlock(FLOOR);
    storage.failing = (collection) => collection === 'host-journal';
    expect(await round.addPlayer(bob)).toEqual({ ok: false, reason: 'save-failed' });
    storage.failing = () => false;
    boundless.end();
    for (let tick = 0; tick < 60; tick++) {
      await server.advance({ ticks: 1 });
      // A crash now would have to find the block right, or a record of it.
      const recorded = (await storage.keys('rollback')).length > 0;
      expect(recorded || stateAt(world, FLOOR) === 'stone', `tick ${tick}`).toBe(true);
    }
  });

  it("leave nothing in a bounded arena's baseline, and cannot reach it while it is in use", async () => {
    const { server, world, round, rounds, ann, join } = await shared();
    await ann.breakBlock(FLOOR);
    await join('Cy');
    expect(await ann.breakBlock(at(99, 64, 0))).toBe(false);
    expect(() => rounds[0].world.setBlock(ABOVE, 'dirt')).toThrow(
      /arena "pit", which another round is using/,
    );
    for (const ending of [rounds[0], round]) {
      ending.end();
      await server.advance({ ticks: 1 });
    }
    expect(stateAt(world, FLOOR)).toBe('stone');
  });

  it('restore the rest when one block fails, report it, and try again', async () => {
    const { server, storage, world, rounds, ann } = await shared();
    await ann.breakBlock(FLOOR);
    await ann.breakBlock(OUTSIDE);
    vi.spyOn(server.host.getWorld('world'), 'setBlock').mockImplementationOnce(() => {
      throw new Error('chunk not loaded');
    });
    rounds[0].end();
    await server.advance({ ticks: 1 });
    expect([rounds[0].stage, stateAt(world, FLOOR), stateAt(world, OUTSIDE)]).toEqual([
      'resetting',
      'air',
      'stone',
    ]);
    expect(errorsOf(server)).toEqual([
      expect.stringMatching(/"game\/a" could not be restored: chunk not loaded/),
    ]);
    expect(await storage.keys('rollback')).toContain('game/a/1');
    await server.advance({ seconds: 10 });
    expect([rounds[0].stage, stateAt(world, FLOOR)]).toEqual(['waiting', 'stone']);
  });

  it('put back at most 2,000 blocks a tick, and all that are left at a shutdown', async () => {
    const { server, world, rounds } = await shared();
    const dirt = () => snapshotOf(world).split('minecraft:dirt').length - 1;
    rounds[0].world.fill(MIN, MAX, 'dirt');
    const changed = dirt();
    rounds[0].end();
    await server.advance({ ticks: 2 });
    expect(changed - dirt()).toBe(4000);
    await server.stop();
    expect(dirt()).toBe(0);
  });

  it('log a long round in small documents', async () => {
    const { server, storage, world, rounds } = await shared();
    const before = snapshotOf(world);
    rounds[0].world.fill(MIN, MAX, 'dirt');
    await server.advance({ ticks: 1 });
    const written = storage.count('rollback');
    rounds[0].world.setBlock(OUTSIDE, 'dirt');
    await server.advance({ ticks: 1 });
    expect([written, storage.count('rollback') - written]).toEqual([2 + 10, 1]);
    expect(snapshotOf((await server.crash()).world('world'))).toBe(before);
  });
});

describe('a rollback record', () => {
  it('waits for a missing world', async () => {
    const { storage } = await open();
    const originals = [{ position: FLOOR, block: { state: 'minecraft:stone' } }];
    await storage.write('rollback', 'x/y/1', {
      version: 1,
      data: { plugin: 'x', arena: 'y', world: 'gone', originals },
    });
    const server = await (await createTestServer({ storage, log: () => {} })).restart();
    expect(server.logs[0].message).toBe('rollback/x/y/1 waits for world "gone", which is missing.');
    const world = server.world('gone');
    await server.advance({ ticks: 1 });
    expect([stateAt(world, FLOOR), await storage.keys('rollback')]).toEqual(['stone', []]);
  });

  it('that cannot be read keeps its arena closed', async () => {
    const { storage } = await open();
    await storage.write('rollback', 'game/pit/1', { version: 1, data: 'torn' });
    const server = await createTestServer({ storage, plugins: [game()], log: () => {} });
    await server.advance({ seconds: 1 });
    expect(server.minigame('Game').createRound('pit').stage).toBe('resetting');
    expect(errorsOf(server)).toEqual([
      expect.stringMatching(/^Cannot read rollback\/game\/pit\/1: it is damaged/),
    ]);
  });
});
