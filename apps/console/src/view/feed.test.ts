import { definePlugin, Stage, type Plugin } from '@arenakit/core';
import { createTestServer, type TestServer } from '@arenakit/testing';
import spleef, { brain } from 'arenakit/spleef';
import { expect, test, vi } from 'vitest';
import { PIT, plain, shownAt } from '../scene.fixture.js';
import { ViewFeed } from './feed.js';
import { applyUpdate, EMPTY_STATE, HISTORY_LIMITS, type ConsoleState } from './state.js';

const SPAWN = { world: 'world', x: 0.5, y: 65, z: 0.5 };

function viewerOf({ engine, host }: TestServer): { feed: ViewFeed; look: () => ConsoleState } {
  const feed = new ViewFeed({ engine, host });
  let state = EMPTY_STATE;
  function look(): ConsoleState {
    feed.refresh();
    return (state = applyUpdate(state, JSON.parse(JSON.stringify(feed.take()))));
  }
  return { feed, look };
}

const serve = (plugin: Plugin = spleef as Plugin, more = {}): Promise<TestServer> =>
  createTestServer({ plugins: [plugin], seed: 1, ...more });

const withArenas = (count: number): Plugin =>
  definePlugin({
    name: 'Many/Maps',
    config: { minPlayers: 2 },
    setup(mg) {
      for (let i = 0; i < count; i++) mg.defineArena(`Map ${i}`, { ...SPAWN, x: i * 50 });
    },
  });

test('the first update is a snapshot: the arena, its blocks and its signs', async () => {
  const state = viewerOf(await serve()).look();
  expect(state.list.rows).toMatchObject([{ key: PIT, name: 'Pit', stage: 'waiting', limit: 8 }]);
  expect(state.round?.spawns).toHaveLength(8);
  expect(state.round?.bounds?.min).toEqual({ x: 91, y: 58, z: -9 });
  expect([90, 91, 92].map((x) => shownAt(state, x, 0))).toEqual([undefined, 'glass', 'snow_block']);
  expect(state.signs[0]?.lines.map(plain)).toEqual(['Pit', '0/8', 'WAITING', '']);
  expect(state.signs[0]?.lines[0]).toEqual([{ text: 'Pit', color: 'dark_red' }]);
});

test('through a whole round, changes add up to what a new snapshot shows', async () => {
  const server = await serve();
  const { look } = viewerOf(server);
  for (const name of ['Aspen', 'Birch', 'Cedar']) server.addBot('Spleef', { name, brain });
  const essence = ({ cells, ...state }: ConsoleState): object => ({
    ...state,
    log: [],
    cells: cells.flatMap((cell, index) => (cell ? `${index} ${cell[0]} ${cell[1]}` : [])),
  });
  for (let step = 0; step < 60; step++) {
    const fresh = viewerOf(server);
    expect(essence(look())).toEqual(essence(fresh.look()));
    fresh.feed.close();
    await server.advance({ ticks: 17 });
  }
  expect(look().log.map(({ event }) => event)).toContain('arena:restored');
});

test('when nothing has happened, an update has only the tick', async () => {
  const server = await serve();
  const { feed, look } = viewerOf(server);
  look();
  await server.advance({ seconds: 1 });
  expect(JSON.stringify(feed.take())).toBe('{"set":{"tick":20}}');
});

test('a rollback shows slice by slice', async () => {
  const server = await serve(undefined, { rollbackBudget: 600 });
  const { look } = viewerOf(server);
  const round = server.minigame('Spleef').createRound('pit');
  await round.addPlayer(await server.connect('Ann'));
  round.world.fill({ x: 92, y: 64, z: -8 }, { x: 108, y: 64, z: 8 }, 'air');
  expect(shownAt(look(), 100, 0)).toBeUndefined();
  round.end();
  const restored = new Set<number>();
  while (round.phase === Stage.RESETTING) {
    await server.advance({ ticks: 1 });
    restored.add(look().cells.filter((cell) => cell?.[2] !== undefined).length);
  }
  expect(restored.size).toBeGreaterThan(2);
  expect(Math.max(...restored)).toBe(17 * 17);
});

test('the map sees under a roof, or shows it', async () => {
  const server = await serve();
  const { feed, look } = viewerOf(server);
  server.world('world').setBlock({ x: 100, y: 72, z: 0 }, 'oak_log[axis=x]');
  expect(shownAt(look(), 100, 0)).toBe('snow_block');
  feed.watch({ ceiling: 76 });
  expect(shownAt(look(), 100, 0)).toBe('oak_log');
});

test('a huge arena has a map of bounded size', async () => {
  const server = await serve(withArenas(0));
  const corner = (by: number): typeof SPAWN => ({ ...SPAWN, x: by, z: by });
  server.engine.minigames[0]!.createArena('Vast', SPAWN, corner(-1e6), corner(1e6));
  expect(viewerOf(server).look().frame).toMatchObject({ width: 256, depth: 256 });
});

test('of many rounds one page is described, and none is looked at again at each tick', async () => {
  const server = await serve(withArenas(1000));
  const mg = server.engine.minigames[0]!;
  const { feed, look } = viewerOf(server);
  expect(look().list).toMatchObject({ matches: 1000, pages: 34, rows: { length: 30 } });

  const spies = [vi.spyOn(mg, 'arenas', 'get'), vi.spyOn(mg, 'rounds', 'get')];
  const lookups = vi.spyOn(mg, 'getArena');
  mg.deleteArena('Map 0');
  await server.advance({ ticks: 1 });
  expect(look().list.rows[0]?.name).toBe('Map 1');
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  expect(lookups.mock.calls.length).toBeLessThan(50);

  feed.watch({ page: 99 });
  expect(look().list).toMatchObject({ page: 33, rows: { length: 9 } });
  feed.watch({ search: ' MAP 99' });
  expect(look().list.matches).toBe(11);
  feed.watch({ inUse: true });
  expect(look().list.matches).toBe(0);
  await mg.join(await server.connect('Ann'), 'Map 500');
  const [row] = look().list.rows;
  feed.watch({ round: row?.key });
  expect(look().round).toMatchObject({ name: 'Map 500', members: [{ name: 'Ann' }] });
});

test('it follows a plugin through a reload and an unload', async () => {
  const server = await serve();
  const { look } = viewerOf(server);
  look();
  const mg = await server.engine.reloadPlugin('Spleef');
  await mg.join(await server.connect('Ann'), 'pit');
  expect(look().signs[1]?.lines.map(plain)).toContain('Ann');
  mg.lobby.addSign({ ...SPAWN, x: 4 }, { arena: 'pit' });
  expect(look().signs).toHaveLength(4);
  await server.engine.unregisterPlugin('Spleef');
  expect(look()).toMatchObject({ list: { rows: [] }, round: null, frame: null, signs: [] });
});

test("the log has the watched round's events, or on request everyone's", async () => {
  const server = await serve(withArenas(2));
  const mg = server.engine.minigames[0]!;
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  const { feed, look } = viewerOf(server);
  const logged = (): string[] => look().log.map(({ event, details }) => `${event} ${details}`);
  look();
  await mg.join(ann, 'Map 0');
  await mg.join(bob, 'Map 1');
  expect(logged()).toEqual(['round:created ', 'player:joined Ann']);
  feed.watch({ allEvents: true });
  mg.on('player:chat', ({ cancel }) => cancel());
  await bob.chat('<red>hi');
  expect(logged().at(-1)).toBe('player:chat cancelled · Bob · message: <red>hi');
});

test('what waits for a viewer who takes nothing is bounded', async () => {
  const server = await serve();
  const { feed, look } = viewerOf(server);
  const ann = await server.connect('Ann');
  look();
  for (let i = 0; i < 3000; i++) {
    server.world('world').setBlock({ x: 100, y: 64, z: 0 }, i % 2 ? 'stone' : 'dirt');
    server.engine.minigames[0]!.emit('noise' as never, { ann, i } as never);
  }
  const { cells, log } = feed.take();
  expect(cells).toEqual([[expect.any(Number), ['stone', 64]]]);
  expect(log).toHaveLength(HISTORY_LIMITS.log);
  expect(log?.at(-1)?.details).toBe('ann: Ann · i: 2999');
});

test('copies come and go, each with a map of its own world', async () => {
  const server = await serve();
  const { feed, look } = viewerOf(server);
  look();
  const copy = server.minigame('Spleef').createCopy('pit');
  await copy.addPlayer(await server.connect('Ann'));
  copy.world.setBlock({ x: 100, y: 64, z: 0 }, 'red_wool');
  const { rows } = look().list;
  expect(rows.map(({ name }) => name)).toEqual(['Pit', 'Pit #1']);
  feed.watch({ round: rows[1]?.key });
  expect(look().round).toMatchObject({ editable: false, members: [{ name: 'Ann' }] });
  expect(shownAt(look(), 100, 0)).toBe('red_wool');
  copy.end();
  await server.advance({ ticks: 5 });
  expect(look()).toMatchObject({ list: { matches: 1 }, round: { key: PIT, editable: true } });
  expect(shownAt(look(), 100, 0)).toBe('snow_block');
});
