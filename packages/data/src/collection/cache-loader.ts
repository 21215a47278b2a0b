import { coalesce } from '@arenakit/base';
import type { Stored, UnreadableDocumentError } from '@arenakit/core';
import { asUnreadable, readMany } from '@arenakit/core/internal';
import type { EntryCache } from './cache.js';
import type { WriteQueue } from './write-queue.js';
import type { EntryFormat } from './entry-format.js';

/** The first load reads this many entries at a time, so that ticks can run in between. */
const KEYS_PER_SLICE = 2000;

/** A read from the backend that has not finished. */
interface PendingRead {
  readonly keys: readonly string[];
  /** The documents that became known during the read. They are at least as new as its result. */
  readonly newer: Map<string, Stored>;
}

/** Keeps a cache equal to the contents of the backend, with the queued writes applied on top. */
export class CacheLoader<T> {
  /** Loads the entries that have changed in the backend. The first call does the initial load. */
  readonly refresh = coalesce(() => this.#refresh());
  readonly #format: EntryFormat<T>;
  readonly #cache: EntryCache<T>;
  readonly #queue: WriteQueue;
  /** The reads in progress, oldest first. */
  readonly #pendingReads = new Set<PendingRead>();
  /**
   * The keys whose last read was ignored. The next refresh reads them again, because that read may
   * have held another server's change.
   */
  readonly #keysToReread = new Set<string>();
  #revision: number | undefined;
  #abandoned = false;

  constructor(format: EntryFormat<T>, cache: EntryCache<T>, queue: WriteQueue) {
    this.#format = format;
    this.#cache = cache;
    this.#queue = queue;
  }

  readonly committed = (key: string, stored: Stored): void => {
    for (const { newer } of this.#pendingReads) newer.set(key, stored);
    this.#updateCache(key, stored, 'change');
  };

  /** Reads these keys from the backend into the cache. */
  async pull(keys: readonly string[]): Promise<(T | undefined)[]> {
    const reading: PendingRead = { keys, newer: new Map() };
    this.#pendingReads.add(reading);
    try {
      const found = await readMany(this.#queue.storage, this.#queue.collection, keys);
      return keys.map((key) => this.#accept(reading, key, found.get(key)));
    } finally {
      this.#pendingReads.delete(reading);
    }
  }

  /** Reads one key into the cache at once. The backend must have `readSync`. */
  pullSync(key: string): void {
    const { storage, collection } = this.#queue;
    let found: Stored;
    try {
      found = storage.readSync?.(collection, key);
    } catch (error) {
      found = asUnreadable(error);
    }
    this.#accept({ keys: [key], newer: new Map() }, key, found);
  }

  /** Ends the first load after its current slice, so that a stop does not wait for the rest. */
  abandon(): void {
    this.#abandoned = true;
  }

  /** Returns every entry in the backend, without caching it. Unreadable entries are left out. */
  async scan(): Promise<[string, T][]> {
    const { storage, collection } = this.#queue;
    const found = await readMany(storage, collection, (await storage.keys(collection)).sort());
    return [...found].flatMap(([key, stored]): [string, T][] => {
      const value = this.#read(key, stored);
      return value === undefined ? [] : [[key, value]];
    });
  }

  async #refresh(): Promise<void> {
    const { storage, collection } = this.#queue;
    const cache = this.#cache;
    const changes = await storage.changes?.(collection, this.#revision);
    const listed = changes?.keys ?? (cache.bounded ? [] : await storage.keys(collection));
    const reading = new Set([...this.#pendingReads].flatMap(({ keys }) => keys));
    const known = changes?.keys
      ? []
      : [...cache.entries.keys(), ...cache.faults.keys(), ...reading, ...this.#queue.keys()];
    const reread = [...this.#keysToReread];
    const wanted = (key: string): boolean =>
      !cache.bounded || cache.knows(key) || reading.has(key) || this.#queue.has(key);
    this.#keysToReread.clear();
    try {
      const keys = [...new Set([...listed, ...known, ...reread])].filter(wanted).sort();
      const slice = cache.complete || cache.bounded ? Infinity : KEYS_PER_SLICE;
      do await this.pull(keys.splice(0, slice));
      while (keys.length > 0 && !this.#abandoned);
      if (keys.length > 0) return;
    } catch (error) {
      for (const key of reread) this.#keysToReread.add(key);
      throw error;
    }
    this.#revision = changes?.revision;
    cache.complete = !cache.bounded;
  }

  #accept(reading: PendingRead, key: string, found: Stored): T | undefined {
    const newer = reading.newer.has(key);
    const stored = newer ? reading.newer.get(key) : found;
    if (newer || this.#queue.isInDoubt(key)) this.#keysToReread.add(key);
    for (const earlier of this.#pendingReads) {
      if (earlier === reading) break;
      earlier.newer.set(key, stored);
    }
    return this.#updateCache(key, stored, this.#cache.knows(key) ? 'change' : 'fill');
  }

  #updateCache(key: string, stored: Stored, how: 'change' | 'fill'): T | undefined {
    const projected = this.#queue.project(key, stored);
    const value = this.#read(key, projected);
    if (value !== undefined || projected === undefined) this.#cache[how](key, value);
    return value;
  }

  #read(key: string, stored: Stored): T | undefined {
    try {
      return this.#format.read(key, stored, this.#cache.entries.get(key));
    } catch (error) {
      this.#cache.markUnreadable(key, error as UnreadableDocumentError);
      return undefined;
    }
  }
}
