import { assertFunction, show } from '@arenakit/base';
import { InvalidArgumentError, type Minigame } from '@arenakit/core';
import { identify, type Entity } from './stored.js';

/** The value ends with its plugin, at the latest. */
export interface MemoryAttachmentOptions<T = unknown, To = 'player', E = Entity<To>> {
  /** The value of an entity that has none yet. It may be anything. */
  readonly initial: (entity: E) => T;
  /**
   * The default is `player`, whose value lasts until they disconnect. An arena's lasts until it is
   * deleted, and that of any other `object` for as long as the object does.
   */
  readonly to?: To;
}

export type MemoryTarget = 'player' | 'arena' | 'object';

/** A plugin's own value on each entity, which is never stored and needs no clean-up. */
export class MemoryAttachment<T, E = Entity<'player'>> {
  readonly #initial: (entity: E) => T;
  readonly #to: MemoryTarget;
  /** Stands for an entity that is known by its id, until that entity is gone. */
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

  /** The same value each time, so an object may be changed in place. */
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

  /** Sets what `next` returns, and gives that. */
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
    // Nothing would ever remove the token of one that has gone already.
    if (this.#exists(id)) this.#tokens.set(id, token);
    return token;
  }
}
