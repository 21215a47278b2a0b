import { clauseOf } from '@arenakit/base';
import { UnwritableDocumentError, type Logger, type Storage } from '@arenakit/core';

/** The engine retries a failed write each second, so a lasting fault shows within this time. */
const FAILING_MS = 3000;
const LOG_EVERY_MS = 60_000;

/** Counts and logs the failed writes to one storage, whatever the writer does with the error. */
export class WriteMonitor {
  failures = 0;
  /** Use this in place of the storage. It has the same optional methods. */
  readonly storage: Storage;
  readonly #place: string;
  readonly #log: Logger;
  #failedAt = -Infinity;
  #loggedAt = -Infinity;

  /** `place` names the storage in the log, as in "the database". */
  constructor(storage: Storage, place: string, log: Logger) {
    const transaction = storage.transaction?.bind(storage);
    this.#place = place;
    this.#log = log;
    this.storage = {
      keys: storage.keys.bind(storage),
      read: storage.read.bind(storage),
      locate: storage.locate.bind(storage),
      readSync: storage.readSync?.bind(storage),
      collections: storage.collections?.bind(storage),
      changes: storage.changes?.bind(storage),
      write: (...what) => storage.write(...what).catch(this.#fail),
      delete: (...what) => storage.delete(...what).catch(this.#fail),
      transaction:
        transaction &&
        ((...what) => {
          const attempt = transaction(...what);
          return () => attempt().catch(this.#fail);
        }),
    };
  }

  /** True if a write has just failed through the fault of the storage. */
  get failing(): boolean {
    return performance.now() - this.#failedAt < FAILING_MS;
  }

  readonly #fail = (error: unknown): never => {
    const now = performance.now();
    this.failures++;
    if (!(error instanceof UnwritableDocumentError)) this.#failedAt = now;
    if (now - this.#loggedAt >= LOG_EVERY_MS) {
      this.#loggedAt = now;
      const total = `Failed writes since the start: ${this.failures}.`;
      this.#log.warn(`A write to ${this.#place} failed: ${clauseOf(error)}. ${total}`);
    }
    throw error;
  };
}
