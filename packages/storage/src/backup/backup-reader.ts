import { clauseOf, codeOf, show } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import { fromDocument } from '@arenakit/core/internal';
import { stat } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { MANIFEST, MANIFEST_FILE, type Manifest } from './manifest.js';

/** A file in a backup. Its name is a relative path that cannot lead out of a folder. */
export interface BackupFile {
  readonly name: string;
  readonly size: number;
  readonly mode: number;
  /** Throws at the end if the bytes are not the ones that were stored. */
  read(): AsyncIterable<Buffer>;
}

export interface Backup {
  readonly manifest: Manifest;
  readonly files: readonly BackupFile[];
}

const MOST_FILES = 5_000_000;
const LONGEST_MANIFEST = 64 * 1024;
const FILE_TYPE = 0o170000;
const LINK = 0o120000;

const damaged = (fault: string): Error => new Error(`it is damaged (${fault}). Use another backup`);
const unsafe = (path: string): Error =>
  new Error(`it is unsafe, because ${show(path)} leads out of the data folder`);

function fileOf(zip: yauzl.ZipFile, entry: yauzl.Entry): BackupFile {
  const name = entry.fileName;
  const unixMode = entry.externalFileAttributes >>> 16;
  if ((unixMode & FILE_TYPE) === LINK)
    throw new Error(`it is unsafe, because ${show(name)} is a link`);
  async function* read(): AsyncGenerator<Buffer> {
    let checksum = 0;
    try {
      // yauzl stops a stream that grows past the size that the zip declares.
      for await (const bytes of await zip.openReadStreamPromise(entry)) {
        checksum = crc32(bytes as Buffer, checksum);
        yield bytes as Buffer;
      }
    } catch (error) {
      throw damaged(`in ${show(name)}, ${clauseOf(error)}`);
    }
    if (checksum !== entry.crc32) throw damaged(`${show(name)} has a wrong checksum`);
  }
  return { name, size: entry.uncompressedSize, mode: (unixMode & 0o777) | 0o600, read };
}

async function filesIn(zip: yauzl.ZipFile): Promise<BackupFile[]> {
  if (zip.entryCount > MOST_FILES) throw new Error(`it has more than ${MOST_FILES} files`);
  const entries: yauzl.Entry[] = [];
  try {
    // yauzl refuses absolute paths, drive letters and `..`, with either kind of slash.
    for await (const entry of zip.eachEntry()) entries.push(entry);
  } catch (error) {
    const outside = /^(?:invalid relative|absolute) path: (.*)/s.exec(clauseOf(error))?.[1];
    throw outside === undefined ? damaged(clauseOf(error)) : unsafe(outside);
  }
  return entries.filter(({ fileName }) => !fileName.endsWith('/')).map((one) => fileOf(zip, one));
}

async function readManifest(file: BackupFile | undefined): Promise<Manifest> {
  if (!file || file.size > LONGEST_MANIFEST) {
    throw new Error('it is a zip, but the command backup did not make it');
  }
  return fromDocument(MANIFEST, JSON.parse(await text(file.read())) as Json);
}

/** Opens a backup, checks the names of all its files, and then calls `use`. */
export async function withBackup<T>(path: string, use: (backup: Backup) => Promise<T>): Promise<T> {
  const found = await stat(path).catch((cause: unknown) => {
    throw codeOf(cause) === 'ENOENT' ? new Error('there is no such file', { cause }) : cause;
  });
  if (!found.isFile()) throw new Error('it is not a file');
  const zip = await yauzl.openPromise(path, { autoClose: false }).catch((cause: unknown) => {
    throw codeOf(cause) ? cause : new Error('it is not a zip, or it ends too early', { cause });
  });
  try {
    const all = await filesIn(zip);
    const manifest = await readManifest(all.find(({ name }) => name === MANIFEST_FILE));
    return await use({ manifest, files: all.filter(({ name }) => name !== MANIFEST_FILE) });
  } finally {
    zip.close();
  }
}
