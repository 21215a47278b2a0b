import { clauseOf, codeOf } from '@arenakit/base';
import { open, readdir, readFile, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import yauzl from 'yauzl';
import { damaged, tooLarge } from '../schematic/errors.js';
import { isMacMetadata } from './file-names.js';
import { LIMITS, MEBIBYTE } from './limits.js';

const DEEPEST_FOLDER = 8;

export interface TreeFile {
  /** Returns the size in bytes once the file is unpacked. It does not unpack the file. */
  size(): Promise<number>;
  read(): Promise<Buffer>;
}

/** The files in a folder or a zip, by their paths in it, such as `Castle/region/r.0.0.mca`. */
export type FileTree = ReadonlyMap<string, TreeFile>;

export function diskFile(path: string): TreeFile {
  return { size: async () => (await stat(path)).size, read: () => readFile(path) };
}

/** Returns the size of a file, or throws if the file is too large to read. */
export async function sizeWithinLimit(file: TreeFile, name?: string): Promise<number> {
  const size = await file.size();
  if (size <= LIMITS.fileBytes) return size;
  const limit = `over ${LIMITS.fileBytes / MEBIBYTE} MiB`;
  throw tooLarge(name === undefined ? limit : `${name} is ${limit}`);
}

/** Refuses a file that is too large before it reads the file. */
export async function readWhole(file: TreeFile, name?: string): Promise<Buffer> {
  await sizeWithinLimit(file, name);
  return file.read();
}

export const pathOf = (path: string | URL): string =>
  path instanceof URL ? fileURLToPath(path) : path;

/** Links are left out, so that a downloaded folder cannot lead to other files of the machine. */
async function listFolder(root: string): Promise<FileTree> {
  const files = new Map<string, TreeFile>();
  let seen = 0;
  async function visit(folder: string, depth: number): Promise<void> {
    for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
      if (++seen > LIMITS.files) throw tooLarge(`over ${LIMITS.files} files`);
      const name = posix.join(folder, entry.name);
      if (isMacMetadata(name)) continue;
      if (entry.isFile()) files.set(name, diskFile(join(root, name)));
      else if (entry.isDirectory() && depth < DEEPEST_FOLDER) await visit(name, depth + 1);
    }
  }
  await visit('', 0);
  return files;
}

function zipFault(error: unknown): Error {
  const clause = clauseOf(error);
  const outside = /^(?:invalid relative|absolute) path: (.*)/s.exec(clause)?.[1];
  if (outside !== undefined) {
    const path = JSON.stringify(outside);
    return new Error(`it is unsafe (the path ${path} leads out of the zip). Zip the world again`);
  }
  return damaged(/^End of central directory/i.test(clause) ? 'the zip ends too early' : clause);
}

function zippedFile(zip: yauzl.ZipFile, entry: yauzl.Entry): TreeFile {
  async function read(): Promise<Buffer> {
    if (entry.isEncrypted()) throw new Error('it has a password. Unzip it, and use the folder');
    const parts: Buffer[] = [];
    try {
      // yauzl stops a stream that grows past the size that the zip declares.
      for await (const part of await zip.openReadStreamPromise(entry)) parts.push(part as Buffer);
    } catch (error) {
      throw damaged(`in ${entry.fileName}, ${clauseOf(error)}`);
    }
    return Buffer.concat(parts);
  }
  return { size: () => Promise.resolve(entry.uncompressedSize), read };
}

async function listZip(zip: yauzl.ZipFile): Promise<FileTree> {
  if (zip.entryCount > LIMITS.files) throw tooLarge(`over ${LIMITS.files} files`);
  const files = new Map<string, TreeFile>();
  try {
    for await (const entry of zip.eachEntry()) {
      const name = posix.normalize(entry.fileName);
      if (!name.endsWith('/') && !isMacMetadata(name)) files.set(name, zippedFile(zip, entry));
    }
  } catch (error) {
    throw zipFault(error);
  }
  return files;
}

async function isZip(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
    return buffer.toString('latin1') === 'PK';
  } finally {
    await file.close();
  }
}

/**
 * Calls `use` with the files of a folder or a zip, or with undefined if the path is any other file.
 * A zip is read in memory, and nothing is ever written to the disk.
 */
export async function withFileTree<T>(
  path: string,
  use: (tree: FileTree | undefined) => Promise<T>,
): Promise<T> {
  const entry = await stat(path).catch((cause: unknown) => {
    throw codeOf(cause) === 'ENOENT' ? new Error('there is no such file', { cause }) : cause;
  });
  if (entry.isDirectory()) return use(await listFolder(path));
  if (!entry.isFile()) throw new Error('it is not a file');
  if (!(await isZip(path))) return use(undefined);
  const zip = await yauzl.openPromise(path, { autoClose: false }).catch((error: unknown) => {
    throw zipFault(error);
  });
  try {
    return await use(await listZip(zip));
  } finally {
    zip.close();
  }
}

export const depthOf = (path: string): number => path.split('/').length;

/**
 * Reads a file that comes with a world, such as `map.xml`, from the world's folder or zip. Of
 * several files with the name, it takes the one nearest to the top. Returns undefined if there is
 * none.
 */
export function readFileOfMap(path: string, name: string): Promise<Buffer | undefined> {
  return withFileTree(path, async (tree) => {
    const matches = [...(tree ?? [])].filter(([found]) => posix.basename(found) === name);
    const [nearest] = matches.sort(([a], [b]) => depthOf(a) - depthOf(b));
    return nearest && readWhole(nearest[1], name);
  });
}
