import { show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';

export type Key = string | number | boolean | undefined;

export type KeyFunctions<T> = Readonly<Record<string, (value: T) => Key>>;

interface Row<T> {
  readonly value: T;
  /**
   * The keys that the value had when it was added, so it can be removed even after it has changed.
   */
  readonly keys: readonly Key[];
}

/** Indexes values by each of their keys. The first key is the value's identity. */
export class RegistryIndexes<T> {
  readonly #names: readonly string[];
  readonly #functions: readonly ((value: T) => Key)[];
  readonly #rows = new Map<Key, Row<T>>();
  readonly #indexes: readonly Map<Key, Set<Row<T>>>[];

  constructor(keys: KeyFunctions<T>) {
    this.#names = Object.keys(keys);
    this.#functions = Object.values(keys);
    this.#indexes = this.#names.map(() => new Map<Key, Set<Row<T>>>());
  }

  get size(): number {
    return this.#rows.size;
  }

  /** Returns the keys of a value. The first key is its identity. */
  keysOf(value: T): Key[] {
    return this.#functions.map((keyOf, i) => {
      const key: unknown = keyOf(value);
      const simple = ['string', 'number', 'boolean'].includes(typeof key);
      if (simple || (key === undefined && i > 0)) return key as Key;
      throw new InvalidArgumentError(
        `The key ${show(this.#names[i])} of ${show(value)} is ${show(key)}, ` +
          'and must be a string, a number or a boolean.',
      );
    });
  }

  get(identity: Key): T | undefined {
    return this.#rows.get(identity)?.value;
  }

  /** Adds or replaces a value. Passing undefined removes the value. */
  put(identity: Key, value: T | undefined): void {
    const row = value === undefined ? undefined : { value, keys: this.keysOf(value) };
    const old = this.#rows.get(identity);
    this.#indexes.forEach((index, i) => {
      const rows = index.get(old?.keys[i]);
      if (old && rows?.delete(old) && rows.size === 0) index.delete(old.keys[i]);
      const key = row?.keys[i];
      if (row && key !== undefined) index.set(key, (index.get(key) ?? new Set<Row<T>>()).add(row));
    });
    if (row) this.#rows.set(identity, row);
    else this.#rows.delete(identity);
  }

  all(): T[] {
    return Array.from(this.#rows.values(), ({ value }) => value);
  }

  first(name: string, key: Key): T | undefined {
    const [row] = this.#index(name).get(key) ?? [];
    return row?.value;
  }

  withKey(name: string, key: Key): T[] {
    return Array.from(this.#index(name).get(key) ?? [], ({ value }) => value);
  }

  keys(name: string): Iterable<Key> {
    return this.#index(name).keys();
  }

  #index(name: string): Map<Key, Set<Row<T>>> {
    const index = this.#indexes[this.#names.indexOf(name)];
    if (index) return index;
    throw new InvalidArgumentError(
      `The registry has no key ${show(name)}. It has: ${this.#names.join(', ')}.`,
    );
  }
}
