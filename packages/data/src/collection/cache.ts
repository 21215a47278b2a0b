import { messageOf } from '@arenakit/base';
import type { Logger, UnreadableDocumentError } from '@arenakit/core';

export type Watcher<T> = (key: string, value: T | undefined, previous: T | undefined) => void;

interface Rules<T> {
  /** Undefined keeps everything. */
  readonly limit: number | undefined;
  readonly log: Logger;
  readonly same: (a: T | undefined, b: T | undefined) => boolean;
  readonly isInUse: (key: string) => boolean;
}

/** The entries in memory, as the plugin sees them. With a limit, the least recently used make room. */
export class Cache<T> {
  /** With a limit, undefined stands for an entry that is known not to exist. */
  readonly entries = new Map<string, T | undefined>();
  readonly faults = new Map<string, UnreadableDocumentError>();
  readonly watchers = new Set<Watcher<T>>();
  /** Whether every stored entry is here. */
  complete = false;
  readonly #rules: Rules<T>;
  /** Those that may be dropped, oldest first. */
  readonly #idle = new Set<string>();

  constructor(rules: Rules<T>) {
    this.#rules = rules;
  }

  get bounded(): boolean {
    return this.#rules.limit !== undefined;
  }

  knows(key: string): boolean {
    return this.complete || this.entries.has(key);
  }

  get(key: string): T | undefined {
    this.touch(key);
    return this.entries.get(key);
  }

  /** For what was there all along, and has only now been read. */
  fill(key: string, value: T | undefined): void {
    const isNew = !this.entries.has(key);
    this.faults.delete(key);
    if (value === undefined && !this.bounded) this.entries.delete(key);
    else this.entries.set(key, value);
    if (isNew || !this.#idle.has(key) || this.#rules.isInUse(key)) this.touch(key);
  }

  /** Tells the watchers, unless nothing differs. */
  change(key: string, value: T | undefined): void {
    const previous = this.entries.get(key);
    const same = this.knows(key) && this.#rules.same(previous, value);
    this.fill(key, same ? previous : value);
    if (!same) for (const watch of [...this.watchers]) watch(key, value, previous);
  }

  /** The entry reads as absent from now on, and the owner is told once. */
  condemn(key: string, fault: UnreadableDocumentError): void {
    if (this.faults.get(key)?.message !== fault.message) this.#rules.log.error(messageOf(fault));
    if (this.entries.get(key) === undefined) this.fill(key, undefined);
    else this.change(key, undefined);
    this.faults.set(key, fault);
  }

  /** Counts as a use. Also to be called when `isInUse` changes for a key. */
  touch(key: string): void {
    const { limit, isInUse } = this.#rules;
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
