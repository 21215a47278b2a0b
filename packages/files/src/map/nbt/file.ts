import { clauseOf, codeOf } from '@arenakit/base';
import { promisify } from 'node:util';
import { gunzip, inflateRaw } from 'node:zlib';
import { damaged, otherFormat, tooLarge } from '../../schematic/errors.js';
import { LIMITS, MEBIBYTE } from '../limits.js';
import { parseNbt, TAG } from './parse.js';
import type { Compound } from './tags.js';

/** No data shrinks by more than this factor in a gzip file. */
const BEST_COMPRESSION = 1032;

const GZIP_HEADER_BYTES = 10;

/**
 * Some editors overwrite a longer file, and leave its end behind the new data. Minecraft ignores
 * such bytes, but Node takes them for a second part with a wrong header.
 */
async function inflateFirstPart(bytes: Buffer): Promise<Buffer> {
  const options = { maxOutputLength: LIMITS.fileBytes };
  try {
    return await promisify(gunzip)(bytes, options);
  } catch (error) {
    if (clauseOf(error) !== 'incorrect header check') throw error;
    return promisify(inflateRaw)(bytes.subarray(GZIP_HEADER_BYTES), options);
  }
}

async function unpack(bytes: Buffer): Promise<Buffer> {
  if (bytes.length < 4 || bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const overLimit = `over ${LIMITS.fileBytes / MEBIBYTE} MiB once it is unpacked`;
  // A gzip file ends with its unpacked size. In a file that is cut short, those bytes are random.
  const declared = bytes.readUInt32LE(bytes.length - 4);
  if (declared > LIMITS.fileBytes && declared <= bytes.length * BEST_COMPRESSION) {
    throw tooLarge(`${overLimit}, unless its download was cut short`);
  }
  return inflateFirstPart(bytes).catch((error: unknown) => {
    throw codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(overLimit) : damaged(clauseOf(error));
  });
}

/** Bedrock's root has no name, and the length of the first key has its low byte first. */
function isLittleEndian(bytes: Buffer): boolean {
  return bytes[1] === 0 && bytes[2] === 0 && bytes[4] !== 0 && bytes[5] === 0;
}

/** Returns the root compound of a file of either edition. The file may be gzipped or not. */
export async function parseNbtFile(packed: Buffer): Promise<Compound> {
  if (packed.length === 0) throw damaged('the file is empty');
  const bytes = await unpack(packed);
  if (bytes[0] !== TAG.compound) throw otherFormat('not an NBT file');
  return parseNbt(bytes, { littleEndian: isLittleEndian(bytes) });
}
