import { coalesce } from '@arenakit/base';
import type { Stored, UnreadableDocumentError } from '@arenakit/core';
import { readMany } from '@arenakit/core/internal';
import type { Cache } from './cache.js';
import type { Outbox } from './outbox.js';
import type { Shape } from './shape.js';

/** A read that is under way. */
interface Reading {
  readonly keys: readonly string[];
  /** What became known meanwhile, and is no older than what this read may bring. */
  readonly overtaken: Map<string, Stored>;
}

/** Keeps a cache equal to what the backend holds, with the queued writes on top. */
export class Mirror<T> {
  /** Takes in what has changed in the backend. The first one loads. */
  readonly refresh = coalesce(() => this.#refresh());
  readonly #shape: Shape<T>;
  readonly #cache: Cache<T>;
  readonly #outbox: Outbox;
  /** Oldest first. */
  readonly #readings = new Set<Reading>();
  /** Their last read was set aside, and another server's change may have gone with it. */
  readonly #unsure = new Set<string>();
  #revision: number | undefined;

  constructor(shape: Shape<T>, cache: Cache<T>, outbox: Outbox) {
    this.#shape = shape;
    this.#cache = cache;
    this.#outbox = outbox;
  }

  readonly committed = (key: string, stored: Stored): void => {
    for (const { overtaken } of this.#readings) overtaken.set(key, stored);
    this.#show(key, stored, 'change');
  };

  /** Reads these from the backend, into the cache. */
  async pull(keys: readonly string[]): Promise<(T | undefined)[]> {
    const reading: Reading = { keys, overtaken: new Map() };
    this.#readings.add(reading);
    try {
      const found = await readMany(this.#outbox.storage, this.#outbox.collection, keys);
      return keys.map((key) => this.#accept(reading, key, found.get(key)));
    } finally {
      this.#readings.delete(reading);
    }
  }

  /** Everything in the backend, without caching it. What cannot be read is left out. */
  async scan(): Promise<[string, T][]> {
    const { storage, collection } = this.#outbox;
    const found = await readMany(storage, collection, (await storage.keys(collection)).sort());
    return [...found].flatMap(([key, stored]): [string, T][] => {
      const value = this.#read(key, stored);
      return value === undefined ? [] : [[key, value]];
    });
  }

  async #refresh(): Promise<void> {
    const { storage, collection } = this.#outbox;
    const cache = this.#cache;
    const changes = await storage.changes?.(collection, this.#revision);
    const listed = changes?.keys ?? (cache.bounded ? [] : await storage.keys(collection));
    const reading = new Set([...this.#readings].flatMap(({ keys }) => keys));
    const held = changes?.keys
      ? []
      : [...cache.entries.keys(), ...cache.faults.keys(), ...reading, ...this.#outbox.keys()];
    const unsure = [...this.#unsure];
    const wanted = (key: string): boolean =>
      !cache.bounded || cache.knows(key) || reading.has(key) || this.#outbox.has(key);
    this.#unsure.clear();
    try {
      await this.pull([...new Set([...listed, ...held, ...unsure])].filter(wanted).sort());
    } catch (error) {
      for (const key of unsure) this.#unsure.add(key);
      throw error;
    }
    this.#revision = changes?.revision;
    cache.complete = !cache.bounded;
  }

  #accept(reading: Reading, key: string, found: Stored): T | undefined {
    const overtaken = reading.overtaken.has(key);
    const stored = overtaken ? reading.overtaken.get(key) : found;
    if (overtaken || this.#outbox.isInDoubt(key)) this.#unsure.add(key);
    for (const earlier of this.#readings) {
      if (earlier === reading) break;
      earlier.overtaken.set(key, stored);
    }
    return this.#show(key, stored, this.#cache.knows(key) ? 'change' : 'fill');
  }

  #show(key: string, stored: Stored, how: 'change' | 'fill'): T | undefined {
    const projected = this.#outbox.project(key, stored);
    const value = this.#read(key, projected);
    if (value !== undefined || projected === undefined) this.#cache[how](key, value);
    return value;
  }

  #read(key: string, stored: Stored): T | undefined {
    try {
      return this.#shape.read(key, stored, this.#cache.entries.get(key));
    } catch (error) {
      this.#cache.condemn(key, error as UnreadableDocumentError);
      return undefined;
    }
  }
}
