import fc from 'fast-check';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { InvalidSchematicError } from './errors.js';
import { loadSchematic } from './load.js';
import { save, sponge, toNbt } from './samples.fixture.js';

const GOOD = sponge(2, {
  states: ['stone', 'oak_sign'],
  entities: [{ Pos: [1, 0, 0], Text1: '{"text":"Hi"}' }],
});
const hex = (text: string): Buffer => Buffer.from(text.replaceAll(' ', ''), 'hex');
const MEBIBYTE = gzipSync(Buffer.alloc(2 ** 20));
// It has no valid data, so only its last four bytes can have told the size.
const VAST_IF_UNPACKED = Buffer.concat([hex('1f8b'), Buffer.alloc(2 ** 18), hex('01000008')]);

describe('a file that cannot be used', () => {
  it.each([
    ['an empty file', Buffer.alloc(0), 'the file is empty'],
    ['a web page', Buffer.from('<html>'), 'not an NBT file'],
    ['half a download', gzipSync(toNbt(GOOD)).subarray(0, 60), 'damaged (unexpected end of file)'],
    ['NBT without its last byte', toNbt(GOOD).subarray(0, -1), 'it ends too early'],
    [
      'an MCEdit file without a size',
      { Materials: 'Alpha', Blocks: Buffer.of(1) },
      'damaged (Width: ',
    ],
    ['a Litematica file without regions', { Version: 6, Regions: {} }, 'it has no regions'],
    ['a Litematica file of 1.12', { Version: 4, Regions: {} }, 'Place it with Litematica in a'],
    ['a Slime world', hex('b10b09'), 'a Slime world, which is not supported. Use the world folder'],
    ['a Polar world', Buffer.from('Polr....'), 'a Polar world, which is not supported. Use the'],
    ['a region file', Buffer.alloc(8192), 'a region file with loadMap'],
    ['a later version', { ...GOOD, Version: 4 }, 'it is of version 4'],
    ["a world's level.dat", { Data: { LevelName: 'x' } }, 'Use the folder that it is in'],
    ['a scoreboard', { Data: {} }, 'another kind of NBT file'],
    ['a palette of the wrong type', { ...GOOD, Palette: 'none' }, 'damaged (Palette: '],
    ['a misspelt block', { ...GOOD, Palette: { 'a b': 0 } }, '"a b" is not a block)'],
    ['a block beyond the palette', { ...GOOD, BlockData: Buffer.of(0, 9) }, 'block 9 is not in'],
    ['too few blocks', { ...GOOD, Height: 2 }, 'it has 2 blocks for 2×2×1'],
    ['no size', { ...GOOD, Width: 0 }, 'its size is 0×1×1'],
    ['a vast size', { ...GOOD, Width: -1, Length: 999 }, '65535×1×999 is over 8388608 blocks'],
    ['a file that says it unpacks to a vast one', VAST_IF_UNPACKED, 'once it is unpacked'],
    [
      'a file that unpacks to a vast one',
      Buffer.concat(Array(129).fill(MEBIBYTE)),
      'once it is unpacked',
    ],
    ['a list of millions of nothings', hex('0a0000 090000 00 00ffffff 00'), 'unknown type 0'],
    [
      'a million tags',
      Buffer.concat([hex('0a0000 090000 0a 00200000'), Buffer.alloc(2 ** 21 + 1)]),
      'NBT tags',
    ],
    ['endless nesting', hex('0a0000'.repeat(100_000)), 'nest over 64 deep'],
  ])('such as %s is named, with its fault', async (_, contents, fault) => {
    const path = save(contents);
    const error = await loadSchematic(path).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvalidSchematicError);
    expect(error.message).toContain(`Cannot read the schematic ${path}: `);
    expect(error.message).toContain(fault);
  });

  it('may be over the limit for one file', async () => {
    const path = save(GOOD);
    truncateSync(path, 2 ** 27 + 1);
    await expect(loadSchematic(path)).rejects.toThrow('too large (over 128 MiB)');
  });

  it('may be missing, or a folder', async () => {
    const folder = folderWith();
    await expect(loadSchematic(join(folder, 'x.schem'))).rejects.toThrow('there is no such file');
    await expect(loadSchematic(folder)).rejects.toThrow('it is not a file');
  });

  it('is either read whole or explained, whichever byte is changed', async () => {
    const good = toNbt(GOOD);
    const path = join(folderWith(), 'map.schem');
    await fc.assert(
      fc.asyncProperty(fc.nat(good.length - 1), fc.nat(255), async (offset, byte) => {
        const changed = Buffer.from(good).fill(byte, offset, offset + 1);
        const outcome = await loadSchematic(save(changed, path)).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.message).toMatch(/: it is /);
        else expect(outcome.blocks).toHaveLength(2);
      }),
      { numRuns: 300, seed: 1 },
    );
  });
});
