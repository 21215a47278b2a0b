import { isPlainObject } from '@arenakit/base';
import type { Json, Storage } from '@arenakit/core';
import type { Draft } from 'immer';
import * as z from 'zod/mini';
import type { KeyCodec } from './keys.js';

/** A schema from `zod` or `zod/mini`. */
export type Schema<T = unknown> = z.core.$ZodType<T>;

/**
 * The function that `update` runs. For an object, it edits a draft. For a number, a string or a
 * boolean, it returns the next value.
 */
export type Recipe<T> = [T] extends [object] ? (draft: Draft<T>) => unknown : (value: T) => T;

/** The options that collections and stored attachments share. */
export interface StoreOptions<T, Transient> {
  /**
   * Describes the entries, which must be JSON values. If the schema or each of its fields has a
   * default, `update` can create a missing entry.
   */
  readonly schema: Schema<T>;
  /**
   * The first migration turns version 1 into version 2, and so on. Adding a migration raises the
   * current version.
   */
  readonly migrations?: readonly ((older: never) => Json)[];
  /**
   * Returns extra fields with their initial values. They may hold anything, and are never stored.
   */
  readonly transient?: () => Transient;
  /**
   * The default is `shared`, the engine's `sharedStorage`. `local` is this server's own storage.
   */
  readonly storage?: 'shared' | 'local' | Storage;
  /** The default is `at-start`, which keeps every entry in memory. */
  readonly load?: 'at-start' | 'on-demand';
  /**
   * @internal Lets the plugin start before a large collection has loaded, if the backend has
   * `readSync`. Until then, `get` reads its entry from the backend, and `entries` throws.
   */
  readonly mayLoadLate?: boolean;
  /**
   * With `on-demand`, the number of entries that stay in memory besides the entries in use. The
   * default is 1,000.
   */
  readonly cacheSize?: number;
  /** The seconds between writes. By default, each change is sent at once. */
  readonly writeEvery?: number;
  /**
   * The seconds between checks for other servers' changes. The default is 5 if the backend can list
   * its changes, and otherwise `false`.
   */
  readonly refreshEvery?: number | false;
  /** How many writes may wait for the backend. The default is 100,000. */
  readonly queueLimit?: number;
}

/**
 * The options of a collection. Entries are JSON values of up to 1,000,000 characters. The schema
 * must not have transforms.
 */
export interface CollectionOptions<
  T = unknown,
  K = string,
  Transient = unknown,
> extends StoreOptions<T, Transient> {
  /** One of the codecs in `keys`, or your own. The default uses strings as they are. */
  readonly key?: KeyCodec<K>;
}

const has = (methods: readonly string[], what: string): z.ZodMiniType =>
  z.custom(
    (value) => methods.every((method) => method in Object(value)),
    `expected ${what}, with ${methods.join(', ')}`,
  );

export const callable = (): z.ZodMiniType =>
  z.custom((value) => typeof value === 'function', 'expected a function');

export function optionsSchema(): z.ZodMiniType {
  const count = z.optional(z.int().check(z.positive()));
  const seconds = z.number().check(z.positive());
  const backend = has(['keys', 'read', 'write', 'delete', 'locate'], 'a Storage');
  return z
    .strictObject({
      schema: z.custom((value) => '_zod' in Object(value), 'expected a schema of zod 4'),
      key: z.optional(has(['encode', 'decode'], 'a codec')),
      migrations: z.optional(z.array(callable())),
      transient: z.optional(
        z.custom(
          (make) => typeof make === 'function' && isPlainObject((make as () => unknown)()),
          'expected a function that returns an object',
        ),
      ),
      storage: z.optional(
        z.union([z.enum(['shared', 'local']), backend], 'expected "shared", "local" or a Storage'),
      ),
      load: z.optional(z.enum(['at-start', 'on-demand'])),
      mayLoadLate: z.optional(z.boolean()),
      cacheSize: count,
      writeEvery: z.optional(seconds),
      refreshEvery: z.optional(z.union([z.literal(false), seconds], 'expected seconds or false')),
      queueLimit: count,
    })
    .check(
      z.refine(
        ({ load, cacheSize }) => cacheSize === undefined || load === 'on-demand',
        'cacheSize needs load: "on-demand"',
      ),
    );
}
