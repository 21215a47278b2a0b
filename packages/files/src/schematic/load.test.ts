import { pasteSchematic } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadSchematic } from './load.js';
import { save, sponge, toNbt } from './samples.fixture.js';

const ORIGIN = { x: 0, y: 0, z: 0 };

async function pasted(path: string | URL) {
  const schematic = await loadSchematic(path);
  const world = (await createTestServer()).world('world');
  // Through JSON, to show that it is plain data.
  pasteSchematic(world, JSON.parse(JSON.stringify(schematic)), ORIGIN);
  return { schematic, world };
}

describe.each([2, 3] as const)('version %i', (version) => {
  async function blockWith(state: string, tags: object) {
    const file = sponge(version, { states: [state], entities: [{ Pos: [0, 0, 0], ...tags }] });
    const { world } = await pasted(save(file));
    return { data: world.getBlock(ORIGIN).data, lines: world.getSign(ORIGIN) };
  }

  it('puts each block in its place, with a palette beyond one byte', async () => {
    const states = Array.from({ length: 3 * 10 * 7 }, (_, n) => `minecraft:stone[n=${n}]`);
    const { schematic, world } = await pasted(save(sponge(version, { states, size: [3, 10, 7] })));
    expect(schematic).toMatchObject({
      width: 3,
      height: 10,
      length: 7,
      offset: { x: 0, y: -1, z: 0 },
    });
    expect(world.getBlock({ x: 1, y: 0, z: 0 }).state).toBe(states[1]);
    expect(world.getBlock({ x: 0, y: 0, z: 1 }).state).toBe(states[3]);
    expect(world.getBlock({ x: 2, y: 9, z: 6 }).state).toBe(states[209]);
  });

  it("keeps a sign's styles, shows its characters as they are, and drops its commands", async () => {
    const click = { action: 'run_command', value: '/op Eve' };
    const messages = [
      JSON.stringify({
        text: 'Hi ',
        color: 'red',
        clickEvent: click,
        extra: [{ text: 'you', bold: true }],
      }),
      '"<blue>x"',
      '[Spleef]',
      '42',
    ];
    const { data, lines } = await blockWith('oak_sign', { front_text: { messages } });
    expect(lines).toEqual(['Hi you', '<blue>x', '[Spleef]', '42']);
    expect(data.lines[0]).toBe('<red>Hi <bold>you</bold></red>');
  });

  it('reads signs from before 1.20 and after 1.21.4, with their dye', async () => {
    const old = await blockWith('wall_sign', { Text2: '{"text":"Old"}', Color: 'lime' });
    expect(old.data).toEqual({ lines: ['', '<green>Old</green>', '', ''] });
    const messages = [{ '': 'Plain' }, { text: 'New', italic: 1 }];
    const recent = await blockWith('oak_sign', { front_text: { messages, color: 'black' } });
    expect(recent.data).toEqual({ lines: ['Plain', '<italic>New</italic>', '', ''] });
  });

  it("reads a container's items by slot, in the old and the new form", async () => {
    const Items = [
      { Slot: 2, id: 'minecraft:grass', Count: 3, tag: { display: { Name: '{"text":"Tuft"}' } } },
      { Slot: 0, id: 'minecraft:bow', components: { 'minecraft:lore': ['"Old"', '"Bent"'] } },
      { Slot: 3, id: 'minecraft:apple', count: 0 },
      { Slot: 2_000_000_000, id: 'minecraft:apple' },
    ];
    expect((await blockWith('chest', { Items })).data).toEqual({
      items: [
        { type: 'minecraft:bow', count: 1, lore: ['Old', 'Bent'] },
        null,
        { type: 'minecraft:short_grass', count: 3, name: 'Tuft' },
      ],
    });
  });

  it('gives data only to the block that it belongs to', async () => {
    const Items = [{ Slot: 0, id: 'apple' }];
    const entities = [
      { Pos: [1, 0, 0], Items },
      { Pos: [-2, 0, 1], Items },
    ];
    const { world } = await pasted(save(sponge(version, { states: ['chest', 'chest'], entities })));
    expect([0, 1].map((x) => 'data' in world.getBlock({ ...ORIGIN, x }))).toEqual([false, true]);
  });
});

describe('other versions of Minecraft', () => {
  it.each([
    ['grass_path', 2586, 'dirt_path'],
    ['iron_chain[axis=x]', 4556, 'chain[axis=x]'],
    ['cauldron[level=0]', 2586, 'cauldron'],
    ['cauldron[level=2]', 2586, 'water_cauldron[level=2]'],
    [
      'cobblestone_wall[east=true,up=true,west=false]',
      2230,
      'cobblestone_wall[east=low,up=true,west=none]',
    ],
    ['stone_slab[type=top]', 1631, 'smooth_stone_slab[type=top]'],
    ['stone_slab[type=top]', 2586, 'stone_slab[type=top]'],
    ['chain[axis=x]', 4189, 'chain[axis=x]'],
    ['creaking_heart[active=true]', 4189, 'creaking_heart[active=true]'],
    ['copper_chest[facing=east]', 4556, 'copper_chest[facing=east]'],
    ['golden_dandelion', 4786, 'golden_dandelion'],
    ['candle[candles=3]', 4189, 'candle[candles=3]'],
  ])('%s of data version %i becomes %s', async (state, dataVersion, expected) => {
    const schematic = await loadSchematic(save(sponge(2, { states: [state], dataVersion })));
    expect(schematic.palette).toEqual([{ state: `minecraft:${expected}` }]);
    expect(schematic.unknownBlocks).toEqual({});
  });

  it('counts the blocks that Minecraft lacks, and keeps them', async () => {
    const states = ['stone', 'gizmo[facing=east]', 'gizmo[facing=west]', 'mod:stone'];
    const { schematic, world } = await pasted(save(toNbt(sponge(3, { states }))));
    expect(schematic.unknownBlocks).toEqual({ 'minecraft:gizmo': 2, 'mod:stone': 1 });
    expect(world.getBlock({ ...ORIGIN, x: 3 }).state).toBe('mod:stone');
  });
});

const SAMPLES = new URL('../../../../../shared/fixtures/public/schematics/', import.meta.url);

describe('files that WorldEdit saved', () => {
  it.for([
    ['smallhouse1', [21, 28, 20], 3201],
    ['sponge-v2', [21, 32, 23], 2176],
    ['sponge-v3', [21, 32, 23], 2176],
  ] as const)('%s has the right size and blocks', async ([name, size, solid], { skip }) => {
    skip(!existsSync(SAMPLES), 'the sample schematics are not on this machine');
    const { schematic, world } = await pasted(new URL(`${name}.schem`, SAMPLES));
    const { width, height, length, palette, blocks, unknownBlocks } = schematic;
    expect([width, height, length]).toEqual(size);
    expect(blocks.filter((index) => palette[index].state !== 'minecraft:air')).toHaveLength(solid);
    expect(unknownBlocks).toEqual({});
    if (name === 'smallhouse1') return;
    expect(schematic.offset).toEqual({ x: -11, y: -16, z: -13 });
    expect(world.getSign({ x: 11, y: 17, z: 15 })).toEqual(['', 'Hello o.o/', '', '']);
  });
});
