import { isPlainObject, show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import type { DataCollection } from '../collection/collection.js';
import { Indexes, type Key, type KeyFunctions } from './indexes.js';
import { fuzzySearch } from './search.js';

/** A `collection` must load at the start, since all of it is indexed. */
export interface RegistryOptions<T, Keys extends KeyFunctions<T> = KeyFunctions<T>> {
  /** The first identifies a value. Several values may share any other, or give undefined for it. */
  readonly keys: Keys & KeyFunctions<T>;
  /** Each stands in while no added value has its first key. They are never stored. */
  readonly defaults?: Iterable<T>;
  /** Keeps the values there, under their first key, and follows every change to it. */
  readonly collection?: DataCollection<T, string, never> | DataCollection<T, number, never>;
}

type KeyOf<Keys, Name extends keyof Keys> = Keys[Name] extends (value: never) => infer K
  ? Extract<NonNullable<K>, Key>
  : never;

/** Values that are found by any of their keys, each of which is indexed. */
export class Registry<T, Keys = KeyFunctions<T>> {
  readonly #indexes: Indexes<T>;
  readonly #defaults = new Map<Key, T>();
  readonly #collection: DataCollection<T, Key> | undefined;
  #following = false;

  /** @internal */
  constructor({ keys, defaults = [], collection }: RegistryOptions<T>) {
    this.#indexes = new Indexes(keys);
    this.#collection = collection;
    for (const value of defaults) this.#defaults.set(this.#identify(value), value);
    for (const [identity, value] of this.#defaults) this.#indexes.put(identity, value);
  }

  get size(): number {
    return this.#current.size;
  }

  /** Replaces the value that has the same first key. */
  add(value: T): void {
    const identity = this.#identify(value);
    if (this.#collection) this.#collection.save(identity, value);
    else this.#indexes.put(identity, value);
  }

  /** Adds none if the keys of any are not valid. */
  addAll(values: Iterable<T>): void {
    const all = [...values];
    for (const value of all) this.#identify(value);
    for (const value of all) this.add(value);
  }

  /** Removes the value that has the same first key, and says whether there was one. Defaults stay. */
  remove(value: T): boolean;
  /** Removes every value that has this key. */
  remove<Name extends keyof Keys & string>(keyName: Name, key: KeyOf<Keys, Name>): boolean;
  remove(...what: [T] | [string, unknown]): boolean {
    const values = what.length === 1 ? what : this.#current.under(what[0], what[1] as Key);
    return values.filter((value) => this.#remove(this.#identify(value))).length > 0;
  }

  /** Keys match exactly. Of several values that share one, this is the one that has had it longest. */
  get<Name extends keyof Keys & string>(keyName: Name, key: KeyOf<Keys, Name>): T | undefined {
    return this.#current.first(keyName, key);
  }

  exists<Name extends keyof Keys & string>(keyName: Name, key: KeyOf<Keys, Name>): boolean {
    return this.get(keyName, key) !== undefined;
  }

  /** Every value, or those that share a key. */
  getAll(): T[];
  getAll<Name extends keyof Keys & string>(keyName: Name, key: KeyOf<Keys, Name>): T[];
  getAll(keyName?: string, key?: unknown): T[] {
    return keyName === undefined ? this.#current.all() : this.#current.under(keyName, key as Key);
  }

  /** The values whose key resembles the query, best first. Case is ignored and prefixes rank high. */
  search(keyName: keyof Keys & string, query: string): T[] {
    const indexes = this.#current;
    const found = fuzzySearch(query, indexes.keys(keyName), String);
    return found.flatMap((key) => indexes.under(keyName, key));
  }

  /** A collection is indexed at first use, so that a registry can be made before it has loaded. */
  get #current(): Indexes<T> {
    const collection = this.#collection;
    if (!collection || this.#following) return this.#indexes;
    const follow = (key: Key): void => this.#show(key, collection.get(key));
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
    else this.#show(identity, undefined);
    return true;
  }

  #show(identity: Key, added: T | undefined): void {
    this.#indexes.put(identity, added ?? this.#defaults.get(identity));
  }

  #identify(value: T): Key {
    const [first] = this.#indexes.keysOf(value);
    return this.#collection ? this.#collection.canonical(first) : first;
  }
}

/** Needs no engine. The type of the values is inferred from a key's parameter, or from `collection`. */
export function createRegistry<T, Keys extends KeyFunctions<T> = KeyFunctions<T>>(
  options: RegistryOptions<T, Keys>,
): Registry<T, Keys> {
  const refuse = (fault: string): Error => new InvalidArgumentError(`createRegistry: ${fault}.`);
  const functions = isPlainObject(options?.keys) ? Object.values(options.keys) : [];
  if (functions.length === 0 || functions.some((keyOf) => typeof keyOf !== 'function')) {
    throw refuse('keys must hold at least one function, as in { name: (value) => value.name }');
  }
  const stray = Object.keys(options).find((it) => !['keys', 'defaults', 'collection'].includes(it));
  if (stray !== undefined) throw refuse(`there is no option ${show(stray)}`);
  if (options.collection?.onDemand) {
    throw refuse('a collection that loads on demand cannot be indexed, as it is not all in memory');
  }
  return new Registry(options);
}
