import { messageOf, show } from '@arenakit/base';
import { StorageError } from '@arenakit/core';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { JSON_FORMAT, type FileFormat } from './file-format.js';
import { FileStorage } from './file-storage.js';
import { DurableFolders, unlessMissing } from './folders.js';
import { assertNotLocked, DataFolderLockedError, lockFolder } from './lock.js';
import { XML_FORMAT } from './xml.js';

export interface FolderOptions {
  readonly format?: FileFormat;
  /** Writes nothing to the folder, not even a lock. It is still refused while a server has it. */
  readonly readOnly?: boolean;
  readonly warn?: (message: string) => void;
}

/**
 * The version of the folder structure and the file names. A release that changes them must write
 * its version to the file `.layout`.
 */
const LAYOUT = '1';

/** This file is in a folder for as long as a backup is being unpacked there. */
export const RESTORING_FILE = '.restoring';

async function assertUsable(folder: string): Promise<void> {
  if (existsSync(join(folder, RESTORING_FILE))) {
    throw new Error('a restore into it has not finished. Empty the folder, and restore again.');
  }
  const found = (await unlessMissing(readFile(join(folder, '.layout'), 'utf8'), LAYOUT)).trim();
  if (found === LAYOUT) return;
  throw new Error(`it has layout ${show(found)}, and only ${LAYOUT} is read. Update arenakit.`);
}

export async function openFolder(folder: string, options: FolderOptions): Promise<FileStorage> {
  const { format = JSON_FORMAT, readOnly, warn } = options;
  const path = resolve(folder);
  const folders = new DurableFolders(warn);
  try {
    if (readOnly) {
      await assertUsable(path);
      await assertNotLocked(path);
      return new FileStorage(path, format, undefined);
    }
    await folders.create(path);
    await assertUsable(path);
    // If the folder cannot be synced, this warns at the start instead of at the first write.
    await folders.sync(path);
    return new FileStorage(path, format, { folders, unlock: await lockFolder(path) });
  } catch (cause) {
    if (cause instanceof DataFolderLockedError) throw cause;
    throw new StorageError(`Cannot use ${path} as a data folder: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Opens a folder of JSON files, and creates the folder if it is missing. Rejects if a running
 * process has the folder open.
 *
 * @example
 * ```ts
 * import { createEngine } from 'arenakit';
 * import { createHeadlessHost } from 'arenakit/headless';
 * import { openFileStorage } from 'arenakit/storage';
 *
 * const storage = await openFileStorage('data');
 * const host = await createHeadlessHost({ storage });
 * const engine = await createEngine({ host, storage });
 *
 * await engine.stop();
 * await host.close();
 * await storage.close();
 * ```
 */
export function openFileStorage(folder: string): Promise<FileStorage> {
  return openFolder(folder, {});
}

/**
 * Works like `openFileStorage`, but the files hold XML.
 *
 * @example
 * ```ts
 * import { openXmlStorage } from 'arenakit/storage';
 *
 * const storage = await openXmlStorage('data');
 * await storage.write('scores', 'ann', { wins: 3 });
 * await storage.close();
 * ```
 */
export function openXmlStorage(folder: string): Promise<FileStorage> {
  return openFolder(folder, { format: XML_FORMAT });
}
