import { codeOf } from '@arenakit/base';
import { gunzipSync, inflateSync } from 'node:zlib';
import { damaged, tooLarge } from '../../schematic/errors.js';
import { LIMITS, MEBIBYTE } from '../limits.js';
import { unpackLz4 } from './lz4.js';

/** A region is a square of chunks with this many on each side. */
export const REGION_SIDE = 32;
const SECTOR = 4096;
const HEADER_BYTES = 2 * SECTOR;
/** This is added to the number of the compression if the chunk is in a `.mcc` file of its own. */
const IN_OWN_FILE = 128;

type Unpack = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer;
const COMPRESSIONS: Partial<Record<number, Unpack>> = {
  1: gunzipSync,
  2: inflateSync,
  3: (bytes) => bytes,
  4: unpackLz4,
};

/** A chunk that the header of a region lists. `x` and `z` count from the region's corner. */
export interface RegionEntry {
  readonly x: number;
  readonly z: number;
  readonly offset: number;
}

export function entriesOf(region: Buffer): RegionEntry[] {
  const entries: RegionEntry[] = [];
  const count = Math.min(REGION_SIDE ** 2, Math.floor(region.length / 4));
  for (let index = 0; index < count; index++) {
    const offset = region.readUIntBE(index * 4, 3) * SECTOR;
    if (offset === 0) continue;
    entries.push({ x: index % REGION_SIDE, z: Math.floor(index / REGION_SIDE), offset });
  }
  return entries;
}

/** A region file has no signature, but its header points to chunks with a known compression. */
export function isRegion(bytes: Buffer): boolean {
  if (bytes.length < HEADER_BYTES || bytes[0] !== 0) return false;
  const entries = entriesOf(bytes);
  const isChunk = ({ offset }: RegionEntry): boolean => (bytes[offset + 4] ?? 0) in COMPRESSIONS;
  return entries.length === 0 || entries.some(isChunk);
}

/** Returns the NBT of a chunk. `readOwnFile` returns the bytes of the chunk's `.mcc` file. */
export async function unpackChunk(
  region: Buffer,
  { offset }: RegionEntry,
  readOwnFile: () => Promise<Buffer>,
): Promise<Buffer> {
  if (offset < HEADER_BYTES) throw damaged('it lies in the header of its region file');
  const start = offset + 5;
  if (start > region.length) throw damaged('its region file ends too early');
  const compression = region.readUInt8(offset + 4);
  const unpack = COMPRESSIONS[compression % IN_OWN_FILE];
  if (!unpack) throw damaged(`it has the unknown compression ${compression}`);
  const end = offset + 4 + region.readUInt32BE(offset);
  const packed = compression >= IN_OWN_FILE ? await readOwnFile() : region.subarray(start, end);
  try {
    return unpack(packed, { maxOutputLength: LIMITS.chunkBytes });
  } catch (error) {
    if (codeOf(error) !== 'ERR_BUFFER_TOO_LARGE') throw error;
    throw tooLarge(`it is over ${LIMITS.chunkBytes / MEBIBYTE} MiB once it is unpacked`);
  }
}
