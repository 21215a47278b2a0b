import { check, frozenJson, isPlainObject, sameJson, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  UnreadableDocumentError,
  type DocumentFormat,
  type Json,
  type Storage,
  type Stored,
} from '@arenakit/core';
import { fromDocument, toDocument, unreadableAt } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { NoSuchEntryError } from '../errors.js';
import { encodeKey, string, type KeyCodec } from './keys.js';
import type { CollectionOptions } from './options.js';

const LONGEST_ENTRY = 1_000_000;

/**
 * Validates one collection's entries, and converts them to stored documents and back. Its methods
 * take encoded keys.
 */
export class EntryFormat<T, K = unknown> {
  /** The name of the collection in messages, such as `"stats" of Spleef`. */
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

  /**
   * Checks that the value can be stored and read again, and returns a frozen copy. Missing
   * transient fields are taken from `kept`.
   */
  validate(key: string, value: unknown, kept?: T): T {
    const what = `Entry ${show(key)} in ${this.title}`;
    const fail = (fault: string): Error =>
      new InvalidArgumentError(`${what} is not valid: ${fault}.`);
    const { schema } = this.#format;
    const persistent = frozenJson(check(schema, this.#withoutTransient(value), fail), what);
    if (!sameJson(z.safeParse(schema, persistent).data, persistent)) {
      throw fail('its schema would change it again at the next read, as a transform does');
    }
    if (JSON.stringify(persistent).length > LONGEST_ENTRY) {
      throw fail(`it is longer than ${LONGEST_ENTRY} characters as JSON`);
    }
    return this.#withTransient(persistent, kept, value);
  }

  /** Returns an entry that has the schema's defaults. */
  defaultEntry(key: string, kept?: T): T {
    for (const empty of [undefined, {}]) {
      const { data } = z.safeParse(this.#format.schema, empty);
      if (data !== undefined) return this.#withTransient(frozenJson(data, 'The default'), kept);
    }
    throw new NoSuchEntryError(
      `There is no entry ${show(key)} in ${this.title}. ` +
        'Save one first, or give every field of the schema a default.',
    );
  }

  /**
   * Converts a stored document to an entry, or throws an `UnreadableDocumentError`. The transient
   * fields are taken from `kept`.
   */
  read(key: string, stored: Stored, kept?: T): T | undefined {
    if (stored === undefined) return undefined;
    try {
      if (stored instanceof UnreadableDocumentError) throw stored;
      if (encodeKey(this.codec, this.codec.decode(key)) !== key) {
        throw new Error("its key is not one that the collection's codec gives");
      }
      return this.#withTransient(frozenJson(fromDocument(this.#format, stored), 'its data'), kept);
    } catch (cause) {
      throw unreadableAt(this.#storage.locate(this.#format.collection, key), cause);
    }
  }

  write(value: T | undefined): Json | undefined {
    return value === undefined
      ? undefined
      : toDocument(this.#format, this.#withoutTransient(value));
  }

  same(a: T | undefined, b: T | undefined): boolean {
    const alike = (field: string): boolean => Object.is(fieldOf(a, field), fieldOf(b, field));
    return (
      sameJson(this.#withoutTransient(a), this.#withoutTransient(b)) &&
      this.#transientFields.every(alike)
    );
  }

  #withoutTransient(value: unknown): unknown {
    if (!this.#transient || !isPlainObject(value)) return value;
    const fields = Object.entries(value);
    return Object.fromEntries(fields.filter(([name]) => !this.#transientFields.includes(name)));
  }

  /** Adds the transient fields. If several sources have a field, the last one wins. */
  #withTransient(persistent: unknown, ...sources: unknown[]): T {
    if (!this.#transient) return persistent as T;
    if (!isPlainObject(persistent)) {
      throw new InvalidArgumentError(
        `${this.title} has transient fields, so it must hold objects.`,
      );
    }
    const whole: Record<string, unknown> = { ...persistent, ...(this.#transient() as object) };
    for (const source of sources.filter(isPlainObject)) {
      for (const name of this.#transientFields) if (name in source) whole[name] = source[name];
    }
    return Object.freeze(whole) as T;
  }
}

function fieldOf(value: unknown, name: string): unknown {
  return isPlainObject(value) ? value[name] : undefined;
}
