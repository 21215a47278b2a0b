import { sameJson } from '@arenakit/base';
import {
  UnreadableDocumentError,
  type Cancel,
  type FeatureContext,
  type Json,
  type Storage,
  type Stored,
  type UnwritableDocumentError,
} from '@arenakit/core';
import { transact } from '@arenakit/core/internal';
import { KeyWrites, type Write } from './write.js';

type CommitListener = (key: string, stored: Stored) => void;

const KEYS_PER_BATCH = 500;

/**
 * Queues the writes that one collection's backend does not have yet. The queue belongs to the
 * engine, so it survives a plugin's reload. It sends one batch at a time, and retries the batch
 * until it is durable.
 */
export class WriteQueue {
  readonly collection: string;
  /**
   * The backend. A plugin that is loaded again may replace it with a new object for the same data.
   */
  storage: Storage;
  /** Receives the document that each key holds after a batch. */
  #commitListener: CommitListener | undefined;
  readonly #tasks: FeatureContext['tasks'];
  readonly #waiting = new Map<string, KeyWrites>();
  readonly #sending = new Map<string, KeyWrites>();
  /**
   * The document that the current batch will leave at each key. It is set once the batch has read.
   */
  readonly #results = new Map<string, Stored>();
  /** The documents that the current batch has read. */
  #before: ReadonlyMap<string, Stored> | undefined;
  /** How many keys at the front of `#waiting` must be sent without delay. */
  #due = 0;
  #size = 0;
  #busy = false;

  /** @internal */
  constructor(collection: string, storage: Storage, tasks: FeatureContext['tasks']) {
    this.collection = collection;
    this.storage = storage;
    this.#tasks = tasks;
  }

  get size(): number {
    return this.#size;
  }

  /** Sets the one listener that is called for each key of a batch that has become durable. */
  onCommit(listener: CommitListener): Cancel {
    this.#commitListener = listener;
    return () => {
      if (this.#commitListener === listener) this.#commitListener = undefined;
    };
  }

  has(key: string): boolean {
    return this.#waiting.has(key) || this.#sending.has(key);
  }

  keys(): string[] {
    return [...this.#sending.keys(), ...this.#waiting.keys()];
  }

  /** Returns true while it is unknown whether the backend already shows this key's writes. */
  isInDoubt(key: string): boolean {
    return this.#results.has(key);
  }

  /** Queues a write. Returns false, and queues nothing, if the queue would grow past `limit`. */
  add(key: string, write: Write, limit: number): boolean {
    const keyWrites = this.#waiting.get(key) ?? new KeyWrites();
    if (write.overwrites && keyWrites.writes.at(-1)?.overwrites) keyWrites.writes.pop();
    else if (this.#size >= limit) return false;
    else this.#size++;
    keyWrites.writes.push(write);
    this.#waiting.set(key, keyWrites);
    return true;
  }

  /**
   * Returns the document that a key will hold after its queued writes, if it holds `stored` now.
   */
  project(key: string, stored: Stored): Stored {
    const after = (groups: Map<string, KeyWrites>, before: Stored): Stored =>
      groups.has(key) ? groups.get(key)?.apply(before) : before;
    const sent = this.#results.has(key) ? this.#results.get(key) : after(this.#sending, stored);
    return after(this.#waiting, sent);
  }

  /** Starts to send all the waiting writes, as soon as the current synchronous code has ended. */
  send(): void {
    this.#due = this.#waiting.size;
    if (this.#busy || this.#due === 0) return;
    this.#busy = true;
    void this.#tasks.track(Promise.resolve().then(() => this.#sendBatch()));
  }

  /** Resolves when the writes queued so far are durable. By default, it waits for every key. */
  async flush(keys: readonly string[] = this.keys()): Promise<void> {
    const groups = keys.flatMap((key) => [this.#sending.get(key), this.#waiting.get(key)]);
    const queued = groups.filter((keyWrites) => keyWrites !== undefined);
    if (queued.length > 0) this.send();
    const failure = (await Promise.all(queued.map((keyWrites) => keyWrites.settled()))).find(
      Boolean,
    );
    if (failure) throw failure.error;
  }

  #sendBatch(): void {
    for (const [key, keyWrites] of this.#waiting) {
      if (this.#due === 0 || this.#sending.size === KEYS_PER_BATCH) break;
      this.#due--;
      this.#waiting.delete(key);
      this.#sending.set(key, keyWrites);
    }
    const keys = [...this.#sending.keys()];
    let attempt: (() => Promise<void>) | undefined;
    const begin = (): (() => Promise<void>) =>
      transact(this.#backend(), this.collection, keys, this.#decide, this.#refuse);
    this.#tasks.retry(
      `write to ${this.collection}`,
      () => (attempt ??= begin())(),
      () => this.#finishBatch(),
    );
  }

  /**
   * Returns the backend for a batch. A retry uses the latest storage object, unless the storage has
   * transactions. Then only the first object can tell whether an earlier attempt was committed.
   */
  #backend(): Parameters<typeof transact>[0] {
    if (this.storage.transaction) return this.storage;
    return {
      read: (...what) => this.storage.read(...what),
      write: (...what) => this.storage.write(...what),
      delete: (...what) => this.storage.delete(...what),
    };
  }

  readonly #decide = (stored: ReadonlyMap<string, Stored>): Map<string, Json | undefined> => {
    const changed = new Map<string, Json | undefined>();
    this.#before = stored;
    for (const [key, keyWrites] of this.#sending) {
      const after = keyWrites.apply(stored.get(key));
      this.#results.set(key, after);
      if (after instanceof UnreadableDocumentError || sameJson(stored.get(key), after)) continue;
      changed.set(key, after);
    }
    return changed;
  };

  readonly #refuse = (error: UnwritableDocumentError): void => {
    const keyWrites = this.#sending.get(error.key);
    keyWrites?.refuse(error);
    if (keyWrites) this.#results.set(error.key, this.#before?.get(error.key));
  };

  #finishBatch(): void {
    this.#before = undefined;
    for (const [key, keyWrites] of this.#sending) {
      const stored = this.#results.get(key);
      this.#sending.delete(key);
      this.#results.delete(key);
      this.#size -= keyWrites.writes.length;
      this.#commitListener?.(key, stored);
      keyWrites.settle();
    }
    this.#busy = this.#due > 0;
    if (this.#busy) this.#sendBatch();
  }
}
