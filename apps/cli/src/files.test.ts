import { ownerFilesIn } from 'arenakit/files';
import { openFileStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { toLegacy } from 'arenakit/text';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { fileWith, folderWith, NO_SHARED, SHARED } from '@arenakit/test-support/folder';
import { createProgram } from './program.js';
import { serve } from './serve/process.fixture.js';

async function arenakit(...args) {
  const lines = [];
  const spies = ['log', 'error'].map((name) =>
    vi.spyOn(console, name).mockImplementation((line) => lines.push(line)),
  );
  try {
    await createProgram().parseAsync(args, { from: 'user' });
    return { code: process.exitCode ?? 0, lines };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

const contentsOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.(json|yml|properties)$/.test(name))
    .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

async function serverOn(data) {
  const storage = await openFileStorage(data);
  const plugins = [{ name: 'Old', config: { minPlayers: 9 }, setup() {} }];
  const server = await createTestServer({ storage, plugins, ownerFiles: ownerFilesIn(data) });
  onTestFinished(() => server.stop().then(() => storage.close()));
  return { server, mg: server.minigame('Old') };
}

describe('arenakit check', () => {
  it('converts a file with --fix, and says so', async () => {
    const file = fileWith('en.yml', "a: '&c%player%' # Note");
    expect(await arenakit('check', file, '--fix', '--strict')).toEqual({
      code: 0,
      lines: [`${file}: fixed`, `${file}: ok (locale)`],
    });
    expect(readFileSync(file, 'utf8')).toBe("a: '<red>{{player}}' # Note");
  });

  it('prints each problem with its place, and fails on errors, or on warnings if strict', async () => {
    const bad = fileWith('config.yml', '\npvp: perhaps');
    const odd = fileWith('en.yml', 'a: 1\na: 2');
    expect(await arenakit('check', bad, odd)).toEqual({
      code: 1,
      lines: [
        `${bad}:2: error: pvp: Expected true or false, but found "perhaps".`,
        `${odd}:2: warning: "a" is on line 1 too. This one counts.`,
        `${odd}: ok (locale, 1 warning)`,
      ],
    });
    expect((await arenakit('check', odd)).code).toBe(0);
    expect((await arenakit('check', odd, '--strict')).code).toBe(1);
  });

  it('prints what it understood as JSON, against a game if one is named', async () => {
    const path = fileWith('words.yml', 'fel: Oops');
    const { lines } = await arenakit(
      'check',
      path,
      '--json',
      '--as',
      'locale',
      '--plugin',
      'spleef',
    );
    expect(JSON.parse(lines.join(''))).toMatchObject([
      {
        ok: true,
        value: { fel: 'Oops' },
        problems: [{ line: 1, message: expect.stringContaining('"fell"') }],
      },
    ]);
  });
});

describe('arenakit import', () => {
  const spawn = (x) => `{x: ${x}, y: 65, z: 0}`;
  const sign = (x, arena, more) => `{world: world, x: ${x}, y: 66, z: 4, arena: ${arena}, ${more}}`;
  const OLD = {
    'arenas.yml': [
      `Pit: {world: far, spawns: {0: ${spawn(1)}, 1: ${spawn(50)}}, minX: 0, minY: 0, minZ: 0, maxX: 9, maxY: 99, maxZ: 9}`,
      `broken: {world: far, spawns: {0: ${spawn('here')}}}`,
      `PIT: {world: far, spawns: {0: ${spawn(2)}}}`,
    ].join('\r\n'),
    'lobbies.yml': [
      `0: ${sign(0, 'pit', 'type: STATUS')}`,
      `1: ${sign(1, 'gone', 'type: STATUS')}`,
      `2: ${sign(2, 'pit', 'type: PLAYERS, number: 0')}`,
    ].join('\n'),
    'locales/enUS.properties': 'usage=&cType /join <red> %1\nlobby.waiting=OPEN',
    'locales/deDE.properties': 'a=b\nc=\\u00',
    'config.yml': 'own: true',
  };

  it('says what it took and skipped, leaves its source alone, and is safe to repeat', async () => {
    const source = folderWith(OLD);
    const data = folderWith();
    const before = contentsOf(source);
    const run = async () =>
      (await arenakit('import', source, '--plugin', 'Old', '--data', data)).lines;
    expect(await run()).toEqual(
      [
        /^Took +Arena "Pit": 1 spawn in "far", bounds\./,
        /^Took +Sign at 0,66,4 in "world": status of "Pit"/,
        /^Took +Locale en-US: 3 messages/,
        /^Skipped .*arenas\.yml:2: broken\.spawns\.0\.x: Expected a number/,
        /^Skipped .*arenas\.yml:3: The arena "PIT" is on line 1 already/,
        /^Skipped .*lobbies\.yml:3: 2: A players sign needs a number/,
        /^Skipped .*deDE\.properties:2: /,
        /^Skipped Sign at 1,66,4 .* "gone" does not exist/,
        /^Skipped "config\.yml"/,
        /^Note .*arenas\.yml:1: Pit: The spawn at 50,65,0 is outside/,
        /^Note +The world "far" did not exist/,
        /^Imported 3 for Old into .* skipped 6/,
      ].map((line) => expect.stringMatching(line)),
    );
    const imported = contentsOf(data);
    expect((await run()).at(-1)).toMatch(/^Imported 0 /);
    expect(contentsOf(data)).toEqual(imported);
    expect(contentsOf(source)).toEqual(before);

    const { server, mg } = await serverOn(data);
    expect(toLegacy(mg.locale.format('usage', ['x']))).toBe('§cType /join <red> x');
    expect(server.world('world').getSign({ x: 0, y: 66, z: 4 })).toEqual([
      'Pit',
      '0/32',
      'OPEN',
      '',
    ]);
  });

  it('writes nothing if its source cannot be read, or would be written to', async () => {
    const data = folderWith({ 'plugins/old/arenas.yml': '' });
    const run = (source, into = data) =>
      arenakit('import', source, '--plugin', 'Old', '--data', into);
    await expect(run(folderWith({ ...OLD, 'lobbies.yml': 'a: [' }))).rejects.toThrow(
      'lobbies.yml:1: ',
    );
    await expect(run(folderWith())).rejects.toThrow("not an MGLib plugin's folder");
    await expect(run(join(data, 'plugins/old'))).rejects.toThrow('its source');
    expect(readdirSync(data)).toEqual(['plugins']);
  });

  it("turns MGLib's folder into arenas and signs that work", async ({ skip }) => {
    skip(...NO_SHARED);
    const data = folderWith();
    await arenakit(
      'import',
      join(SHARED, 'mglib-plugin-folder'),
      '--plugin',
      'Old',
      '--data',
      data,
    );
    const { server, mg } = await serverOn(data);
    expect(mg.getArena('snowpit')).toMatchObject({
      displayName: 'SnowPit',
      spawns: [
        { x: 10, yaw: 90 },
        { x: 18, pitch: 12.5, yaw: -180 },
      ],
      bounds: { min: { x: 4, y: 58, z: -26 }, max: { x: 24, y: 80, z: -6 } },
    });
    expect(mg.getArena('snowpit').data).toEqual({ floor: { material: 'SNOW_BLOCK', layers: 2 } });
    await (await server.connect('Ann')).clickBlock({ x: 0, y: 66, z: 4 });
    await server.advance({ ticks: 1 });
    expect(server.world('world').getSign({ x: 1, y: 66, z: 4 })).toEqual(['Ann', '', '', '']);
    expect((await mg.join(await server.connect('Bo'), 'meadow')).ok).toBe(true);
  });
});

describe('arenakit serve', () => {
  it("obeys an owner's config and messages", async () => {
    const data = folderWith({
      'plugins/spleef/config.yml': 'maxPlayers: 5',
      'plugins/spleef/locales/en.yml': 'arenakit.stage.waiting: OPEN',
    });
    await (await serve([], { data })).type('spleef list', 'Pit OPEN 0/5');
  });
});
