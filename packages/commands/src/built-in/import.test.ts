import { mapOf } from '@arenakit/test-support/game-map';
import { i18n } from 'arenakit';
import { teams } from 'arenakit/match';
import { describe, expect, it, vi } from 'vitest';
import { createCommands } from '../feature.js';
import { answer, scene } from '../scene.fixture.js';

const at = (x: number, y = 11) => ({ x, y, z: 0.5 });
const ISLES = mapOf({ '-20 10 0': 'red_wool', '0 10 0': 'stone', '20 10 0': 'blue_wool' });
const LAYOUT = {
  teams: [
    { id: 'sharks', color: 'dark blue', spawns: [at(20.5), at(19.5)] },
    { id: 'red-team', spawns: [at(-19.5), at(-500)] },
  ],
  spawns: [],
  warnings: [],
};
const MAPS = {
  'Twin Isles': { ...ISLES, layout: LAYOUT, warnings: ['These were left out: <red> (2).'] },
  bare: { ...ISLES, spawn: at(20.5, 15) },
  lost: { ...ISLES, spawn: at(900) },
  tower: mapOf({ '0 400 0': 'stone' }),
};

async function withMaps({ hasTeams = true } = {}) {
  const load = vi.fn(async (name) => MAPS[name] ?? Promise.reject(new Error('It is damaged.')));
  const maps = { names: () => [...Object.keys(MAPS), 'broken', '§4'], load };
  const setup = (mg) =>
    hasTeams && mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
  const features = [i18n, createCommands({ maps })];
  return { ...(await scene({ setup, config: { minPlayers: 2 } }, { features })), load };
}

describe('arena import', () => {
  it("gives the map's spawns to the game's teams, and takes the admin there", async () => {
    const { admin, mg, complete } = await withMaps();
    expect(complete(admin, 'game arena import t')).toEqual(['"Twin Isles"', 'tower']);
    expect(await answer(admin, '/game arena import twin isles.zip')).toEqual([
      'Importing Twin Isles: 0%',
      'Imported Twin Isles, from -20 10 0 to 20 10 0. Blocks: 3',
      'These were left out: <red> (2).',
      'Spawns that are outside the map were left out: 1',
      'Spawns that came with the map: 3',
      'The team red has the spawns of red-team.',
      'The team blue has the spawns of sharks.',
      'You are in Twin Isles. To go back, type /game arena visit',
      expect.stringContaining('ready'),
    ]);
    const { spawns, data } = mg.requireArena('twin isles');
    expect(spawns.map(({ x }) => x)).toEqual([-19.5, 20.5, 19.5]);
    expect(data).toEqual({ teamSpawns: { red: [0], blue: [1, 2] } });
    expect(admin.location).toMatchObject({ world: 'game/twin isles', x: -19.5 });
  });

  it('keeps each spawn with its team while spawns are added and removed', async () => {
    const { admin, mg } = await withMaps();
    await admin.command('/game arena import twin isles pit');
    expect(String(await answer(admin, '/game arena spawn remove pit 1'))).toContain('team red');
    expect(await answer(admin, '/game arena spawn pit')).toContain('It belongs to the team red.');
    await admin.command('/game arena spawn remove pit 1');
    expect(mg.requireArena('pit').data.teamSpawns).toEqual({ red: [2], blue: [0, 1] });
  });

  it('uses the spawns of all teams in a game without teams, also from the console', async () => {
    const { onConsole, mg } = await withMaps({ hasTeams: false });
    await onConsole('game arena import twin isles');
    expect(mg.arenas).toMatchObject([{ spawns: [at(20.5), at(-19.5), at(19.5)], data: {} }]);
  });

  it("guesses a spawn on the ground, which the admin's first spawn replaces", async () => {
    const { admin, mg } = await withMaps();
    await admin.command('/game arena import lost');
    expect(admin.location).toMatchObject(at(0.5));
    expect(String(await answer(admin, '/game arena import bare'))).toContain('arena spawn bare');
    expect(admin.location).toMatchObject(at(20.5));
    for (const x of [-19.5, 0.5]) {
      admin.teleport(at(x));
      await admin.command('/game arena spawn bare');
    }
    expect(mg.requireArena('bare').spawns).toMatchObject([at(-19.5), at(0.5)]);
    expect(mg.requireArena('bare').data).toEqual({});
  });

  it('shows progress while a long import runs, and refuses a second one of that name', async () => {
    const { admin, server, load, mg } = await withMaps();
    let finish;
    load.mockImplementationOnce((_, { onProgress }) => {
      onProgress(0.5);
      return new Promise((resolve) => (finish = resolve));
    });
    const sender = { name: 'Owner', locale: 'en', hasPermission: () => true };
    const sendMessage = (text) => admin.sendMessage(text);
    server.engine.commands.run({ ...sender, sendMessage }, 'game arena import bare');
    for (let tick = 0; tick < 40; tick++) server.host.tick();
    expect(admin.messages.at(-1)).toBe('Importing bare: 35%');
    server.engine.commands.run({ ...sender, sendMessage }, 'game arena import lost bare');
    finish(MAPS.bare);
    await server.advance({ seconds: 5 });
    expect(admin.messages.filter((line) => /exists already|Importing/.test(line))).toHaveLength(3);
    expect(mg.arenas).toHaveLength(1);
  });

  it('leaves the admin in a round that they have joined meanwhile', async () => {
    const { admin, ann, server, load, mg, onConsole } = await withMaps();
    await onConsole('game arena import twin isles');
    let finish;
    load.mockImplementationOnce(() => new Promise((resolve) => (finish = resolve)));
    server.engine.commands.run(admin, 'game arena import bare');
    await Promise.all([mg.join(admin, 'twin isles'), mg.join(ann, 'twin isles')]);
    finish(MAPS.bare);
    await server.advance({ seconds: 1 });
    expect(mg.arenas).toHaveLength(2);
    expect(mg.getRound('twin isles').players).toHaveLength(2);
    expect(admin.location.world).toBe('game/twin isles');
  });

  it('says why nothing was imported, and never passes a path on', async () => {
    const { admin, ann, mg, load } = await withMaps();
    const reply = async (line) => (await answer(admin, `/game arena import ${line}`)).join(' ');
    expect(await reply('../../secret')).toContain('There is no map "../../secret"');
    expect(await reply('§4')).toContain("cannot have this map's name");
    expect(String(await answer(ann, '/game arena import bare'))).toContain('game.arena.import');
    expect(load).not.toHaveBeenCalled();
    expect(await reply('broken')).toContain('Nothing was imported. It is damaged.');
    expect(await reply('tower')).toContain('height 400');
    expect(mg.arenas).toEqual([]);
    const bare = await scene();
    expect(String(await answer(bare.admin, '/game arena import x'))).toContain('has no maps');
  });
});

describe('arena visit', () => {
  it('keeps a visitor safe in a template, and takes them back', async () => {
    const { admin, mg, server, onConsole } = await withMaps();
    await onConsole('game arena import bare');
    await admin.command('/game arena visit bare');
    admin.hurt(5);
    admin.teleport(at(5, -20));
    await server.advance({ seconds: 1 });
    expect([admin.health, admin.location]).toMatchObject([20, at(20.5)]);
    await admin.command('/game arena visit');
    admin.hurt(5);
    expect([admin.health, admin.location.world]).toEqual([15, 'world']);
    await mg.join(admin, 'bare');
    expect(await answer(admin, '/game arena visit')).toEqual(['Leave your round first.']);
  });
});

it("pastes a world with its spawn at the admin's feet, or at a corner", async () => {
  const { admin, server } = await withMaps();
  expect(await answer(admin, '/game arena paste bare')).toEqual([
    'Pasted from -40 60 0 to 0 60 0.',
  ]);
  expect(await answer(admin, '/game arena paste twin isles 100 70 0')).toHaveLength(2);
  expect(server.world('world').getBlock({ x: 140, y: 70, z: 0 }).state).toBe('minecraft:blue_wool');
});
