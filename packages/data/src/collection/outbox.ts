import { sameJson } from '@arenakit/base';
import {
  UnreadableDocumentError,
  type FeatureContext,
  type Json,
  type Storage,
  type Stored,
} from '@arenakit/core';
import { transact } from '@arenakit/core/internal';
import { Line, type Write } from './write.js';

const KEYS_PER_BATCH = 500;

/**
 * The writes that one collection's backend does not have yet. It belongs to the engine, so it outlasts
 * a plugin's reload. One batch is under way at a time, and is retried until it is durable.
 */
export class Outbox {
  readonly collection: string;
  /** A plugin that is loaded again may bring a new object for the same backend. */
  storage: Storage;
  /** Hears what each key holds after a batch. */
  onCommit: ((key: string, stored: Stored) => void) | undefined;
  readonly #chores: FeatureContext['chores'];
  readonly #waiting = new Map<string, Line>();
  readonly #sending = new Map<string, Line>();
  /** What the batch under way makes of each key, once it has read them. */
  readonly #decided = new Map<string, Stored>();
  /** How many of the first waiting keys are to be sent without delay. */
  #due = 0;
  #size = 0;
  #busy = false;

  /** @internal */
  constructor(collection: string, storage: Storage, chores: FeatureContext['chores']) {
    this.collection = collection;
    this.storage = storage;
    this.#chores = chores;
  }

  get size(): number {
    return this.#size;
  }

  has(key: string): boolean {
    return this.#waiting.has(key) || this.#sending.has(key);
  }

  keys(): string[] {
    return [...this.#sending.keys(), ...this.#waiting.keys()];
  }

  /** Whether the backend may or may not show this key's writes by now. */
  isInDoubt(key: string): boolean {
    return this.#decided.has(key);
  }

  /** False, with nothing queued, if it would make more than `limit`. */
  add(key: string, write: Write, limit: number): boolean {
    const line = this.#waiting.get(key) ?? new Line();
    if (write.blind && line.writes.at(-1)?.blind) line.writes.pop();
    else if (this.#size >= limit) return false;
    else this.#size++;
    line.writes.push(write);
    this.#waiting.set(key, line);
    return true;
  }

  /** What a key will hold after its writes, given what was just read there. */
  project(key: string, stored: Stored): Stored {
    const after = (lines: Map<string, Line>, before: Stored): Stored =>
      lines.has(key) ? lines.get(key)?.apply(before) : before;
    const sent = this.#decided.has(key) ? this.#decided.get(key) : after(this.#sending, stored);
    return after(this.#waiting, sent);
  }

  /** Starts on everything that is waiting, once the code that is running now has ended. */
  send(): void {
    this.#due = this.#waiting.size;
    if (this.#busy || this.#due === 0) return;
    this.#busy = true;
    void this.#chores.track(Promise.resolve().then(() => this.#sendBatch()));
  }

  /** Resolves when the writes so far, to these keys or to all, are durable. */
  async flush(keys: readonly string[] = this.keys()): Promise<void> {
    const lines = keys.flatMap((key) => [this.#sending.get(key), this.#waiting.get(key)]);
    const queued = lines.filter((line) => line !== undefined);
    if (queued.length > 0) this.send();
    const failure = (await Promise.all(queued.map((line) => line.settled()))).find(Boolean);
    if (failure) throw failure.error;
  }

  #sendBatch(): void {
    for (const [key, line] of this.#waiting) {
      if (this.#due === 0 || this.#sending.size === KEYS_PER_BATCH) break;
      this.#due--;
      this.#waiting.delete(key);
      this.#sending.set(key, line);
    }
    const keys = [...this.#sending.keys()];
    let attempt: (() => Promise<void>) | undefined;
    this.#chores.insist(
      `write to ${this.collection}`,
      () => (attempt ??= transact(this.#backend(), this.collection, keys, this.#decide))(),
      () => this.#finishBatch(),
    );
  }

  /** A retry goes to the latest object, unless only the first can tell what became of an attempt. */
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
    for (const [key, line] of this.#sending) {
      const after = line.apply(stored.get(key));
      this.#decided.set(key, after);
      if (after instanceof UnreadableDocumentError || sameJson(stored.get(key), after)) continue;
      changed.set(key, after);
    }
    return changed;
  };

  #finishBatch(): void {
    for (const [key, line] of this.#sending) {
      const stored = this.#decided.get(key);
      this.#sending.delete(key);
      this.#decided.delete(key);
      this.#size -= line.writes.length;
      this.onCommit?.(key, stored);
      line.settle();
    }
    this.#busy = this.#due > 0;
    if (this.#busy) this.#sendBatch();
  }
}
