import { afterEach, describe, expect, it, vi } from 'vitest';
import { loadSchematic } from '../schematic/load.js';
import { save, sponge, toNbt } from '../schematic/samples.fixture.js';
import { loadMap } from './load.js';
import { at, chunk, packLongs, paletteEntry, stateAt, worldWith } from './worlds.fixture.js';

async function statesOfSchematic(path: string): Promise<string[]> {
  const { palette, blocks } = await loadSchematic(path);
  return blocks.map((index) => palette[index].state.replace('minecraft:', ''));
}

describe('an MCEdit file', () => {
  it('has its blocks, their data and its offset', async () => {
    const path = save({
      ...{ Width: 2, Height: 2, Length: 1, WEOffsetX: -1, WEOffsetY: 0, WEOffsetZ: 3 },
      Blocks: Buffer.of(35, 0, 63, 1),
      Data: Buffer.of(14, 7, 4, 0),
      AddBlocks: Buffer.of(0, 0x20),
      TileEntities: [{ id: 'Sign', x: 0, y: 1, z: 0, Text1: 'Hi' }],
    });
    const sign = 'oak_sign[rotation=4,waterlogged=false]';
    expect(await statesOfSchematic(path)).toEqual(['red_wool', 'air', sign, 'air']);
    const map = await loadMap(path);
    expect(map).toMatchObject({ format: 'mcedit', blockCount: 2, offset: at('-1 0 3') });
    expect(map.getBlock(at('0 1 0')).data).toEqual({ lines: ['Hi', '', '', ''] });
    expect(map.dropped).toEqual({ 'block with the unknown id 513': 1 });
  });
});

describe('a Sponge file', () => {
  it('without a version is from 1.13, unless it has newer names', async () => {
    const first = async (...states) => {
      const tags = sponge(2, { states });
      delete tags.Version;
      delete tags.DataVersion;
      return stateAt(await loadMap(save(tags)), '0 0 0');
    };
    expect(await first('minecraft:stone_slab', 'minecraft:wall_sign')).toBe('smooth_stone_slab');
    expect(await first('minecraft:stone_slab', 'minecraft:oak_sign')).toBe('stone_slab');
  });

  it('is a map even if its box is too large for a schematic', async () => {
    const file = sponge(2, { states: ['air', 'stone'], size: [2049, 1, 4096] });
    const BlockData = Buffer.alloc(2049 * 4096).fill(1, 2049 * 4096 - 1);
    // The file is joined from its parts, because prismarine-nbt writes long arrays slowly.
    const length = Buffer.alloc(4);
    length.writeUInt32BE(BlockData.length);
    const start = toNbt({ ...file, BlockData: Buffer.of() }).subarray(0, -1);
    const tag = Buffer.from('\x07\x00\x09BlockData');
    const path = save(Buffer.concat([start, tag, length, BlockData, Buffer.of(0)]));
    await expect(loadSchematic(path)).rejects.toThrow('loadMap reads larger maps');
    const map = await loadMap(path);
    expect(map.bounds).toEqual({ min: at('2048 0 4095'), max: at('2048 0 4095') });
    expect(map.box).toEqual({ min: at('0 0 0'), max: at('2048 0 4095') });
  });
});

describe('a Litematica file', () => {
  it('has each region in its place, also one with a negative size', async () => {
    const states = ['air', 'stone', 'sand', 'glass', 'chest'];
    const part = (Position, Size, indexes, TileEntities = []) => ({
      ...{ Position: at(Position), Size: at(Size), TileEntities },
      BlockStatePalette: states.map(paletteEntry),
      BlockStates: packLongs(indexes, 3, false),
    });
    const chest = { ...at('1 0 0'), Items: [{ Slot: 0, id: 'apple' }] };
    const row = Array.from({ length: 30 }, (_, x) => x % 4);
    const Regions = {
      a: part('0 0 0', '30 1 1', row),
      b: part('-2 0 0', '-2 1 -1', [1, 4], [chest]),
    };
    const path = save({ Version: 6, MinecraftDataVersion: 3700, Regions });
    const expected = ['stone', 'chest', 'structure_void', ...row.map((index) => states[index])];
    expect(await statesOfSchematic(path)).toEqual(expected);
    const map = await loadMap(path);
    expect(map).toMatchObject({ format: 'litematica', offset: at('-3 0 0') });
    expect(map.getBlock(at('-2 0 0')).data.items[0].type).toBe('minecraft:apple');
  });
});

describe('a structure', () => {
  const tags = {
    DataVersion: 2586,
    size: [3, 1, 1],
    palettes: [['grass_path', 'air'].map(paletteEntry)],
    blocks: [
      { pos: [0, 0, 0], state: 0 },
      { pos: [2, 0, 0], state: 1 },
    ],
    entities: [{ nbt: { id: 'minecraft:cow' } }],
  };

  it('leaves the world as it is where it lists no block', async () => {
    expect(await statesOfSchematic(save(tags))).toEqual(['dirt_path', 'structure_void', 'air']);
    const map = await loadMap(save(tags));
    expect(map).toMatchObject({ format: 'structure', blockCount: 1, dropped: { 'entity cow': 1 } });
  });

  it('is refused if a block lies outside it', async () => {
    await expect(loadMap(save({ ...tags, size: [2, 1, 1] }))).rejects.toThrow(
      'block 1 is not inside',
    );
  });
});

describe('a structure of the Bedrock Edition', () => {
  /** The blocks are in the file's order. Each is a name, its states and its block entity. */
  function load(size: number[], blocks: [string, object?, object?][], water: number[] = []) {
    const block_palette = [...blocks, ['water', { liquid_depth: 0 }]].map(([name, states = {}]) => {
      return { name: `minecraft:${name}`, states };
    });
    const data = blocks.flatMap(([, , tags], n) =>
      tags ? [[n, { block_entity_data: tags }]] : [],
    );
    const second = blocks.map((_, n) => (water.includes(n) ? blocks.length : -1));
    const structure = {
      block_indices: [[...blocks.keys()], second],
      palette: { default: { block_palette, block_position_data: Object.fromEntries(data) } },
    };
    return loadMap(save(toNbt({ format_version: 1, size, structure }, 'little')));
  }

  it('gets the names of the Java Edition, from old and new releases', async () => {
    const map = await load(
      [2, 1, 2],
      [
        ['wool', { color: 'silver' }],
        ['grass'],
        ['oak_slab', { 'minecraft:vertical_half': 'top' }],
        ['fence', { wood_type: 'birch' }],
      ],
      [2],
    );
    expect(['0 0 0', '0 0 1', '1 0 0', '1 0 1'].map((key) => stateAt(map, key))).toEqual([
      'light_gray_wool',
      'grass_block',
      'oak_slab[type=top,waterlogged=true]',
      'birch_fence[west=true]',
    ]);
  });

  it('reports an item frame as an entity that is left out', async () => {
    const map = await load([2, 1, 1], [['stone'], ['glow_frame', {}, { ItemRotation: 45 }]]);
    expect(stateAt(map, '1 0 0')).toBe('structure_void');
    expect(map.warnings).toEqual(['These were left out: entity glow_item_frame (1).']);
  });

  it('keeps signs, colours and the items of a double chest', async () => {
    const sword = {
      Slot: 0,
      Name: 'minecraft:iron_sword',
      Count: 1,
      tag: { ench: [{ id: 9, lvl: 2 }] },
    };
    const north = { facing_direction: 2 };
    const map = await load(
      [5, 1, 1],
      [
        ['chest', north, { x: 70, z: 9, pairx: 71, pairz: 9, Items: [sword] }],
        ['chest', north, { x: 71, z: 9, pairx: 70, pairz: 9 }],
        ['wall_sign', north, { FrontText: { Text: '§cRed\nbase' } }],
        ['wall_banner', north, { Base: 1, Patterns: [{ Pattern: 'cr', Color: 4 }] }],
        ['skull', { facing_direction: 1 }, { SkullType: 4, Rotation: -22.5 }],
      ],
    );
    const items = [
      { type: 'minecraft:iron_sword', count: 1, enchantments: { 'minecraft:sharpness': 2 } },
    ];
    const patterns = [{ pattern: 'minecraft:cross', color: 'blue' }];
    expect([0, 1, 2, 3, 4].map((x) => map.getBlock({ x, y: 0, z: 0 }))).toEqual([
      { state: 'minecraft:chest[facing=north,type=left]', data: { items } },
      { state: 'minecraft:chest[facing=north,type=right]' },
      {
        state: 'minecraft:oak_wall_sign[facing=north]',
        data: { lines: ['<red>Red</red>', 'base', '', ''] },
      },
      { state: 'minecraft:red_wall_banner[facing=north]', data: { patterns } },
      { state: 'minecraft:creeper_head[rotation=15]' },
    ]);
    expect(map.warnings).toEqual([]);
  });
});

describe('a long load', () => {
  const chunks = [0, 1, 2, 3, 4, 5].map((x) => chunk(0, { [`${x * 16} 0 0`]: '85' }));

  /** Makes every step of the reader seem to take ten milliseconds. */
  function slowDown(): void {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += 10));
  }
  afterEach(() => vi.restoreAllMocks());

  it('reports its progress, and lets the event loop run between the reports', async () => {
    slowDown();
    const fractions = [];
    let turns = 0;
    await loadMap(worldWith(...chunks), {
      onProgress(fraction) {
        expect(turns).toBe(fractions.length);
        fractions.push(fraction);
        setImmediate(() => turns++);
      },
    });
    expect(new Set(fractions).size).toBeGreaterThan(chunks.length);
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  it('stops when its signal is aborted', async () => {
    slowDown();
    const stop = new AbortController();
    const reason = new Error('The server is stopping.');
    const onProgress = vi.fn(() => stop.abort(reason));
    const loading = loadMap(worldWith(...chunks), { signal: stop.signal, onProgress });
    await expect(loading).rejects.toBe(reason);
    expect(onProgress).toHaveBeenCalledOnce();
  });
});
