import { UnsupportedError, type Storage } from '@arenakit/core';
import { DOCUMENT_SCENARIOS } from './documents.js';
import type { Scenario } from './scenario.js';
import { SHARING_SCENARIOS } from './sharing.js';

type Closable = Storage & { close?(): Promise<unknown> };

/** Gives the checks one place for documents, such as a folder. The place must be empty at first. */
export interface StorageHarness {
  /**
   * Opens the same place each time. Before it opens the place again, the suite calls `close` if the
   * storage has that method.
   */
  open(): Closable | Promise<Closable>;
  /** Cuts a stored document short, without going through the backend. */
  damage?(collection: string, key: string): unknown;
}

export interface StorageCheck {
  readonly name: string;
  /** Skip the check if the storage lacks this method. For `damage`, look at the harness instead. */
  readonly needs?: Scenario['needs'];
  /** Rejects if the backend fails the check. */
  run(harness: StorageHarness): Promise<void>;
}

function supports(
  harness: StorageHarness,
  storage: Storage,
  method: NonNullable<Scenario['needs']>,
): boolean {
  if (method === 'damage') return typeof harness.damage === 'function';
  return typeof storage[method] === 'function';
}

async function runOn(harness: StorageHarness, { needs, run }: Scenario): Promise<void> {
  let storage = await harness.open();
  try {
    if (needs && !supports(harness, storage, needs)) {
      throw new UnsupportedError(`This check needs ${needs}(). Skip it for a backend without.`);
    }
    await run({
      storage,
      damage: async (collection, key) => void (await harness.damage?.(collection, key)),
      async reopen() {
        await storage.close?.();
        return (storage = await harness.open());
      },
    });
  } finally {
    await storage.close?.();
  }
}

/**
 * The checks that every `Storage` must pass. They work with any test runner: make each check a
 * test, and give it a new harness.
 *
 * @example
 * ```ts
 * import { MemoryStorage } from 'arenakit/storage';
 * import { storageContract } from 'arenakit/testing';
 * import { test } from 'vitest';
 *
 * for (const check of storageContract.filter(({ needs }) => !needs)) {
 *   const storage = new MemoryStorage();
 *   test(check.name, () => check.run({ open: () => storage }));
 * }
 * ```
 */
export const storageContract: readonly StorageCheck[] = [
  ...DOCUMENT_SCENARIOS,
  ...SHARING_SCENARIOS,
].map((scenario) => ({
  name: scenario.name,
  needs: scenario.needs,
  run: (harness) => runOn(harness, scenario),
}));
