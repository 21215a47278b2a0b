import { check, frozenJson, isPlainObject, sameJson, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  UnreadableDocumentError,
  type Json,
  type Storage,
  type Stored,
} from '@arenakit/core';
import {
  fromDocument,
  toDocument,
  unreadableAt,
  type DocumentFormat,
} from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { NoSuchEntryError } from '../errors.js';
import { encodeKey, string, type KeyCodec } from './keys.js';
import type { CollectionOptions } from './options.js';

const LONGEST_ENTRY = 1_000_000;

/** How one collection's entries pass between a plugin and a backend. Keys here are encoded. */
export class Shape<T, K = unknown> {
  /** As messages name it: `"stats" of Spleef`. */
  readonly title: string;
  readonly codec: KeyCodec<K>;
  readonly #format: DocumentFormat<unknown>;
  readonly #storage: Storage;
  readonly #transient: (() => unknown) | undefined;
  readonly #transientFields: readonly string[];

  constructor(
    { title, collection, storage }: { title: string; collection: string; storage: Storage },
    { schema, migrations, transient, key }: CollectionOptions<unknown, K>,
  ) {
    this.title = title;
    this.codec = key ?? (string as KeyCodec<K>);
    this.#format = { collection, schema, migrations } as DocumentFormat<unknown>;
    this.#storage = storage;
    this.#transient = transient;
    this.#transientFields = Object.keys(transient?.() ?? {});
  }

  /** A frozen copy that is sure to be readable again. Transient fields that it lacks come from `kept`. */
  validate(key: string, value: unknown, kept?: T): T {
    const what = `Entry ${show(key)} in ${this.title}`;
    const fail = (fault: string): Error =>
      new InvalidArgumentError(`${what} is not valid: ${fault}.`);
    const { schema } = this.#format;
    const lasting = frozenJson(check(schema, this.#lasting(value), fail), what);
    if (!sameJson(z.safeParse(schema, lasting).data, lasting)) {
      throw fail('its schema would change it again at the next read, as a transform does');
    }
    if (JSON.stringify(lasting).length > LONGEST_ENTRY) {
      throw fail(`it is longer than ${LONGEST_ENTRY} characters as JSON`);
    }
    return this.#complete(lasting, kept, value);
  }

  /** What the schema makes of nothing. */
  fresh(key: string, kept?: T): T {
    for (const nothing of [undefined, {}]) {
      const { data } = z.safeParse(this.#format.schema, nothing);
      if (data !== undefined) return this.#complete(frozenJson(data, 'The default'), kept);
    }
    throw new NoSuchEntryError(
      `There is no entry ${show(key)} in ${this.title}. ` +
        'Save one first, or give every field of the schema a default.',
    );
  }

  /** Throws an `UnreadableDocumentError`. The transient fields come from `kept`. */
  read(key: string, stored: Stored, kept?: T): T | undefined {
    if (stored === undefined) return undefined;
    try {
      if (stored instanceof UnreadableDocumentError) throw stored;
      if (encodeKey(this.codec, this.codec.decode(key)) !== key) {
        throw new Error("its key is not one that the collection's codec gives");
      }
      return this.#complete(frozenJson(fromDocument(this.#format, stored), 'its data'), kept);
    } catch (cause) {
      throw unreadableAt(this.#storage.locate(this.#format.collection, key), cause);
    }
  }

  write(value: T | undefined): Json | undefined {
    return value === undefined ? undefined : toDocument(this.#format, this.#lasting(value));
  }

  same(a: T | undefined, b: T | undefined): boolean {
    const alike = (field: string): boolean => Object.is(fieldOf(a, field), fieldOf(b, field));
    return sameJson(this.#lasting(a), this.#lasting(b)) && this.#transientFields.every(alike);
  }

  #lasting(value: unknown): unknown {
    if (!this.#transient || !isPlainObject(value)) return value;
    const fields = Object.entries(value);
    return Object.fromEntries(fields.filter(([name]) => !this.#transientFields.includes(name)));
  }

  /** Later sources win. */
  #complete(lasting: unknown, ...sources: unknown[]): T {
    if (!this.#transient) return lasting as T;
    if (!isPlainObject(lasting)) {
      throw new InvalidArgumentError(
        `${this.title} has transient fields, so it must hold objects.`,
      );
    }
    const whole: Record<string, unknown> = { ...lasting, ...(this.#transient() as object) };
    for (const source of sources.filter(isPlainObject)) {
      for (const name of this.#transientFields) if (name in source) whole[name] = source[name];
    }
    return Object.freeze(whole) as T;
  }
}

function fieldOf(value: unknown, name: string): unknown {
  return isPlainObject(value) ? value[name] : undefined;
}
