import { storageContract, type StorageHarness } from 'arenakit/testing';
import { it } from 'vitest';

/**
 * Adds a test for each check of the storage contract, except those that need a method in `lacks`.
 */
export function testStorageContract(harness: () => Promise<StorageHarness>, lacks: string[] = []) {
  for (const check of storageContract.filter(({ needs }) => !lacks.includes(needs))) {
    it(check.name, async () => check.run(await harness()));
  }
}
