import { codeOf } from '@arenakit/base';
import { StorageError } from '@arenakit/core';
import { randomBytes, randomInt } from 'node:crypto';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** Another server has the data folder open. */
export class DataFolderLockedError extends StorageError {
  override readonly name = 'DataFolderLockedError';
  override readonly code = 'DATA_FOLDER_LOCKED';
}

const UNKNOWN = 'unknown';
const ATTEMPTS = 4;

/**
 * Returns a text that says when a process started, or undefined if it is not running. The text
 * tells the process from a later one with the same id, which is usual in a restarted container.
 * Only Linux reports the start time. On other systems the result is `UNKNOWN`.
 */
async function startTimeOf(pid: number): Promise<string | undefined> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return undefined;
  }
  try {
    const boot = await readFile('/proc/sys/kernel/random/boot_id', 'utf8');
    const stat = await readFile(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const zombie = fields[0] === 'Z';
    return zombie ? undefined : `${boot.slice(0, 8)}x${fields[19]}`;
  } catch {
    return UNKNOWN;
  }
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
  const lockFiles = join(folder, '.lock');
  const startTime = await startTimeOf(process.pid);
  const own = `${process.pid}-${startTime}-${randomBytes(4).toString('hex')}`;
  const remove = (lockFile: string): Promise<void> =>
    rm(join(lockFiles, lockFile), { force: true });
  await mkdir(lockFiles, { recursive: true });
  await writeFile(join(lockFiles, own), '');

  for (const lockFile of await readdir(lockFiles)) {
    const [, pid, recordedStart] = /^([1-9]\d*)-(\w+)-\w+$/.exec(lockFile) ?? [];
    if (lockFile === own || pid === undefined) continue;
    const currentStart = await startTimeOf(Number(pid));
    if (currentStart === recordedStart || currentStart === UNKNOWN) {
      await remove(own);
      throw new DataFolderLockedError(
        `${folder} is in use by process ${pid}. Stop that server, or give this one another folder. ` +
          `If that process is not a server, delete ${join(lockFiles, lockFile)}.`,
      );
    }
    await remove(lockFile);
  }
  return () => remove(own);
}
