import type { Value } from './translator.js';

/** Returns `T` if it is made of values, dates, lists and plain objects. A function is refused. */
type NestedValue<T> = T extends Value | Date
  ? T
  : T extends (...args: never) => unknown
    ? never
    : T extends object
      ? { readonly [Name in keyof T]: NestedValue<T[Name]> }
      : never;

/** The values of a message that also has dates, lists or nested objects, or that may lack a context. */
export type MessageData<V> = object & {
  readonly [Name in keyof V]: NestedValue<V[Name]> | (Name extends 'context' ? undefined : never);
};

/** Every start of a key that ends before a `_`, such as `friend` for `friend_male`. */
type KeyStems<Key> = Key extends `${infer Start}_${infer Rest}`
  ? Start | `${Start}_${KeyStems<Rest>}`
  : never;

/** With a `context` or `ordinal` among the values `V`, a key is written without that suffix. */
export type KeyWithoutSuffix<Key, V> = [Extract<keyof V, 'context' | 'ordinal'>] extends [never]
  ? never
  : KeyStems<Key>;
