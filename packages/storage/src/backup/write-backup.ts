import { StorageError } from '@arenakit/core';
import { toDocument } from '@arenakit/core/internal';
import { existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { retryWhileBusy } from '../files/durable-file.js';
import { JSON_FORMAT } from '../files/file-format.js';
import { encodeName } from '../files/file-names.js';
import type { FileStorage } from '../files/file-storage.js';
import type { FolderSnapshot } from '../files/folder-snapshot.js';
import { DurableFolders } from '../files/folders.js';
import { LOCK_FOLDER } from '../files/lock.js';
import type { DatabaseSnapshot, StoredText } from '../mysql/database-snapshot.js';
import type { MysqlStorage } from '../mysql/mysql-storage.js';
import { DATABASE_FOLDER, LOST_AND_FOUND, MANIFEST, MANIFEST_FILE } from './manifest.js';
import { SnapshotFiles } from './snapshot-files.js';
import { ZipWriter, type FileToZip } from './zip-writer.js';

export interface BackupOptions {
  readonly storage: FileStorage;
  readonly database?: MysqlStorage | undefined;
  /** Stops the backup, and removes the unfinished file. */
  readonly signal?: AbortSignal;
  readonly warn?: (message: string) => void;
}

export interface BackupResult {
  /** The paths in the data folder that could not go into the backup, such as links. */
  readonly leftOut: readonly string[];
}

/** A backup has this ending until it is complete. */
export const UNFINISHED_ENDING = '.backup.tmp';

function manifestFile(hasDatabase: boolean): FileToZip {
  const document = toDocument(MANIFEST, { takenAt: new Date().toISOString(), hasDatabase });
  return { name: MANIFEST_FILE, content: [Buffer.from(JSON_FORMAT.print(document))] };
}

function databaseFile({ collection, key, text }: StoredText): FileToZip {
  const path = [DATABASE_FOLDER, ...encodeName(collection), ...encodeName(key)].join('/');
  return { name: path + JSON_FORMAT.extension, content: [Buffer.from(text)] };
}

async function fill(
  zip: ZipWriter,
  { storage, database, signal }: BackupOptions,
): Promise<BackupResult> {
  function add(file: FileToZip): Promise<void> {
    signal?.throwIfAborted();
    return zip.add(file);
  }
  let snapshot: FolderSnapshot | undefined;
  async function takeSnapshots(tables?: DatabaseSnapshot): Promise<FolderSnapshot> {
    snapshot = storage.snapshot(tables && (() => tables.begin()));
    await snapshot.taken;
    await add(manifestFile(tables !== undefined));
    // The database comes first, because it drops a connection that is silent for long.
    for await (const document of tables?.documents() ?? []) await add(databaseFile(document));
    return snapshot;
  }

  try {
    const taken = await (database ? database.withSnapshot(takeSnapshots) : takeSnapshots());
    const ignored = [LOCK_FOLDER, LOST_AND_FOUND, MANIFEST_FILE];
    if (database) ignored.push(DATABASE_FOLDER);
    const files = new SnapshotFiles(storage.folder, taken, ignored);
    for await (const file of files) await add(file);
    return { leftOut: files.leftOut };
  } finally {
    snapshot?.close();
  }
}

/**
 * Writes a zip of a data folder and its database while they are in use. The zip holds both as they
 * were at one instant, so a server recovers from it as it does from a crash at that instant. The
 * file appears only when it is complete, and it never replaces another file.
 */
export async function writeBackup(file: string, options: BackupOptions): Promise<BackupResult> {
  const path = resolve(file);
  if (existsSync(path)) throw new StorageError(`${path} exists already. Choose another name.`);
  const folders = new DurableFolders(options.warn);
  await folders.create(dirname(path));
  const temporary = path + UNFINISHED_ENDING;
  // Only the owner may read it, because `server.yml` can hold secrets.
  const output = await open(temporary, 'w', 0o600);
  try {
    const zip = new ZipWriter(output);
    const result = await fill(zip, options);
    await zip.finish();
    await output.close();
    await retryWhileBusy(() => rename(temporary, path));
    await folders.sync(dirname(path));
    return result;
  } catch (error) {
    await output.close().catch(() => undefined);
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}
