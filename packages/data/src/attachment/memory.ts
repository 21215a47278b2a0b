import { assertFunction, show } from '@arenakit/base';
import { InvalidArgumentError, type Minigame } from '@arenakit/core';
import { identify, type Entity } from './stored.js';

/**
 * The options of an attachment that is not stored. Its values are dropped when the plugin unloads.
 */
export interface MemoryAttachmentOptions<T = unknown, To = 'player', E = Entity<To>> {
  /** Returns the value for an entity that has none yet. The value may be of any type. */
  readonly initial: (entity: E) => T;
  /**
   * The kind of entity. The default is `player`, whose value lasts until the player disconnects. An
   * arena's value lasts until the arena is deleted. The value of any other `object` lasts as long
   * as the object.
   */
  readonly to?: To;
}

export type MemoryTarget = 'player' | 'arena' | 'object';

/**
 * Keeps a plugin's own value on each entity. The value is never stored and needs no clean-up.
 *
 * @example
 * ```ts
 * import { data } from 'arenakit/data';
 *
 * const jumps = mg.use(data).attachment({ initial: () => 0 });
 * jumps.update(player, (count) => count + 1);
 * ```
 */
export class MemoryAttachment<T, E = Entity<'player'>> {
  readonly #initial: (entity: E) => T;
  readonly #to: MemoryTarget;
  /**
   * For each player or arena id, the object that is its key in `#values` until the entity is gone.
   */
  readonly #tokens = new Map<string, object>();
  readonly #values = new WeakMap<object, T>();
  readonly #exists: (id: string) => boolean;

  /** @internal */
  constructor(mg: Minigame, initial: (entity: E) => T, to: MemoryTarget) {
    this.#initial = initial;
    this.#to = to;
    this.#exists = (id) => (to === 'arena' ? mg.getArena(id) : mg.getPlayer(id)) !== undefined;
    const forget = (id: string): boolean => this.#tokens.delete(id);
    if (to === 'player') mg.on('server:disconnect', ({ player }) => forget(player.id), -Infinity);
    if (to === 'arena') mg.on('arena:deleted', ({ arena }) => forget(arena.id), -Infinity);
  }

  /** Returns the same value each time, so you may change an object in place. */
  get(entity: E): T {
    const token = this.#tokenOf(entity);
    if (!this.#values.has(token)) this.#values.set(token, this.#initial(entity));
    return this.#values.get(token) as T;
  }

  has(entity: E): boolean {
    return this.#values.has(this.#tokenOf(entity));
  }

  set(entity: E, value: T): void {
    this.#values.set(this.#tokenOf(entity), value);
  }

  /** Sets the value to the result of `next`, and returns that result. */
  update(entity: E, next: (value: T) => T): T {
    assertFunction(next, 'What update runs');
    const value = next(this.get(entity));
    this.set(entity, value);
    return value;
  }

  delete(entity: E): void {
    this.#values.delete(this.#tokenOf(entity));
  }

  #tokenOf(entity: E): object {
    if (this.#to === 'object') {
      if (typeof entity === 'object' && entity !== null) return entity;
      throw new InvalidArgumentError(`Expected an object, but got ${show(entity)}.`);
    }
    const id = identify(this.#to, entity);
    const token = this.#tokens.get(id) ?? {};
    // The token of an entity that is already gone is not kept, because nothing would remove it.
    if (this.#exists(id)) this.#tokens.set(id, token);
    return token;
  }
}
