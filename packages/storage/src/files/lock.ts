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
 * Tells a process from a later one that got the same id, as always happens in a restarted container.
 * Undefined if it is not running. Only Linux says when a process started.
 */
async function incarnationOf(pid: number): Promise<string | undefined> {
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

/** Returns the function that unlocks. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await tryToLock(folder);
    } catch (error) {
      if (attempt === ATTEMPTS || !(error instanceof DataFolderLockedError)) throw error;
      // Two that start together may both have stepped back.
      await setTimeout(randomInt(5, 50));
    }
  }
}

/**
 * Each process first leaves its own mark, and then looks for those of others. So of two that start
 * together at most one goes on, and nobody ever has to take over a mark that another might be taking.
 */
async function tryToLock(folder: string): Promise<() => Promise<void>> {
  const marks = join(folder, '.lock');
  const incarnation = await incarnationOf(process.pid);
  const own = `${process.pid}-${incarnation}-${randomBytes(4).toString('hex')}`;
  const remove = (mark: string): Promise<void> => rm(join(marks, mark), { force: true });
  await mkdir(marks, { recursive: true });
  await writeFile(join(marks, own), '');

  for (const mark of await readdir(marks)) {
    const [, pid, then] = /^([1-9]\d*)-(\w+)-\w+$/.exec(mark) ?? [];
    if (mark === own || pid === undefined) continue;
    const now = await incarnationOf(Number(pid));
    if (now === then || now === UNKNOWN) {
      await remove(own);
      throw new DataFolderLockedError(
        `${folder} is in use by process ${pid}. Stop that server, or give this one another folder. ` +
          `If that process is not a server, delete ${join(marks, mark)}.`,
      );
    }
    await remove(mark);
  }
  return () => remove(own);
}
