import { hashText } from '@arenakit/base';
import { StorageError } from '@arenakit/core';
import { randomBytes, randomInt } from 'node:crypto';
import { mkdir, readdir, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { unlessMissing } from './folders.js';
import { isStillRunning, ownStart } from './process-start.js';

/** Another server has the data folder open. */
export class DataFolderLockedError extends StorageError {
  override readonly name = 'DataFolderLockedError';
  override readonly code = 'DATA_FOLDER_LOCKED';
}

export const LOCK_FOLDER = '.lock';
const ATTEMPTS = 4;

/**
 * The name of a lock file has a process id, the start of that process, a random part, and the
 * identity of the folder. Release 0.1.0 wrote no identity.
 */
const LOCK_FILE = /^([1-9]\d*)-(\w+)-[^\W_]+(?:_(\w+)_(\w+))?$/;

/**
 * Returns hashes of the folder's path and of its inode. A copy differs in both. A folder that was
 * moved keeps its inode, and a folder on a file system without lasting inodes keeps its path.
 */
async function identityOf(folder: string): Promise<string[]> {
  const { dev, ino } = await stat(folder, { bigint: true });
  return [await realpath(folder), `${dev}:${ino}`].map((text) => hashText(text).toString(16));
}

/** Throws if a running process has locked the folder. Returns the lock files that do not count. */
export async function assertNotLocked(folder: string, ownFile?: string): Promise<string[]> {
  const [ownPath, ownInode] = await identityOf(folder);
  const stale: string[] = [];
  for (const lockFile of await unlessMissing(readdir(join(folder, LOCK_FOLDER)), [])) {
    const [, pid, start = '', path = ownPath, inode] = LOCK_FILE.exec(lockFile) ?? [];
    if (lockFile === ownFile || pid === undefined) continue;
    const wasCopied = path !== ownPath && inode !== ownInode;
    if (!wasCopied && (await isStillRunning(Number(pid), start))) {
      throw new DataFolderLockedError(
        `${folder} is in use by process ${pid}. Stop that server, or give this one another folder. ` +
          `If that process is not a server, delete ${join(folder, LOCK_FOLDER, lockFile)}.`,
      );
    }
    stale.push(lockFile);
  }
  return stale;
}

/** Locks the folder, and returns the function that unlocks it. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await tryToLock(folder);
    } catch (error) {
      if (attempt === ATTEMPTS || !(error instanceof DataFolderLockedError)) throw error;
      // Two processes that start together may both have given up, so wait for a random time.
      await setTimeout(randomInt(5, 50));
    }
  }
}

/**
 * Each process first writes its own lock file, and then looks for the lock files of others. So if
 * two processes start together, at most one continues. No process ever has to take over a lock
 * file, which another process might be doing at the same moment.
 */
async function tryToLock(folder: string): Promise<() => Promise<void>> {
  const lockFiles = join(folder, LOCK_FOLDER);
  const ending = [randomBytes(4).toString('hex'), ...(await identityOf(folder))].join('_');
  const own = `${process.pid}-${await ownStart()}-${ending}`;
  const remove = (lockFile: string): Promise<void> =>
    rm(join(lockFiles, lockFile), { force: true });
  await mkdir(lockFiles, { recursive: true });
  await writeFile(join(lockFiles, own), '');
  try {
    for (const lockFile of await assertNotLocked(folder, own)) await remove(lockFile);
  } catch (error) {
    await remove(own);
    throw error;
  }
  return () => remove(own);
}
