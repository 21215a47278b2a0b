import { folderWith } from '@arenakit/test-support/folder';
import { describe, expect, it } from 'vitest';
import { zipWith } from '../worlds.fixture.js';
import { loadMapLayout } from './load.js';

const read = (name: string, content: string | Buffer) =>
  loadMapLayout(folderWith({ [name]: content }));

describe('map.xml', () => {
  it('gives each team the middle of its regions, with the attributes of their groups', async () => {
    const xml = `<?xml version="1.0"?><!-- A map. --><map proto="1.4.2">
      <teams><team id="red-team" color="dark red">Red</team><team color="blue">Blue Team</team></teams>
      <spawns>
        <spawns yaw="90" sequential="true">
          <spawn team="red-team"><regions>
            <cuboid min="0,0,0" max="9,9,9"/><point>1.5, 7, 2.5</point>
          </regions></spawn>
        </spawns>
        <spawn team="blue" region="both" yaw="180"/>
        <spawn><region angle="10,5,0"><block>0,5,-1</block></region></spawn>
        <spawn team="red-team"><region><cuboid min="-oo,0,0" max="oo,1,1"/></region></spawn>
        <default><region><cylinder base="0,70,0" radius="3"/></region></default>
      </spawns>
      <regions>
        <union id="both"><region id="left"/><point yaw="0">8,6,8</point></union>
        <cuboid id="left" min="40,6,-30" max="44,9,-34"/>
      </regions></map>`;
    expect(await loadMapLayout(zipWith({ 'Isles/map.xml': Buffer.from(xml) }))).toEqual({
      teams: [
        { id: 'red-team', color: 'dark red', spawns: [{ x: 1.5, y: 7, z: 2.5, yaw: 90 }] },
        {
          id: 'Blue Team',
          color: 'blue',
          spawns: [
            { x: 42, y: 6, z: -32, yaw: 180 },
            { x: 8, y: 6, z: 8, yaw: 0 },
          ],
        },
      ],
      spawns: [{ x: 0.5, y: 5, z: -0.5, yaw: -87 }],
      spectatorSpawn: { x: 0, y: 70, z: 0 },
      warnings: ['map.xml has spawns whose place could not be read (1).'],
    });
  });

  it('ends when regions name each other in a circle', async () => {
    const loop = '<union id="a"><region id="a"/><region id="a"/></union>';
    const xml = `<map><spawns><spawn region="a"/></spawns><regions>${loop}</regions></map>`;
    expect((await read('map.xml', xml)).warnings).toHaveLength(1);
  });
});

describe('map.json', () => {
  const json = JSON.stringify({
    teams: [{ id: 'red', name: 'Red', color: 'red' }],
    spawns: [
      { teams: ['spectators'], coords: '59, 48, 184.5, -180' },
      { teams: ['red'], coords: '149.5, 7, 184.5, 90' },
      { teams: ['red'], x: 1, y: 2, z: 3, yaw: 45 },
      { teams: ['red'], region: 'base' },
    ],
    regions: [{ id: 'base', min: '0, 5, 0', max: '4, 9, 2' }],
  });

  it.each(['utf8', 'utf16le'] as const)(
    'is read in %s with a byte-order mark',
    async (encoding) => {
      const { teams, spectatorSpawn } = await read(
        'map.json',
        Buffer.from(`\ufeff${json}`, encoding),
      );
      expect(spectatorSpawn).toEqual({ x: 59, y: 48, z: 184.5, yaw: -180 });
      expect(teams[0].spawns).toEqual([
        { x: 149.5, y: 7, z: 184.5, yaw: 90 },
        { x: 1, y: 2, z: 3, yaw: 45 },
        { x: 2, y: 5, z: 1 },
      ]);
    },
  );
});

it.each([
  ['map.xml', '<map><spawns></map>'],
  ['map.xml', '<other/>'],
  ['map.json', '{ "teams": '],
  ['map.json', `"${'a'.repeat(2 ** 20)}"`],
])('warns of a %s that cannot be read (%#)', async (name, content) => {
  expect(await read(name, content)).toEqual({
    teams: [],
    spawns: [],
    warnings: [expect.stringContaining(`No spawns were read from ${name}: `)],
  });
});
