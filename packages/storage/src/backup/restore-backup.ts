import { clauseOf } from '@arenakit/base';
import { StorageError } from '@arenakit/core';
import { inBatches } from '@arenakit/core/internal';
import { open, readdir, rm, rmdir, statfs, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { DurableFolders, unlessMissing } from '../files/folders.js';
import { RESTORING_FILE } from '../files/open-folder.js';
import { withBackup, type BackupFile } from './backup-reader.js';
import { DATABASE_FOLDER, LOST_AND_FOUND } from './manifest.js';

export interface RestoreResult {
  readonly takenAt: string;
  readonly fileCount: number;
  /** The folder with the documents of the database, if the backup has any. */
  readonly databaseFolder: string | undefined;
}

const MEGABYTE = 1_000_000;

async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder)).filter((name) => name !== LOST_AND_FOUND);
}

async function assertRoom(folder: string, files: readonly BackupFile[]): Promise<void> {
  const needed = files.reduce((sum, { size }) => sum + size, 0);
  // Some file systems do not tell their size.
  const { bavail, blocks, bsize } = await statfs(folder);
  if (blocks === 0 || needed <= bavail * bsize) return;
  const free = Math.floor((bavail * bsize) / MEGABYTE);
  throw new Error(`it needs ${Math.ceil(needed / MEGABYTE)} MB, and the disk has ${free} MB free`);
}

async function unpackFile(file: BackupFile, path: string): Promise<void> {
  const output = await open(path, 'wx', file.mode);
  try {
    await writeFile(output, file.read());
    await output.sync();
  } finally {
    await output.close();
  }
}

async function unpack(
  files: readonly BackupFile[],
  root: string,
  folders: DurableFolders,
): Promise<void> {
  const parents = new Set(files.map(({ name }) => dirname(join(root, name))));
  for (const parent of parents) await folders.create(parent);
  await inBatches(files, (file) => unpackFile(file, join(root, file.name)));
  for (const parent of parents) await folders.sync(parent);
}

/** Leaves the folder as it was if anything fails. After a kill, no server opens the folder. */
async function unpackWhole(files: readonly BackupFile[], root: string): Promise<void> {
  const names = await unlessMissing(namesIn(root), undefined);
  if (names?.length) throw new Error(`${root} is not empty. Choose a new or empty folder`);
  const folders = new DurableFolders();
  await folders.create(root);
  const marker = join(root, RESTORING_FILE);
  await writeFile(marker, '', { flag: 'wx' });
  try {
    await folders.sync(root);
    await assertRoom(root, files);
    await unpack(files, root, folders);
  } catch (error) {
    const written = new Set(files.map(({ name }) => name.split('/')[0]));
    for (const name of await namesIn(root)) {
      if (written.has(name)) await rm(join(root, name), { recursive: true });
    }
    await rm(marker, { force: true });
    if (!names) await rmdir(root).catch(() => undefined);
    throw error;
  }
  await rm(marker);
  await folders.sync(root);
}

/** Unpacks a backup into a folder that is empty or does not exist. */
export async function restoreBackup(file: string, folder: string): Promise<RestoreResult> {
  const root = resolve(folder);
  try {
    return await withBackup(file, async ({ manifest, files }) => {
      await unpackWhole(files, root);
      const hasDocuments =
        manifest.hasDatabase && files.some(({ name }) => name.startsWith(`${DATABASE_FOLDER}/`));
      return {
        takenAt: manifest.takenAt,
        fileCount: files.length,
        databaseFolder: hasDocuments ? join(root, DATABASE_FOLDER) : undefined,
      };
    });
  } catch (cause) {
    throw new StorageError(`Cannot restore ${file}: ${clauseOf(cause)}.`, { cause });
  }
}
