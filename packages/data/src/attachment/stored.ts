import { show } from '@arenakit/base';
import { InvalidArgumentError, type Arena, type Minigame } from '@arenakit/core';
import { DataCollection } from '../collection/collection.js';
import type { Recipe, StoreOptions } from '../collection/options.js';
import type { CollectionStore } from '../collection/store.js';

/** The kind of entity: players, arenas, or any value for which a function returns a lasting id. */
export type Target = 'player' | 'arena' | ((entity: never) => string | number);

/** The type of an attachment's entities. A `Player` and their `MGPlayer` are the same entity. */
export type Entity<To> = To extends (entity: infer E) => unknown
  ? E
  : To extends 'arena'
    ? Arena
    : { readonly id: string; readonly name: string };

/** The options of a stored attachment. They are those of a collection, without `key`. */
export interface AttachmentOptions<
  T = unknown,
  To = 'player',
  Transient = unknown,
> extends StoreOptions<T, Transient> {
  /**
   * The kind of entity. The default is `player`. Arenas belong to one server, so for them `storage`
   * defaults to `local`.
   */
  readonly to?: To;
}

export function identify(to: Target, entity: unknown): string {
  const id = typeof to === 'function' ? to(entity as never) : (entity as { id?: unknown })?.id;
  if (typeof id === 'string' || typeof id === 'number') return String(id);
  const expected = { player: 'a player', arena: 'an arena' }[String(to)] ?? 'an entity with an id';
  throw new InvalidArgumentError(`Expected ${expected}, but got ${show(entity)}.`);
}

/**
 * Stores a plugin's own value for each player, arena or other entity.
 *
 * @example
 * ```ts
 * import { data } from 'arenakit/data';
 * import * as z from 'zod';
 *
 * const record = mg.use(data).attachment('record', {
 *   schema: z.object({ wins: z.int().default(0) }),
 * });
 * mg.on('round:ended', ({ winners }) => {
 *   for (const winner of winners) void record.update(winner, (draft) => draft.wins++);
 * });
 * ```
 */
export class Attachment<T, E = Entity<'player'>, Input = T> {
  /** The collection that holds the values by id. Use it for hooks, rankings and offline players. */
  readonly collection: DataCollection<T, string, Input>;
  readonly #to: Target;

  /** @internal */
  constructor(store: CollectionStore<T, string>, to: Target) {
    this.collection = new DataCollection(store);
    this.#to = to;
  }

  /** The same as `collection.ready`. */
  get ready(): Promise<void> {
    return this.collection.ready;
  }

  /** Returns the value from memory. An entity that has no value yet gets the schema's defaults. */
  get(entity: E): T {
    return this.collection.getOrDefault(identify(this.#to, entity));
  }

  /** Returns whether a value has been set and is in memory. */
  has(entity: E): boolean {
    return this.collection.get(identify(this.#to, entity)) !== undefined;
  }

  /** Works like `get`, but reads the backend if the value is not in memory. */
  async load(entity: E): Promise<T> {
    const stored = await this.collection.load(identify(this.#to, entity));
    return stored ?? this.get(entity);
  }

  /** Replaces the value, even if another server has changed it. */
  set(entity: E, value: Input): void {
    this.collection.save(identify(this.#to, entity), value);
  }

  /** Changes the value atomically across all servers, like a collection's `update`. */
  update(entity: E, recipe: Recipe<T>): Promise<T> {
    return this.collection.update(identify(this.#to, entity), recipe);
  }

  delete(entity: E): void {
    this.collection.delete(identify(this.#to, entity));
  }
}

/**
 * Loads a player's entry when they connect and writes it when they leave, because a player may move
 * straight between servers. Deletes an arena's entry when the arena is deleted.
 */
export function followEntities<T>(
  store: CollectionStore<T, string>,
  to: Target,
  mg: Minigame,
  online: Iterable<{ readonly id: string }>,
): void {
  if (to === 'arena') mg.on('arena:deleted', ({ arena }) => store.put(arena.id, undefined));
  if (to !== 'player') return;
  const pull = (ids: string[]): void =>
    store.retryRead("load a player's entry in", () => store.loader.pull(ids));
  if (store.cache.bounded) pull(Array.from(online, ({ id }) => id));
  mg.on('server:connect', ({ player }) => pull([player.id]), Infinity);
  const release = (id: string): void => {
    store.queue.send();
    // The player counts as online until this event is over.
    void Promise.resolve().then(() => store.cache.touch(id));
  };
  mg.on('server:disconnect', ({ player }) => release(player.id), -Infinity);
}
