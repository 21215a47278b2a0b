import { clauseOf, codeOf } from '@arenakit/base';
import { readFile, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import nbt from 'prismarine-nbt';
import { damaged, otherFormat, tooLarge } from './errors.js';
import { checkNbtStructure } from './nbt-structure.js';

const MOST_MEBIBYTES = 16;
const MOST_BYTES = MOST_MEBIBYTES * 2 ** 20;
const COMPOUND = 10;

async function read(path: string | URL): Promise<Buffer> {
  const entry = await stat(path).catch((cause: unknown) => {
    throw codeOf(cause) === 'ENOENT' ? new Error('there is no such file', { cause }) : cause;
  });
  if (!entry.isFile()) throw new Error('it is not a file');
  if (entry.size > MOST_BYTES) throw tooLarge(`over ${MOST_MEBIBYTES} MiB`);
  if (entry.size === 0) throw damaged('the file is empty');
  return readFile(path);
}

async function unpack(bytes: Buffer): Promise<Buffer> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  return promisify(gunzip)(bytes, { maxOutputLength: MOST_BYTES }).catch((error: unknown) => {
    if (codeOf(error) !== 'ERR_BUFFER_TOO_LARGE') throw damaged(clauseOf(error));
    throw tooLarge(`over ${MOST_MEBIBYTES} MiB once it is unpacked`);
  });
}

/** Returns the file's root compound as plain values. The file may be gzipped or not. */
export async function readNbtFile(path: string | URL): Promise<unknown> {
  const bytes = await unpack(await read(path));
  if (bytes[0] !== COMPOUND) throw otherFormat('not an NBT file');
  checkNbtStructure(bytes);
  try {
    return nbt.simplify(nbt.parseUncompressed(bytes, 'big'));
  } catch (error) {
    throw damaged(clauseOf(error));
  }
}
