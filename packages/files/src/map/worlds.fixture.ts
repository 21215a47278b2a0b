// Builds the files of worlds, and of the formats other than Sponge, for tests.
import { zipSync } from 'fflate';
import { deflateSync, gzipSync } from 'node:zlib';
import { fileWith, folderWith } from '@arenakit/test-support/folder';
import { toNbt } from '../schematic/samples.fixture.js';

/** States by position, such as `{ '0 64 0': 'stone' }`. Before 1.13, a state is `id:data`. */
export type Blocks = Record<string, string>;

export function at(position: string) {
  const [x, y, z] = position.split(' ').map(Number);
  return { x, y, z };
}

export function paletteEntry(state: string) {
  const [name, list] = state.split(/[[\]]/);
  const Properties = list && Object.fromEntries(list.split(',').map((pair) => pair.split('=')));
  return { Name: `minecraft:${name}`, ...(Properties && { Properties }) };
}

export function packLongs(indexes: readonly number[], bits: number, padded: boolean) {
  const perLong = Math.floor(64 / bits);
  const count = Math.ceil(padded ? indexes.length / perLong : (indexes.length * bits) / 64);
  const longs = new BigInt64Array(count);
  indexes.forEach((value, index) => {
    if (value === 0) return;
    const bit = padded ? Math.floor(index / perLong) * 64 + (index % perLong) * bits : index * bits;
    const shifted = BigInt(value) << BigInt(bit % 64);
    longs[bit >> 6] |= BigInt.asIntN(64, shifted);
    if (shifted >> 64n) longs[(bit >> 6) + 1] |= shifted >> 64n;
  });
  return longs;
}

function sectionTags(Y: number, states: string[], dataVersion: number) {
  if (dataVersion <= 1343) {
    const Blocks = new Uint8Array(4096);
    const Data = new Uint8Array(2048);
    const Add = new Uint8Array(2048);
    states.forEach((state, index) => {
      const [id, data = 0] = state.split(':').map(Number);
      Blocks[index] = id;
      Data[index >> 1] |= data << ((index & 1) * 4);
      Add[index >> 1] |= (id >> 8) << ((index & 1) * 4);
    });
    return { Y, Blocks, Data, ...(Add.some(Boolean) && { Add }) };
  }
  const filled = Array.from({ length: 4096 }, (_, index) => states[index] ?? 'air');
  const names = [...new Set(filled)];
  const bits = Math.max(4, Math.ceil(Math.log2(names.length)));
  const indexes = filled.map((state) => names.indexOf(state));
  const data = packLongs(indexes, bits, dataVersion >= 2529);
  const palette = names.map(paletteEntry);
  if (dataVersion < 2844) return { Y, Palette: palette, BlockStates: data };
  return { Y, block_states: { palette, ...(names.length > 1 && { data }) } };
}

/** Returns the tags of the one chunk that has all the blocks. Version 0 is Minecraft 1.8. */
export function chunk(dataVersion: number, blocks: Blocks, entities: object[] = [], more = {}) {
  const byHeight = new Map<number, string[]>();
  for (const [position, state] of Object.entries(blocks)) {
    const { x, y, z } = at(position);
    if (!byHeight.has(y >> 4)) byHeight.set(y >> 4, []);
    byHeight.get(y >> 4)[(x & 15) + (z & 15) * 16 + (y & 15) * 256] = state;
  }
  const sections = [...byHeight].map(([Y, states]) => sectionTags(Y, states, dataVersion));
  const { x, z } = at(Object.keys(blocks)[0]);
  const common = { xPos: x >> 4, zPos: z >> 4, ...more };
  const version = dataVersion > 0 ? { DataVersion: dataVersion } : {};
  if (dataVersion >= 2844) return { ...version, ...common, sections, block_entities: entities };
  return { ...version, Level: { ...common, Sections: sections, TileEntities: entities } };
}

/** A chunk's tags, or its position with the bytes and the compression that are to be stored. */
type Stored = { xPos?: number; zPos?: number; Level?; bytes?: Uint8Array; compression?: number };

export function region(...chunks: Stored[]): Buffer {
  const parts = [Buffer.alloc(8192)];
  let sector = 2;
  for (const stored of chunks) {
    const { xPos, zPos } = stored.Level ?? stored;
    const { bytes = deflateSync(toNbt(stored)), compression = 2 } = stored;
    const sectors = Math.ceil((bytes.length + 5) / 4096);
    const part = Buffer.alloc(sectors * 4096);
    part.writeUInt32BE(bytes.length + 1);
    part[4] = compression;
    part.set(bytes, 5);
    parts[0].writeUInt32BE((sector << 8) | sectors, ((xPos & 31) + (zPos & 31) * 32) * 4);
    parts.push(part);
    sector += sectors;
  }
  return Buffer.concat(parts);
}

export const levelDat = (Data: object): Buffer => gzipSync(toNbt({ Data }));

/** Returns the path of a world folder with one region, at 0, 0. */
export const worldWith = (...chunks: Stored[]): string =>
  folderWith({ 'region/r.0.0.mca': region(...chunks) });

export const zipWith = (files: Record<string, Uint8Array>): string =>
  fileWith('map.zip', zipSync(files));

/** Returns the state at a position, without `minecraft:`. */
export const stateAt = (map, position: string): string =>
  map.getBlock(at(position)).state.replace('minecraft:', '');
