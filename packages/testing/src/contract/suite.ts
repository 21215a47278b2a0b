import { UnsupportedError, type Storage } from '@arenakit/core';
import { DOCUMENT_SCENARIOS } from './documents.js';
import type { Scenario } from './scenario.js';
import { SHARING_SCENARIOS } from './sharing.js';

type Closable = Storage & { close?(): Promise<unknown> };

/** One place for documents, empty at first. */
export interface StorageHarness {
  /** Opens that same place each time. The suite calls `close`, if there is one, before the next. */
  open(): Closable | Promise<Closable>;
  /** Cuts a stored document short, behind the backend's back. */
  damage?(collection: string, key: string): unknown;
}

export interface StorageCheck {
  readonly name: string;
  /** Skip the check if the storage, or for `damage` the harness, lacks this method. */
  readonly needs?: Scenario['needs'];
  /** Rejects if the backend fails. */
  run(harness: StorageHarness): Promise<void>;
}

async function runOn(harness: StorageHarness, { needs, run }: Scenario): Promise<void> {
  let storage = await harness.open();
  try {
    if (
      needs &&
      !(needs === 'damage' ? harness.damage?.bind(harness) : storage[needs]?.bind(storage))
    ) {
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

/** What every `Storage` must do, for any test runner: make each check a test, with a fresh harness. */
export const storageContract: readonly StorageCheck[] = [
  ...DOCUMENT_SCENARIOS,
  ...SHARING_SCENARIOS,
].map((scenario) => ({
  name: scenario.name,
  needs: scenario.needs,
  run: (harness) => runOn(harness, scenario),
}));
