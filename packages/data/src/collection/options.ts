import { isPlainObject } from '@arenakit/base';
import type { Json, Storage } from '@arenakit/core';
import type { Draft } from 'immer';
import * as z from 'zod/mini';
import type { KeyCodec } from './keys.js';

/** From `zod` or `zod/mini`. */
export type Schema<T = unknown> = z.core.$ZodType<T>;

/** Edits a draft of an object. For a number, a string or a boolean, it returns the next one. */
export type Recipe<T> = [T] extends [object] ? (draft: Draft<T>) => unknown : (value: T) => T;

/** What collections and stored attachments have in common. */
export interface StoreOptions<T, Transient> {
  /** Describes JSON values. If it has a default, or every field has, `update` can begin an entry. */
  readonly schema: Schema<T>;
  /** The first turns version 1 into 2, and so on. Adding one raises the current version. */
  readonly migrations?: readonly ((older: never) => Json)[];
  /** Gives further fields, with their first values. They may hold anything, and are never stored. */
  readonly transient?: () => Transient;
  /** The default is `shared`, the engine's `sharedStorage`. `local` is this server's own. */
  readonly storage?: 'shared' | 'local' | Storage;
  /** The default is `at-start`, which keeps every entry in memory. */
  readonly load?: 'at-start' | 'on-demand';
  /** With `on-demand`: how many entries stay in memory, besides those in use. The default is 1,000. */
  readonly cacheSize?: number;
  /** Seconds between writes. By default a change is sent at once. */
  readonly writeEvery?: number;
  /** Seconds between looks at other servers' changes. The default is 5 if the backend lists them. */
  readonly refreshEvery?: number | false;
  /** How many writes may wait for the backend. The default is 100,000. */
  readonly queueLimit?: number;
}

/** Entries are JSON values of up to 1,000,000 characters. The schema may have no transforms. */
export interface CollectionOptions<
  T = unknown,
  K = string,
  Transient = unknown,
> extends StoreOptions<T, Transient> {
  /** One of `keys`, or your own. The default takes strings as they are. */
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
