import { messageOf } from '@arenakit/base';
import type { Logger, UnreadableDocumentError } from '@arenakit/core';

export type Watcher<T> = (key: string, value: T | undefined, previous: T | undefined) => void;

interface CacheOptions<T> {
  /** How many idle entries to keep. If it is undefined, the cache keeps every entry. */
  readonly limit: number | undefined;
  readonly log: Logger;
  readonly same: (a: T | undefined, b: T | undefined) => boolean;
  readonly isInUse: (key: string) => boolean;
}

/**
 * Holds the entries in memory, as the plugin sees them. If the cache has a limit, it drops the
 * least recently used entries to make room.
 */
export class EntryCache<T> {
  /** In a cache with a limit, the value undefined means that the entry is known not to exist. */
  readonly entries = new Map<string, T | undefined>();
  readonly faults = new Map<string, UnreadableDocumentError>();
  readonly watchers = new Set<Watcher<T>>();
  /** Whether every stored entry is in the cache. */
  complete = false;
  readonly #options: CacheOptions<T>;
  /** The keys of the entries that may be dropped, oldest first. */
  readonly #idle = new Set<string>();

  constructor(options: CacheOptions<T>) {
    this.#options = options;
  }

  get bounded(): boolean {
    return this.#options.limit !== undefined;
  }

  knows(key: string): boolean {
    return this.complete || this.entries.has(key);
  }

  get(key: string): T | undefined {
    this.touch(key);
    return this.entries.get(key);
  }

  /**
   * Adds an entry that has just been loaded. Loading is not a change, so watchers are not called.
   */
  fill(key: string, value: T | undefined): void {
    const isNew = !this.entries.has(key);
    this.faults.delete(key);
    if (value === undefined && !this.bounded) this.entries.delete(key);
    else this.entries.set(key, value);
    if (isNew || !this.#idle.has(key) || this.#options.isInUse(key)) this.touch(key);
  }

  /** Sets an entry and calls the watchers, unless the value is the same as before. */
  change(key: string, value: T | undefined): void {
    const previous = this.entries.get(key);
    const same = this.knows(key) && this.#options.same(previous, value);
    this.fill(key, same ? previous : value);
    if (!same) for (const watch of [...this.watchers]) watch(key, value, previous);
  }

  /** Makes the entry read as absent from now on, and logs the error once. */
  markUnreadable(key: string, fault: UnreadableDocumentError): void {
    if (this.faults.get(key)?.message !== fault.message) this.#options.log.error(messageOf(fault));
    if (this.entries.get(key) === undefined) this.fill(key, undefined);
    else this.change(key, undefined);
    this.faults.set(key, fault);
  }

  /**
   * Marks the entry as just used. Also call this when the result of `isInUse` changes for a key.
   */
  touch(key: string): void {
    const { limit, isInUse } = this.#options;
    if (limit === undefined || !this.entries.has(key)) return;
    this.#idle.delete(key);
    if (!isInUse(key)) this.#idle.add(key);
    for (const oldest of this.#idle) {
      if (this.#idle.size <= limit) break;
      this.#idle.delete(oldest);
      this.entries.delete(oldest);
      this.faults.delete(oldest);
    }
  }
}
