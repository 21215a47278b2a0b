import { show } from '@arenakit/base';
import { InvalidArgumentError, type Arena, type Minigame } from '@arenakit/core';
import { DataCollection } from '../collection/collection.js';
import type { Recipe, StoreOptions } from '../collection/options.js';
import type { Store } from '../collection/store.js';

/** What data is attached to: players, arenas, or whatever a function gives a lasting id for. */
export type Target = 'player' | 'arena' | ((entity: never) => string | number);

/** A `Player` and each `MGPlayer` of theirs are the same entity. */
export type Entity<To> = To extends (entity: infer E) => unknown
  ? E
  : To extends 'arena'
    ? Arena
    : { readonly id: string; readonly name: string };

/** A collection's options, apart from `key`. */
export interface AttachmentOptions<
  T = unknown,
  To = 'player',
  Transient = unknown,
> extends StoreOptions<T, Transient> {
  /** The default is `player`. Arenas are this server's own, so for them `storage` is `local`. */
  readonly to?: To;
}

export function identify(to: Target, entity: unknown): string {
  const id = typeof to === 'function' ? to(entity as never) : (entity as { id?: unknown })?.id;
  if (typeof id === 'string' || typeof id === 'number') return String(id);
  const expected = { player: 'a player', arena: 'an arena' }[String(to)] ?? 'an entity with an id';
  throw new InvalidArgumentError(`Expected ${expected}, but got ${show(entity)}.`);
}

/** A plugin's own stored value on each player, arena or other entity. */
export class Attachment<T, E = Entity<'player'>, Input = T> {
  /** The collection behind it, by id: for hooks, rankings, and players who are offline. */
  readonly collection: DataCollection<T, string, Input>;
  readonly #to: Target;

  /** @internal */
  constructor(store: Store<T, string>, to: Target) {
    this.collection = new DataCollection(store);
    this.#to = to;
  }

  /** As its collection's. */
  get ready(): Promise<void> {
    return this.collection.ready;
  }

  /** From memory. An entity that has no value yet gets the schema's defaults. */
  get(entity: E): T {
    return this.collection.getOrDefault(identify(this.#to, entity));
  }

  /** Whether a value has been set, and is in memory. */
  has(entity: E): boolean {
    return this.collection.get(identify(this.#to, entity)) !== undefined;
  }

  /** Like `get`, but reads the backend if the value is not in memory. */
  async load(entity: E): Promise<T> {
    const stored = await this.collection.load(identify(this.#to, entity));
    return stored ?? this.get(entity);
  }

  /** Replaces the value, whatever another server has made of it. */
  set(entity: E, value: Input): void {
    this.collection.save(identify(this.#to, entity), value);
  }

  /** Atomic among servers, as a collection's `update` is. */
  update(entity: E, recipe: Recipe<T>): Promise<T> {
    return this.collection.update(identify(this.#to, entity), recipe);
  }

  delete(entity: E): void {
    this.collection.delete(identify(this.#to, entity));
  }
}

/** A player may come straight from another server, and an arena's data ends with the arena. */
export function followEntities<T>(
  store: Store<T, string>,
  to: Target,
  mg: Minigame,
  online: Iterable<{ readonly id: string }>,
): void {
  if (to === 'arena') mg.on('arena:deleted', ({ arena }) => store.put(arena.id, undefined));
  if (to !== 'player') return;
  const pull = (ids: string[]): void =>
    store.insist("load a player's entry in", () => store.mirror.pull(ids));
  if (store.cache.bounded) pull(Array.from(online, ({ id }) => id));
  mg.on('server:connect', ({ player }) => pull([player.id]), Infinity);
  const letGo = (id: string): void => {
    store.outbox.send();
    // They count as online until this event is over.
    void Promise.resolve().then(() => store.cache.touch(id));
  };
  mg.on('server:disconnect', ({ player }) => letGo(player.id), -Infinity);
}
