import { storageContract, type StorageHarness } from 'arenakit/testing';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it, onTestFinished } from 'vitest';

export async function scratch() {
  const folder = await mkdtemp(join(tmpdir(), 'arenakit-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes a test of each check, apart from those that need what the backend is said to lack. */
export function keepsTheContract(harness: () => Promise<StorageHarness>, lacks: string[] = []) {
  for (const check of storageContract.filter(({ needs }) => !lacks.includes(needs))) {
    it(check.name, async () => check.run(await harness()));
  }
}
