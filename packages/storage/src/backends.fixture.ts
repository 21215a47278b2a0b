import { storageContract, type StorageHarness } from 'arenakit/testing';
import { it } from 'vitest';

/** Makes a test of each check, apart from those that need what the backend is said to lack. */
export function keepsTheContract(harness: () => Promise<StorageHarness>, lacks: string[] = []) {
  for (const check of storageContract.filter(({ needs }) => !lacks.includes(needs))) {
    it(check.name, async () => check.run(await harness()));
  }
}
