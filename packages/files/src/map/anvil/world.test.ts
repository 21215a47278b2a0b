import fc from 'fast-check';
import { zipSync } from 'fflate';
import { readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { fileWith, folderWith } from '@arenakit/test-support/folder';
import { InvalidSchematicError } from '../../schematic/errors.js';
import { save, sponge, toNbt } from '../../schematic/samples.fixture.js';
import { loadMap } from '../load.js';
import { at, chunk, levelDat, region, stateAt, worldWith, zipWith } from '../worlds.fixture.js';

const STONE = chunk(4189, { '1 64 2': 'stone' });
const REGION = region(STONE);
const OTHER_REGION = region(chunk(4189, { '5 5 5': 'netherrack' }));

describe('a world', () => {
  it.each([1631, 2230, 2580, 2730, 2860, 4786])(
    'of data version %i has each block',
    async (version) => {
      // A palette of 25 needs five bits, which do not fill a long evenly.
      const blocks = Object.fromEntries(
        Array.from({ length: 240 }, (_, n) => [
          `${n % 16} 70 ${n >> 4}`,
          `note_block[note=${n % 24}]`,
        ]),
      );
      const map = await loadMap(worldWith(chunk(version, blocks)));
      expect(Object.keys(blocks).map((key) => stateAt(map, key))).toEqual(Object.values(blocks));
      expect(map).toMatchObject({ format: 'anvil', blockCount: 240, warnings: [] });
      expect(map.bounds).toEqual({ min: at('0 70 0'), max: at('15 70 14') });
    },
  );

  it('keeps a section with more different blocks than one byte can count', async () => {
    const blocks = Object.fromEntries(
      Array.from({ length: 300 }, (_, n) => [
        `${n % 16} ${(n >> 4) & 15} ${n >> 8}`,
        `gizmo[n=${n}]`,
      ]),
    );
    const map = await loadMap(worldWith(chunk(4189, blocks)));
    expect(Object.keys(blocks).map((key) => stateAt(map, key))).toEqual(Object.values(blocks));
    expect(map.unknownBlocks).toEqual({ 'minecraft:gizmo': 300 });
  });

  it('is read by the version of each chunk', async () => {
    const map = await loadMap(
      worldWith(
        chunk(0, { '0 0 0': '44:0' }),
        chunk(1631, { '16 0 0': 'stone_slab' }),
        chunk(4189, { '32 -64 0': 'stone_slab', '32 0 0': 'cave_air' }),
      ),
    );
    expect(stateAt(map, '0 0 0')).toBe('smooth_stone_slab[type=bottom,waterlogged=false]');
    expect(stateAt(map, '16 0 0')).toBe('smooth_stone_slab');
    expect(stateAt(map, '32.9 -63.5 0')).toBe('stone_slab');
    expect(map.blockCount).toBe(3);
  });

  it('costs only its blocks, however large the box around them is', async () => {
    const map = await loadMap(
      folderWith({
        'region/r.-20.-20.mca': region(chunk(4189, { '-10000 -64 -10000': 'stone' })),
        'region/r.19.19.mca': region(chunk(4189, { '10000 319 10000': 'glass' })),
        'region/r.0.0.mca': '',
      }),
    );
    expect(map.bounds).toEqual({ min: at('-10000 -64 -10000'), max: at('10000 319 10000') });
    expect(map.sections).toHaveLength(2);
    expect(['-10000 -64 -10000', '0 0 0'].map((key) => stateAt(map, key))).toEqual([
      'stone',
      'air',
    ]);
  });

  it.each([
    ['', 'region'],
    ['Castle/Castle/', 'region'],
    ['Castle/', 'dimensions/minecraft/overworld/region'],
  ])('is found at "%s%s" in a folder and in a zip', async (root, folder) => {
    const files = {
      [`${root}level.dat`]: levelDat({ SpawnX: 1, SpawnY: 65, SpawnZ: -2 }),
      [`${root}${folder}/r.0.0.mca`]: REGION,
      [`${root}DIM-1/region/r.0.0.mca`]: OTHER_REGION,
      [`${root}dimensions/minecraft/the_end/region/r.0.0.mca`]: OTHER_REGION,
      [`${root}poi/r.0.0.mca`]: OTHER_REGION,
    };
    for (const path of [folderWith(files), zipWith(files)]) {
      const map = await loadMap(path);
      expect(stateAt(map, '1 64 2')).toBe('stone');
      expect(map).toMatchObject({ blockCount: 1, spawn: { x: 1.5, y: 65, z: -1.5 } });
    }
  });

  it('has the spawn of the newest releases, and loads without a usable one', async () => {
    const load = (level) => loadMap(folderWith({ 'level.dat': level, 'region/r.0.0.mca': REGION }));
    const recent = await load(levelDat({ spawn: { pos: [4, 70, 4], yaw: 90 } }));
    expect(recent.spawn).toEqual({ x: 4.5, y: 70, z: 4.5, yaw: 90 });
    const overwritten = Buffer.concat([
      levelDat({ spawn: { pos: [0, 9, 0] } }),
      Buffer.from('old'),
    ]);
    expect((await load(overwritten)).spawn).toEqual({ x: 0.5, y: 9, z: 0.5 });
    const broken = await load('nonsense');
    expect(broken.spawn).toBeUndefined();
    expect(broken.dropped).toEqual({ 'spawn in a damaged level.dat': 1 });
  });

  it('can be one region file under any name, or a zip of one schematic', async () => {
    const lone = await loadMap(
      fileWith('castle.schem', region(chunk(4189, { '-600 3 700': 'sand' }))),
    );
    expect(stateAt(lone, '-600 3 700')).toBe('sand');
    const schematic = readFileSync(save(sponge(3, { states: ['sand'] })));
    const zipped = await loadMap(zipWith({ 'a.schem': schematic, 'a.png': Buffer.of(1) }));
    expect(zipped).toMatchObject({ format: 'sponge', blockCount: 1 });
  });

  it('is not confused by the files that macOS adds, or by the paths of Windows', async () => {
    const schematic = readFileSync(save(sponge(3, { states: ['sand'] })));
    const junk = Buffer.from('Mac OS X');
    const files = { 'a.schem': schematic, '._a.schem': junk, '__MACOSX/._a.schem': junk };
    const windows = { 'Burg Ü\\': Buffer.of(), 'Burg Ü\\region\\r.0.0.mca': REGION };
    for (const path of [folderWith(files), zipWith(files), zipWith(windows)]) {
      expect(await loadMap(path)).toMatchObject({ blockCount: 1, warnings: [] });
    }
  });

  it('reports the entities that it leaves out', async () => {
    const old = chunk(0, { '0 0 0': '1' }, [], { Entities: [{ id: 'ItemFrame' }, { id: 'Pig' }] });
    const recent = { xPos: 1, zPos: 0, Entities: [{ id: 'minecraft:item_frame' }] };
    const map = await loadMap(
      folderWith({ 'region/r.0.0.mca': region(old), 'entities/r.0.0.mca': region(recent) }),
    );
    expect(map.warnings).toEqual(['These were left out: entity item_frame (2), entity pig (1).']);
  });
});

describe('a chunk', () => {
  const plain = toNbt(STONE);

  /** Packs each run of equal bytes as its first byte and a copy, as a real encoder would. */
  function lz4(bytes: Buffer): Buffer {
    const rest = (n) =>
      n < 15 ? [] : [...Array(Math.floor((n - 15) / 255)).fill(255), (n - 15) % 255];
    const block = [];
    let start = 0;
    for (const { index, 0: run } of bytes.toString('latin1').matchAll(/(.)\1{4,}(?=.{5})/gs)) {
      const [literals, copied] = [index + 1 - start, run.length - 5];
      block.push((Math.min(literals, 15) << 4) | Math.min(copied, 15), ...rest(literals));
      block.push(...bytes.subarray(start, index + 1), 1, 0, ...rest(copied));
      start = index + run.length;
    }
    const last = bytes.subarray(start);
    block.push(Math.min(last.length, 15) << 4, ...rest(last.length), ...last);
    const header = Buffer.alloc(21);
    header.write('LZ4Block\x26');
    header.writeUInt32LE(block.length, 9);
    header.writeUInt32LE(bytes.length, 13);
    return Buffer.concat([
      header,
      Buffer.from(block),
      Buffer.from('LZ4Block\x16'),
      Buffer.alloc(12),
    ]);
  }

  it.each([
    ['gzip', 1, gzipSync(plain)],
    ['nothing', 3, plain],
    ['LZ4', 4, lz4(plain)],
    ['zlib, in a file of its own', 130, Buffer.alloc(0)],
  ])('may be packed with %s', async (_, compression, bytes) => {
    const world = folderWith({
      'region/r.0.0.mca': region({ xPos: 0, zPos: 0, bytes, compression }),
      'region/c.0.0.mcc': deflateSync(plain),
    });
    expect(stateAt(await loadMap(world), '1 64 2')).toBe('stone');
  });

  const withSection = (block_states) => {
    const sections = [...STONE.sections, { Y: 5, block_states }];
    return { bytes: deflateSync(toNbt({ ...STONE, sections })) };
  };
  const { palette, data } = STONE.sections[0].block_states;

  it.each([
    [{ bytes: Buffer.from('nonsense') }, 'incorrect header check'],
    [{ bytes: deflateSync(plain.subarray(0, 99)) }, 'it ends too early'],
    [{ bytes: plain, compression: 9 }, 'it has the unknown compression 9'],
    [{ bytes: plain, compression: 130 }, 'its file c.2.3.mcc is missing'],
    [{ bytes: lz4(plain).fill(255, 21, 40), compression: 4 }, 'its LZ4 data is not valid'],
    [{ bytes: deflateSync(Buffer.alloc(2 ** 24 + 1)) }, 'it is over 16 MiB once it is unpacked'],
    [withSection({ palette, data: data.slice(1) }), 'a section has the wrong number of blocks'],
    [withSection({ palette, data: data.map(() => 7n) }), 'block 7 is not in its palette'],
  ])('that is damaged is reported, and the rest loads (%#)', async (stored, reason) => {
    const map = await loadMap(worldWith(STONE, { xPos: 2, zPos: 3, ...stored }));
    expect(map).toMatchObject({ blockCount: 1, damagedChunks: [{ x: 2, z: 3, reason }] });
    expect(map.warnings).toEqual([
      `Chunk 2, 3 (x 32 to 47, z 48 to 63) is damaged, and was left out: ${reason}.`,
    ]);
  });

  it('is either read or reported, whichever byte is changed', async () => {
    const sign = { x: 16, y: 0, z: 0, front_text: { messages: ['"Hi"'] } };
    const good = toNbt(chunk(4189, { '16 0 0': 'oak_sign' }, [sign]));
    const path = fileWith('r.0.0.mca', '');
    const offsets = [...good.keys()].filter((offset) => offset < 150 || offset > good.length - 150);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...offsets), fc.nat(255), async (offset, byte) => {
        const bytes = Buffer.from(good).fill(byte, offset, offset + 1);
        writeFileSync(path, region(STONE, { xPos: 1, zPos: 0, bytes, compression: 3 }));
        expect(stateAt(await loadMap(path), '1 64 2')).toBe('stone');
      }),
      { numRuns: 100, seed: 1 },
    );
  });
});

describe('a download that cannot be used', () => {
  const world = { 'region/r.0.0.mca': REGION };

  /** Returns a zip that declares another size for its file. */
  function zipDeclaring(size: number): string {
    const bytes = readFileSync(zipWith(world));
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return fileWith('map.zip', bytes);
  }

  function vastWorld(): string {
    const names = Array.from({ length: 33 }, (_, x) => `region/r.${x}.0.mca`);
    const folder = folderWith(Object.fromEntries(names.map((name) => [name, ''])));
    for (const name of names) truncateSync(join(folder, name), 2 ** 27);
    return folder;
  }

  function linkedWorld(): string {
    const folder = folderWith();
    symlinkSync(join(folderWith(world), 'region'), join(folder, 'region'));
    return folder;
  }

  it.each([
    [() => zipWith({ ...world, '../evil': REGION }), 'the path "../evil" leads out of the zip'],
    [() => zipWith({ ...world, '/evil': REGION }), 'the path "/evil" leads out of the zip'],
    [() => fileWith('a.zip', readFileSync(zipWith(world)).subarray(0, 99)), 'zip ends too early'],
    [() => zipDeclaring(2 ** 27 + 1), 'too large (region/r.0.0.mca is over 128 MiB)'],
    [() => zipDeclaring(100), 'damaged (in region/r.0.0.mca, too many bytes'],
    [vastWorld, 'too large (its region files are over 4096 MiB)'],
    [linkedWorld, 'it has no region files'],
    [
      () => zipWith({ 'a/region/r.0.0.mca': REGION, 'b/region/r.0.0.mca': REGION }),
      'several worlds ("a/region", "b/region")',
    ],
    [() => folderWith({ 'db/CURRENT': '' }), 'a world of the Bedrock Edition'],
    [() => worldWith(chunk(4189, { '0 0 0': 'air' })), 'it has no blocks other than air'],
    [
      () => fileWith('r.0.0.mca', REGION.subarray(0, 8200)),
      'no blocks could be read; in chunk 0, 0',
    ],
    [() => fileWith('a.slime', Buffer.of(0xb1, 0x0b, 9)), 'it is a Slime world'],
    [() => fileWith('a.rar', 'Rar!\x1a\x07'), 'it is a RAR archive'],
    [() => fileWith('a.7z', Buffer.from('377abcaf271c', 'hex')), 'it is a 7z archive'],
    [() => zipWith({ 'Castle.zip': zipSync(world) }), 'has an archive in it ("Castle.zip")'],
    [() => folderWith({ 'a.schem': '', 'b.schem': '' }), 'several maps ("a.schem", "b.schem")'],
    [() => folderWith({ 'level.dat': '', 'data/a.nbt': '' }), 'a world without region files'],
    [() => join(folderWith(), 'none'), 'there is no such file'],
  ])('is refused with the reason (%#)', async (make, fault) => {
    const path = make();
    const error = await loadMap(path).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvalidSchematicError);
    expect(error.message).toContain(`Cannot read the map ${path}: `);
    expect(error.message).toContain(fault);
  });
});
