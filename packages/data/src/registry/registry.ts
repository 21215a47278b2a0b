import { isPlainObject, show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import type { DataCollection } from '../collection/collection.js';
import { RegistryIndexes, type Key, type KeyFunctions } from './indexes.js';
import { fuzzySearch } from './search.js';

/**
 * The options of `createRegistry`. A `collection` must load at the start, because it is all
 * indexed.
 */
export interface RegistryOptions<T, Keys extends KeyFunctions<T> = KeyFunctions<T>> {
  /**
   * The functions that return a value's keys. The first key identifies the value. Any other key may
   * be shared by several values, or be undefined.
   */
  readonly keys: Keys & KeyFunctions<T>;
  /**
   * Each default is used while no added value has the same first key. Defaults are never stored.
   */
  readonly defaults?: Iterable<T>;
  /** Stores the values in this collection under their first key, and follows every change to it. */
  readonly collection?: DataCollection<T, string, never> | DataCollection<T, number, never>;
}

type KeyOf<Keys, Name extends keyof Keys> = Keys[Name] extends (value: never) => infer K
  ? Extract<NonNullable<K>, Key>
  : never;

/** Finds values by any of their keys. Each key has an index. */
export class Registry<T, Keys = KeyFunctions<T>> {
  readonly #indexes: RegistryIndexes<T>;
  readonly #defaults = new Map<Key, T>();
  readonly #collection: DataCollection<T, Key> | undefined;
  #following = false;

  /** @internal */
  constructor({ keys, defaults = [], collection }: RegistryOptions<T>) {
    this.#indexes = new RegistryIndexes(keys);
    this.#collection = collection;
    for (const value of defaults) this.#defaults.set(this.#identify(value), value);
    for (const [identity, value] of this.#defaults) this.#indexes.put(identity, value);
  }

  get size(): number {
    return this.#current.size;
  }

  /** Adds a value, and replaces any value that has the same first key. */
  add(value: T): void {
    const identity = this.#identify(value);
    if (this.#collection) this.#collection.save(identity, value);
    else this.#indexes.put(identity, value);
  }

  /** Adds several values. If any of them has an invalid key, none is added. */
  addAll(values: Iterable<T>): void {
    const all = [...values];
    for (const value of all) this.#identify(value);
    for (const value of all) this.add(value);
  }

  /**
   * Removes the value with the same first key, and returns whether there was one. Defaults stay.
   */
  remove(value: T): boolean;
  /** Removes every value that has this key. */
  remove<Name extends keyof Keys & string>(keyName: Name, key: KeyOf<Keys, Name>): boolean;
  remove(...what: [T] | [string, unknown]): boolean {
    const values = what.length === 1 ? what : this.#current.withKey(what[0], what[1] as Key);
    return values.filter((value) => this.#remove(this.#identify(value))).length > 0;
  }

  /**
   * Returns the value with exactly this key. If several have it, returns the one that got it first.
   */
  get<Name extends keyof Keys & string>(keyName: Name, key: KeyOf<Keys, Name>): T | undefined {
    return this.#current.first(keyName, key);
  }

  exists<Name extends keyof Keys & string>(keyName: Name, key: KeyOf<Keys, Name>): boolean {
    return this.get(keyName, key) !== undefined;
  }

  /** Returns every value, or the values that have a given key. */
  getAll(): T[];
  getAll<Name extends keyof Keys & string>(keyName: Name, key: KeyOf<Keys, Name>): T[];
  getAll(keyName?: string, key?: unknown): T[] {
    return keyName === undefined ? this.#current.all() : this.#current.withKey(keyName, key as Key);
  }

  /**
   * Returns the values whose key resembles the query, best first. Case is ignored, and keys that
   * begin with the query rank high.
   */
  search(keyName: keyof Keys & string, query: string): T[] {
    const indexes = this.#current;
    const found = fuzzySearch(query, indexes.keys(keyName), String);
    return found.flatMap((key) => indexes.withKey(keyName, key));
  }

  /**
   * A collection is indexed at its first use, so a registry can be created before it has loaded.
   */
  get #current(): RegistryIndexes<T> {
    const collection = this.#collection;
    if (!collection || this.#following) return this.#indexes;
    const follow = (key: Key): void => this.#updateIndexes(key, collection.get(key));
    for (const [key] of collection.entries()) follow(key);
    collection.onUpdate(follow);
    collection.onDelete(follow);
    this.#following = true;
    return this.#indexes;
  }

  #remove(identity: Key): boolean {
    const collection = this.#collection;
    const added = collection ? collection.get(identity) : this.#indexes.get(identity);
    if (added === undefined || added === this.#defaults.get(identity)) return false;
    if (collection) collection.delete(identity);
    else this.#updateIndexes(identity, undefined);
    return true;
  }

  #updateIndexes(identity: Key, added: T | undefined): void {
    this.#indexes.put(identity, added ?? this.#defaults.get(identity));
  }

  #identify(value: T): Key {
    const [first] = this.#indexes.keysOf(value);
    return this.#collection ? this.#collection.canonical(first) : first;
  }
}

/**
 * Creates a registry, which needs no engine. The type of the values is inferred from the parameter
 * of a key function, or from `collection`.
 *
 * @example
 * ```ts
 * import { createRegistry } from 'arenakit/data';
 *
 * const kits = createRegistry({ keys: { name: (kit: { name: string }) => kit.name } });
 * kits.addAll([{ name: 'Archer' }, { name: 'Knight' }]);
 * kits.get('name', 'Knight');
 * kits.search('name', 'arhcer'); // Finds Archer.
 * ```
 */
export function createRegistry<T, Keys extends KeyFunctions<T> = KeyFunctions<T>>(
  options: RegistryOptions<T, Keys>,
): Registry<T, Keys> {
  const refuse = (fault: string): Error => new InvalidArgumentError(`createRegistry: ${fault}.`);
  const functions = isPlainObject(options?.keys) ? Object.values(options.keys) : [];
  if (functions.length === 0 || functions.some((keyOf) => typeof keyOf !== 'function')) {
    throw refuse('keys must hold at least one function, as in { name: (value) => value.name }');
  }
  const unknownOption = Object.keys(options).find(
    (it) => !['keys', 'defaults', 'collection'].includes(it),
  );
  if (unknownOption !== undefined) throw refuse(`there is no option ${show(unknownOption)}`);
  if (options.collection?.onDemand) {
    throw refuse('a collection that loads on demand cannot be indexed, as it is not all in memory');
  }
  return new Registry(options);
}
