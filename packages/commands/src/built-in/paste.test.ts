import { i18n, pasteSchematic, type Schematic } from 'arenakit';
import { describe, expect, it, vi } from 'vitest';
import { createCommands } from '../feature.js';
import { answer, defineArenaAt, game, scene, spot } from '../scene.fixture.js';

const palette = ['stone', 'air', 'structure_void'].map((type) => ({ state: `minecraft:${type}` }));

function stone(width: number, height: number, length: number): Schematic {
  const blocks = new Array(width * height * length).fill(0);
  return { width, height, length, offset: { x: 2, y: -1, z: 0 }, palette, blocks };
}

const MAPS: Record<string, Schematic> = {
  'Small Hut': { ...stone(2, 1, 3), unknownBlocks: { 'minecraft:gizmo': 2 } },
  castle: stone(40, 40, 40),
};

async function withMaps() {
  const load = vi.fn(async (name) => MAPS[name] ?? Promise.reject(new Error('It is <damaged>.')));
  const schematics = { names: () => [...Object.keys(MAPS), 'broken'], load };
  const around = await scene(
    { setup: (mg) => defineArenaAt(mg, 'Pit', 100) },
    { features: [i18n, createCommands({ schematics })] },
  );
  const world = around.server.world('world');
  const isStone = (x, y, z) => world.getBlock({ x, y, z }).state === 'minecraft:stone';
  return { ...around, load, isStone };
}

describe('arena paste', () => {
  it('puts a map around the admin as it was around its author, and names the blocks that are lacking', async () => {
    const { admin, isStone, complete } = await withMaps();
    expect(complete(admin, 'game arena paste s')).toEqual(['"Small Hut"']);
    expect(await answer(admin, '/game arena paste small hut.schem')).toEqual([
      'Pasted from 2 64 0 to 3 64 2.',
      'Minecraft 26.1 lacks these blocks: minecraft:gizmo (2)',
    ]);
    expect([isStone(2, 64, 0), isStone(3, 64, 2), isStone(4, 64, 2)]).toEqual([true, true, false]);
  });

  it('spreads a large map over ticks, keeps players out meanwhile, and has saved it when it says so', async () => {
    const { admin, ann, server, isStone } = await withMaps();
    expect(await answer(admin, '/game arena paste castle 80 60 -20')).toEqual(['Pasting…']);
    expect([isStone(80, 60, -20), isStone(119, 99, 19)]).toEqual([true, false]);
    expect(await answer(ann, '/game join pit')).toEqual(['You cannot join this round now.']);

    await server.advance({ ticks: 3 });
    expect(admin.messages.at(-1)).toBe('Pasted from 80 60 -20 to 119 99 19.');
    expect(await answer(ann, '/game join pit')).toEqual([]);
    const next = await server.crash({ rewind: true });
    expect(next.world('world').getBlock(spot(119, 99, 19)).state).toBe('minecraft:stone');
  });

  it('stays out of an arena that is in use, whichever plugin has it', async () => {
    const { admin, ann, server, isStone } = await withMaps();
    const other = await server.engine.registerPlugin(
      game({ name: 'Other', setup: (mg) => defineArenaAt(mg, 'Ring', 200) }),
    );
    await other.join(ann, 'ring');
    expect(await answer(admin, '/game arena paste small hut 189 60 0')).toEqual([
      'That would reach into Ring, which is in use. Wait, or stop its round.',
    ]);
    expect(isStone(189, 60, 0)).toBe(false);
    await admin.command('/game arena paste small hut 188 60 0');
    expect(isStone(189, 60, 0)).toBe(true);
  });

  it('does not claim to be complete when a rollback has crossed it', async () => {
    const { admin, server } = await withMaps();
    await admin.command('/game arena paste castle 80 60 -20');
    expect(String(await answer(admin, '/game start pit'))).toContain('did not start');
    await server.advance({ seconds: 1 });
    expect(admin.messages.at(-1)).toContain('interrupted');
  });

  it('stops when its plugin is unloaded, and says that it is incomplete', async () => {
    const { admin, server, isStone } = await withMaps();
    await admin.command('/game arena paste castle 0 0 0');
    await server.engine.unregisterPlugin('Game');
    await server.advance({ seconds: 1 });
    expect(admin.messages.at(-1)).toContain('interrupted');
    expect(isStone(39, 39, 39)).toBe(false);
  });

  it('hands the source only names that it listed', async () => {
    const { admin, load } = await withMaps();
    expect(await answer(admin, '/game arena paste ../../secret')).toEqual([
      'There is no schematic "../../secret". There are: Small Hut, castle, broken.',
    ]);
    expect(load).not.toHaveBeenCalled();
  });

  it('says why nothing was pasted', async () => {
    const { admin, onConsole } = await withMaps();
    expect(await answer(admin, '/game arena paste broken')).toEqual([
      'Nothing was pasted. It is <damaged>.',
    ]);
    expect(String(await answer(admin, '/game arena paste castle 0 300 0'))).toContain('300 to 339');
    expect(String(await onConsole('game arena paste castle'))).toContain('stands nowhere');
    const bare = await scene();
    expect(String(await answer(bare.admin, '/game arena paste castle'))).toContain('no schematics');
  });
});

describe('pasteSchematic', () => {
  it('writes air unless told to skip it, and never a structure void', async () => {
    const world = (await scene()).server.world('world');
    const row = { ...stone(3, 1, 1), blocks: [0, 1, 2] };
    const types = () => [0, 1, 2].map((x) => world.getBlock({ x, y: 0, z: 0 }).state.slice(10));
    world.fill(spot(0, 0, 0), spot(2, 0, 0), 'dirt');
    pasteSchematic(world, row, spot(0, 0, 0), { skipAir: true });
    expect(types()).toEqual(['stone', 'dirt', 'dirt']);
    expect(pasteSchematic(world, row, spot(0.9, 0, 0)).max).toEqual({ x: 2, y: 0, z: 0 });
    expect(types()).toEqual(['stone', 'air', 'dirt']);
    expect(() => pasteSchematic(world, Promise.resolve(row), spot(0, 0, 0))).toThrow(
      'Did you await',
    );
  });
});
