import { briefly, folderWith } from '@arenakit/test-support/folder';
import { createTestServer } from 'arenakit/testing';
import { zipSync } from 'fflate';
import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkPath, loadPlugin, mapsIn } from '../index.js';
import { chunk, region } from './worlds.fixture.js';

const REGION = region(chunk(4189, { '1 64 1': 'stone', '5 64 1': 'gizmo' }));
const MAP_JSON = Buffer.from('{ "spawns": [{ "coords": "1.5, 65, 1.5" }] }');
const ZIP = zipSync({ 'Isle/region/r.0.0.mca': REGION, 'Isle/map.json': MAP_JSON });

it('offers the zips, files and folders of one folder, and nothing outside it', async () => {
  const root = folderWith({
    'maps/Isle.zip': ZIP,
    'maps/pit/region/r.0.0.mca': REGION,
    'maps/pit.zip': ZIP,
    'maps/notes.txt': '',
    'secret.zip': ZIP,
  });
  symlinkSync(join(root, 'secret.zip'), join(root, 'maps/link.zip'));
  const maps = mapsIn(join(root, 'maps'));
  expect(maps.names()).toEqual(['Isle', 'pit', 'pit.zip']);
  expect(await maps.load('Isle')).toMatchObject({ blockCount: 2, layout: { spawns: [{ y: 65 }] } });
  for (const name of ['../secret', '../secret.zip', 'link', join(root, 'secret.zip')]) {
    await expect(maps.load(name)).rejects.toThrow('There is no map');
  }
  expect(mapsIn(join(root, 'absent')).names()).toEqual([]);
});

it('checks the maps of a data folder, and a map of any name that is named directly', async () => {
  const root = folderWith({
    'backup.zip': ZIP,
    download: ZIP,
    'maps/bad.zip': 'PK',
    'maps/isle.zip': ZIP,
    'new/dimensions/minecraft/overworld/region/r.0.0.mca': REGION,
    'new/dimensions/minecraft/the_end/region/r.0.0.mca': '',
    'old/pit/region/r.0.0.mca': REGION,
  });
  const results = await checkPath(root);
  expect(results.map(({ path, kind, ok }) => [relative(root, path), kind, ok])).toEqual([
    [join('maps/bad.zip'), 'map', false],
    [join('maps/isle.zip'), 'map', true],
    ['new', 'map', true],
    [join('old/pit'), 'map', true],
  ]);
  const [{ value, problems }] = await checkPath(join(root, 'download'));
  expect(value).toMatchObject({ format: 'anvil', blocks: 2, spawns: [{ x: 1.5 }] });
  expect(briefly(problems)).toEqual([expect.stringMatching(/^warning.*gizmo \(1\)/)]);
});

it('accepts a .schem that only works as a map, with a warning', async () => {
  const [{ value, problems }] = await checkPath(join(folderWith({ 'a.schem': ZIP }), 'a.schem'));
  expect(value).toMatchObject({ blocks: 2 });
  expect(briefly(problems).at(-1)).toMatch(/^warning.*works in the folder maps/);
});

describe('a blueprint with a map', () => {
  function blueprint(map: string, spawn: string): string {
    const arena = `  map: ${map}\n  spawns: [${spawn}]\n  build: { from: 2 64 1, block: dirt }`;
    const files = { 'isle.blueprint.yml': `name: Isle\narena:\n${arena}`, 'maps/isle.zip': ZIP };
    return join(folderWith(files), 'isle.blueprint.yml');
  }

  it('is played in a world of its own', async () => {
    const plugin = await loadPlugin(blueprint('maps/isle.zip', '1.5 65 1.5'), { onWarning() {} });
    const server = await createTestServer({ plugins: [plugin], log: () => undefined });
    const { world } = server.minigame('Isle').createCopy('main');
    const states = [1, 2].map((x) => world.getBlock({ x, y: 64, z: 1 }).state);
    expect(states).toEqual(['minecraft:stone', 'minecraft:dirt']);
    expect(server.world('world').getBlock({ x: 2, y: 64, z: 1 }).state).toBe('minecraft:air');
  });

  it('names the line of a missing map, and of a spawn outside the map', async () => {
    await expect(loadPlugin(blueprint('none.zip', '0 0 0'))).rejects.toThrow(/:3.*no such file/);
    const [{ problems }] = await checkPath(blueprint('maps/isle.zip', '50 65 1'));
    expect(briefly(problems).at(-1)).toMatch(/^error 4 .*outside the map/);
  });
});
