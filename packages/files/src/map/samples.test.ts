import { memoized } from '@arenakit/base';
import { blockProperties, blockType } from 'arenakit';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SHARED } from '@arenakit/test-support/folder';
import { loadSchematic } from '../schematic/load.js';
import { loadMap } from './load.js';

const FOLDER = join(SHARED, 'public/maps');
const EXPECTED = join(FOLDER, 'expected.json');
const samples = existsSync(EXPECTED) ? JSON.parse(readFileSync(EXPECTED, 'utf8')) : {};

/** The samples list blocks as their files spell them. */
const CONVERTED = {
  '4:0': 'cobblestone',
  '5:0': 'oak_planks',
  '5:1': 'spruce_planks',
  '7:0': 'bedrock',
  '17:1': 'spruce_log[axis=y]',
  '33:4': 'piston[extended=false,facing=west]',
  '53:1': 'oak_stairs[facing=west,half=bottom]',
  '53:2': 'oak_stairs[facing=south,half=bottom]',
  '53:6': 'oak_stairs[facing=south,half=top]',
  '54:4': 'chest[facing=west]',
  '85:0': 'oak_fence',
  '95:2': 'magenta_stained_glass',
  '96:11': 'oak_trapdoor[facing=east,half=top,open=false]',
  '98:0': 'stone_bricks',
  '148:0': 'heavy_weighted_pressure_plate[power=0]',
};

const loaded = new Map();
function load(name: string) {
  if (!loaded.has(name)) loaded.set(name, loadMap(join(FOLDER, name)));
  return loaded.get(name);
}

function matches(block, wanted): boolean {
  if (blockType(block) !== blockType(wanted)) return false;
  const properties = blockProperties(block);
  return Object.entries(blockProperties(wanted)).every(([key, value]) => properties[key] === value);
}

function countOf(map, wanted): number {
  const isWanted = memoized((state) => matches({ state }, wanted));
  let count = 0;
  for (const { palette, blocks } of map.sections) {
    const found = palette.map(({ state }) => isWanted(state));
    if (!found.includes(true)) continue;
    for (let index = 0; index < 4096; index++) if (found[blocks[index]]) count++;
  }
  return count;
}

const vector = ([x, y, z]) => ({ x, y, z });

describe.skipIf(!existsSync(EXPECTED))('real maps', () => {
  it.for(Object.keys(samples))('%s has its known facts', async (name) => {
    const { min, max, nonAir, known, box } = samples[name];
    const map = await load(name);
    expect(map.bounds).toEqual({ min: vector(min), max: vector(max) });
    expect(map).toMatchObject({ blockCount: nonAir, damagedChunks: [] });
    expect(map.unknownBlocks).toEqual({});
    for (const { at, block, count } of known) {
      const wanted = { state: CONVERTED[block] ? `minecraft:${CONVERTED[block]}` : block };
      expect(matches(map.getBlock(vector(at)), wanted), block).toBe(true);
      // One name of Bedrock stands for several kinds of stone.
      if (map.format !== 'mcstructure') expect(countOf(map, wanted), block).toBe(count);
    }
    if (!box) return;
    const { width, height, length } = await loadSchematic(join(FOLDER, name));
    expect([width, height, length]).toEqual(box);
  });

  it('converts a map of 1.8 as Minecraft did', async () => {
    const old = await load('anvil/fourchette-1.8.zip');
    const converted = await load('anvil/fourchette-converted.zip');
    const shown = ({ state }) => state.replace(/distance=\d,/, '');
    // Every potion of the converted map has turned into water, so only the others are compared.
    const dataOf = ({ data }) => ({
      ...data,
      items: data?.items?.map((item) => (item?.potion ? 'a potion' : item)),
    });
    const different = [];
    for (const { corner, palette, blocks } of old.sections) {
      blocks.forEach((entry, n) => {
        if (entry === 0) return;
        const [x, y, z] = [corner.x + (n & 15), corner.y + (n >> 8), corner.z + ((n >> 4) & 15)];
        const [ours, theirs] = [palette[entry], converted.getBlock({ x, y, z })];
        const isSame = ours.state === theirs.state || shown(ours) === shown(theirs);
        if (!isSame) different.push(`${ours.state} is ${theirs.state}`);
        else if (ours.data || theirs.data) expect(dataOf(ours)).toEqual(dataOf(theirs));
      });
    }
    expect(different.length).toBeLessThanOrEqual(old.blockCount / 1000);
  });
});
