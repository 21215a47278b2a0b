import { idOf, show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import { LONGEST_KEY } from '@arenakit/core/internal';

/** Converts a collection's keys to the strings that a backend stores, and back. */
export interface KeyCodec<K> {
  encode(key: K): string;
  decode(text: string): K;
}

function refuse(key: unknown, expected: string): never {
  throw new InvalidArgumentError(`Expected ${expected} as a key, but got ${show(key)}.`);
}

export const string: KeyCodec<string> = {
  encode: (key) => (typeof key === 'string' ? key : refuse(key, 'a string')),
  decode: (text) => text,
};

const caseless: KeyCodec<string> = { encode: idOf, decode: (text) => text };

const integer: KeyCodec<number> = {
  encode: (key) => (Number.isSafeInteger(key) ? String(key) : refuse(key, 'a whole number')),
  decode: Number,
};

function tuple<K extends readonly unknown[]>(
  ...codecs: { readonly [I in keyof K]: KeyCodec<K[I]> }
): KeyCodec<Readonly<K>> {
  const parts: readonly KeyCodec<unknown>[] = codecs;
  const escape = (text: string): string => text.replaceAll('%', '%25').replaceAll('/', '%2f');
  const unescape = (text: string): string => text.replaceAll('%2f', '/').replaceAll('%25', '%');
  return {
    encode(key) {
      if (key?.length !== parts.length) refuse(key, `a list of ${parts.length}`);
      return parts.map((part, i) => escape(part.encode(key[i]))).join('/');
    },
    decode(text) {
      const texts = text.split('/');
      const key: readonly unknown[] = parts.map((part, i) => part.decode(unescape(texts[i] ?? '')));
      return key as K;
    },
  };
}

/**
 * The codecs for a collection's `key` option. Use `caseless` for names that people type.
 *
 * @example
 * ```ts
 * import { data, keys } from 'arenakit/data';
 * import * as z from 'zod';
 *
 * const times = mg.use(data).collection('times', {
 *   key: keys.tuple(keys.caseless, keys.integer),
 *   schema: z.number(),
 * });
 * times.save(['Ann', 3], 41.5);
 * ```
 */
export const keys = { string, caseless, integer, tuple } as const;

export function encodeKey<K>(codec: KeyCodec<K>, key: K): string {
  const text = string.encode(codec.encode(key));
  return text.length > LONGEST_KEY ? refuse(text, `at most ${LONGEST_KEY} characters`) : text;
}
