import { codeOf } from '@arenakit/base';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { unlessMissing, type DurableFolders } from './folders.js';

/** Windows reports these errors while another program, such as a virus scanner, has the file open. */
const FILE_BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const BUSY_ATTEMPTS = 10;
const BUSY_DELAY_MS = 100;

/** Runs a rename or a deletion, and tries it again while another program has the file open. */
export async function retryWhileBusy(change: () => Promise<void>): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await change();
    } catch (error) {
      if (attempt === BUSY_ATTEMPTS || !FILE_BUSY_CODES.includes(codeOf(error))) throw error;
      await setTimeout(BUSY_DELAY_MS);
    }
  }
}

async function writeAndSync(path: string, text: string): Promise<void> {
  const file = await open(path, 'w');
  try {
    await file.writeFile(text);
    await file.sync();
  } finally {
    await file.close();
  }
}

/**
 * Replaces the text of a file, and resolves when the change is on the disk. Whenever the process or
 * the machine stops, the file holds either all of the old text or all of the new text.
 *
 * lowdb's file adapters are not used here. They never sync, so a power cut can leave a file empty.
 */
export async function writeDurably(
  path: string,
  text: string,
  folders: DurableFolders,
): Promise<void> {
  const temporary = `${path}.tmp`;
  await folders.create(dirname(path));
  try {
    await writeAndSync(temporary, text);
    await retryWhileBusy(() => rename(temporary, path));
  } catch (error) {
    // On a full disk, a half-written file would take the space that the next attempt needs.
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
  await folders.sync(dirname(path));
}

/** Deletes a file if it exists, and resolves when the change is on the disk. */
export async function deleteDurably(path: string, folders: DurableFolders): Promise<void> {
  await retryWhileBusy(() => rm(path, { force: true }));
  await unlessMissing(folders.sync(dirname(path)), undefined);
}
