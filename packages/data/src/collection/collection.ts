import { assertFunction, guard, show } from '@arenakit/base';
import type { Cancel } from '@arenakit/core';
import { NotLoadedError } from '../errors.js';
import { encodeKey } from './keys.js';
import type { Recipe } from './options.js';
import type { Store } from './store.js';

/**
 * Typed entries by key, cached in memory and written in the background. Entries are frozen. `Input` is
 * what `save` takes: an entry whose transient fields may be left out.
 */
export class DataCollection<T, K = string, Input = T> {
  readonly #store: Store<T, K>;

  /** @internal */
  constructor(store: Store<T, K>) {
    this.#store = store;
  }

  /**
   * Resolves when the entries have been loaded. Until then, writes work and reads from memory throw.
   * Rejects if the backend is out of reach; loading is retried in the background all the same.
   */
  get ready(): Promise<void> {
    return this.#store.ready;
  }

  /** @internal Whether only some entries are in memory. */
  get onDemand(): boolean {
    return this.#store.cache.bounded;
  }

  /** How many writes the backend does not have yet. */
  get queued(): number {
    return this.#store.outbox.size;
  }

  /** Why each damaged or newer entry could not be read, by its key as stored. They read as absent. */
  get unreadable(): ReadonlyMap<string, string> {
    return new Map(Array.from(this.#store.cache.faults, ([key, { message }]) => [key, message]));
  }

  /** From memory. With `on-demand`, undefined may also mean that the entry is not loaded. */
  get(key: K): T | undefined {
    this.#store.assertLoaded();
    return this.#store.cache.get(this.#encode(key));
  }

  /** From memory, or else the schema's defaults. Throws if the entry may exist but is not loaded. */
  getOrDefault(key: K): T {
    const { cache, shape } = this.#store;
    const text = this.#encode(key);
    const value = this.get(key);
    if (cache.knows(text)) return value === undefined ? shape.fresh(text) : value;
    throw new NotLoadedError(
      `Entry ${show(text)} in ${shape.title} is not in memory. Await its load first.`,
    );
  }

  /** Those in memory. */
  getAll(): T[] {
    return this.#inMemory().map(([, value]) => value);
  }

  /** Those in memory, with their keys. */
  entries(): [K, T][] {
    return this.#decode(this.#inMemory());
  }

  /** From memory if it is there, and otherwise from the backend. */
  async load(key: K): Promise<T | undefined> {
    const { cache, mirror, chores } = this.#store;
    const text = this.#encode(key);
    if (!cache.knows(text)) await this.ready;
    return cache.knows(text) ? cache.get(text) : (await chores.track(mirror.pull([text])))[0];
  }

  /** Waits for the queued writes to this key, and then reads it from the backend. */
  async fetch(key: K): Promise<T | undefined> {
    const { outbox, mirror, chores } = this.#store;
    const text = this.#encode(key);
    await outbox.flush([text]);
    return (await chores.track(mirror.pull([text])))[0];
  }

  /** Waits for the queued writes, and then gives all that the backend holds, with their keys. */
  async fetchEntries(): Promise<[K, T][]> {
    const { mirror, chores } = this.#store;
    await this.flush();
    if (this.onDemand) return this.#decode(await chores.track(mirror.scan()));
    await this.refresh();
    return this.entries();
  }

  /** Replaces the entry, whatever another server has made of it. Throws if it is not valid. */
  save(key: K, value: Input): void {
    const { shape, cache } = this.#store;
    const text = this.#encode(key);
    this.#store.put(text, shape.validate(text, value, cache.entries.get(text)));
  }

  /** Removes the entry, whatever another server has made of it. */
  delete(key: K): void {
    this.#store.put(this.#encode(key), undefined);
  }

  /**
   * Changes the entry exactly once, atomically among all servers, and resolves with it when that is
   * durable. The recipe may run several times, so it must change nothing but its draft. If it throws,
   * the entry stays as it is and this rejects. There is no need to wait: a failure is logged then.
   */
  update(key: K, recipe: Recipe<T>): Promise<T> {
    assertFunction(recipe, 'What update runs');
    return this.#store.update(this.#encode(key), recipe);
  }

  /** Deletes the entry and resolves with what it was. Of several servers that try, one gets it. */
  take(key: K): Promise<T | undefined> {
    return this.#store.take(this.#encode(key));
  }

  /** Writes now. Resolves when the changes so far are durable, however long the backend is away. */
  flush(): Promise<void> {
    return this.#store.outbox.flush();
  }

  /** Takes in now what other servers have changed. */
  refresh(): Promise<void> {
    return this.#store.chores.track(this.#store.mirror.refresh());
  }

  /** When an entry appears or changes in memory, through this server or another. Loading is no change. */
  onUpdate(hook: (key: K, value: T, previous: T | undefined) => unknown): Cancel {
    assertFunction(hook, 'A hook');
    return this.#watch((key, value, previous) => value !== undefined && hook(key, value, previous));
  }

  /** Likewise when one is deleted. `previous` is undefined if it was not in memory. */
  onDelete(hook: (key: K, previous: T | undefined) => unknown): Cancel {
    assertFunction(hook, 'A hook');
    return this.#watch((key, value, previous) => value === undefined && hook(key, previous));
  }

  /** @internal The one spelling that the codec gives to this key. */
  canonical(key: K): K {
    return this.#store.shape.codec.decode(this.#encode(key));
  }

  #watch(hook: (key: K, value: T | undefined, previous: T | undefined) => unknown): Cancel {
    const { cache, shape, log } = this.#store;
    const what = `A hook of ${shape.title}`;
    const watcher = (text: string, value: T | undefined, previous: T | undefined): void =>
      guard(log, what, () => hook(shape.codec.decode(text), value, previous), undefined);
    cache.watchers.add(watcher);
    return () => void cache.watchers.delete(watcher);
  }

  #inMemory(): [string, T][] {
    this.#store.assertLoaded();
    return [...this.#store.cache.entries].filter((it): it is [string, T] => it[1] !== undefined);
  }

  #encode(key: K): string {
    return encodeKey(this.#store.shape.codec, key);
  }

  #decode(entries: readonly [string, T][]): [K, T][] {
    return entries.map(([text, value]) => [this.#store.shape.codec.decode(text), value]);
  }
}
