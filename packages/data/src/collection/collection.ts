import { assertFunction, guard, show } from '@arenakit/base';
import type { Cancel } from '@arenakit/core';
import { NotLoadedError } from '../errors.js';
import { encodeKey } from './keys.js';
import type { Recipe } from './options.js';
import type { CollectionStore } from './store.js';

/**
 * Holds typed entries by key. They are cached in memory and written in the background. Entries are
 * frozen. `Input` is the type that `save` takes: an entry whose transient fields may be left out.
 *
 * @example
 * ```ts
 * import { data, keys } from 'arenakit/data';
 * import * as z from 'zod';
 *
 * const accounts = mg.use(data).collection('accounts', {
 *   key: keys.caseless,
 *   schema: z.object({ coins: z.int().min(0).default(100) }),
 * });
 * const { coins } = await accounts.update('Ann', (draft) => (draft.coins -= 30));
 * ```
 */
export class DataCollection<T, K = string, Input = T> {
  readonly #store: CollectionStore<T, K>;

  /** @internal */
  constructor(store: CollectionStore<T, K>) {
    this.#store = store;
  }

  /**
   * Resolves when the entries have been loaded. Until then, writes work, but reads from memory
   * throw. Rejects if the backend cannot be reached. Loading is then retried in the background.
   */
  get ready(): Promise<void> {
    return this.#store.ready;
  }

  /** @internal Whether only some entries are in memory. */
  get onDemand(): boolean {
    return this.#store.cache.bounded;
  }

  /** @internal True while the plugin runs, and this large collection is still being loaded. */
  get isLoadingLate(): boolean {
    return this.#store.isLoadingLate;
  }

  /** The number of writes that the backend does not have yet. */
  get queued(): number {
    return this.#store.queue.size;
  }

  /**
   * For each entry that is damaged or has a newer version, the reason why it could not be read. The
   * map uses the keys as they are stored. These entries read as absent.
   */
  get unreadable(): ReadonlyMap<string, string> {
    return new Map(Array.from(this.#store.cache.faults, ([key, { message }]) => [key, message]));
  }

  /**
   * Returns the entry from memory. With `on-demand`, undefined may also mean that it is not loaded.
   */
  get(key: K): T | undefined {
    return this.#store.get(this.#encode(key));
  }

  /**
   * Returns the entry from memory, or the schema's defaults if there is no entry. Throws if the
   * entry may exist but is not loaded.
   */
  getOrDefault(key: K): T {
    const { cache, format, isLoadingLate } = this.#store;
    const text = this.#encode(key);
    const value = this.get(key);
    if (value !== undefined) return value;
    if (cache.knows(text) || isLoadingLate) return format.defaultEntry(text);
    throw new NotLoadedError(
      `Entry ${show(text)} in ${format.title} is not in memory. Await its load first.`,
    );
  }

  /** Returns the entries that are in memory. */
  getAll(): T[] {
    return this.#inMemory().map(([, value]) => value);
  }

  /** Returns the entries that are in memory, with their keys. */
  entries(): [K, T][] {
    return this.#decode(this.#inMemory());
  }

  /** Returns the entry from memory if it is there, and otherwise reads it from the backend. */
  async load(key: K): Promise<T | undefined> {
    const { cache, loader, tasks } = this.#store;
    const text = this.#encode(key);
    if (!cache.knows(text)) await this.ready;
    return cache.knows(text) ? cache.get(text) : (await tasks.track(loader.pull([text])))[0];
  }

  /** Waits for the queued writes to this key, and then reads the entry from the backend. */
  async fetch(key: K): Promise<T | undefined> {
    const { queue, loader, tasks } = this.#store;
    const text = this.#encode(key);
    await queue.flush([text]);
    return (await tasks.track(loader.pull([text])))[0];
  }

  /** Waits for the queued writes, and then returns every entry in the backend, with its key. */
  async fetchEntries(): Promise<[K, T][]> {
    const { loader, tasks } = this.#store;
    await this.flush();
    if (this.onDemand) return this.#decode(await tasks.track(loader.scan()));
    await this.refresh();
    return this.entries();
  }

  /**
   * Replaces the entry, even if another server has changed it. Throws if the value is not valid.
   */
  save(key: K, value: Input): void {
    const { format, cache } = this.#store;
    const text = this.#encode(key);
    this.#store.put(text, format.validate(text, value, cache.entries.get(text)));
  }

  /** Removes the entry, even if another server has changed it. */
  delete(key: K): void {
    this.#store.put(this.#encode(key), undefined);
  }

  /**
   * Changes the entry exactly once, atomically across all servers. Resolves with the new entry when
   * the change is durable. The `recipe` function may run several times, so it must change only its
   * draft. If it throws, the entry stays as it is and the promise rejects. You do not have to await
   * the promise. If you do not, a failure is logged.
   */
  update(key: K, recipe: Recipe<T>): Promise<T> {
    assertFunction(recipe, 'What update runs');
    return this.#store.update(this.#encode(key), recipe);
  }

  /**
   * Deletes the entry and resolves with its last value. If several servers try, only one gets it.
   */
  take(key: K): Promise<T | undefined> {
    return this.#store.take(this.#encode(key));
  }

  /**
   * Sends the queued writes now. Resolves when the changes made so far are durable, however long
   * the backend is unavailable.
   */
  flush(): Promise<void> {
    return this.#store.queue.flush();
  }

  /**
   * Loads the changes that other servers have made, without waiting for the next regular refresh.
   */
  refresh(): Promise<void> {
    return this.#store.tasks.track(this.#store.loader.refresh());
  }

  /**
   * Calls `hook` when this server or another adds or changes an entry in memory. Loading an entry
   * does not count as a change.
   */
  onUpdate(hook: (key: K, value: T, previous: T | undefined) => unknown): Cancel {
    assertFunction(hook, 'A hook');
    return this.#watch((key, value, previous) => value !== undefined && hook(key, value, previous));
  }

  /**
   * Calls `hook` when an entry is deleted. `previous` is undefined if the entry was not in memory.
   */
  onDelete(hook: (key: K, previous: T | undefined) => unknown): Cancel {
    assertFunction(hook, 'A hook');
    return this.#watch((key, value, previous) => value === undefined && hook(key, previous));
  }

  /** @internal Returns the key in the form that the codec stores, such as in lower case. */
  canonical(key: K): K {
    return this.#store.format.codec.decode(this.#encode(key));
  }

  #watch(hook: (key: K, value: T | undefined, previous: T | undefined) => unknown): Cancel {
    const { cache, format, log } = this.#store;
    const what = `A hook of ${format.title}`;
    const watcher = (text: string, value: T | undefined, previous: T | undefined): void =>
      guard(log, what, () => hook(format.codec.decode(text), value, previous), undefined);
    cache.watchers.add(watcher);
    return () => void cache.watchers.delete(watcher);
  }

  #inMemory(): [string, T][] {
    this.#store.assertLoaded();
    return [...this.#store.cache.entries].filter((it): it is [string, T] => it[1] !== undefined);
  }

  #encode(key: K): string {
    return encodeKey(this.#store.format.codec, key);
  }

  #decode(entries: readonly [string, T][]): [K, T][] {
    return entries.map(([text, value]) => [this.#store.format.codec.decode(text), value]);
  }
}
