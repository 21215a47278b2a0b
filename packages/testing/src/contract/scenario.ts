import type { Storage } from '@arenakit/core';

export interface Backend {
  readonly storage: Storage;
  /** Closes the storage, and opens the same place again. */
  readonly reopen: () => Promise<Storage>;
  readonly damage: (collection: string, key: string) => Promise<void>;
}

export interface Scenario {
  readonly name: string;
  readonly needs?: 'collections' | 'transaction' | 'changes' | 'damage';
  readonly run: (backend: Backend) => Promise<void>;
}
