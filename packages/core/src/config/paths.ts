import { InvalidArgumentError } from '../errors.js';
import { isPlainObject, type Json, type JsonObject } from '../input/json.js';
import { idOf } from '../input/name.js';
import { show } from '../input/wording.js';

/** `settings.shop.price`, or its keys as a list if one of them has a dot. */
export type ConfigPath = string | readonly string[];

export function keysOf(path: ConfigPath): string[] {
  const keys: unknown = typeof path === 'string' ? path.split('.') : path;
  const isKey = (key: unknown): key is string => typeof key === 'string' && key !== '';
  if (!Array.isArray(keys) || keys.length === 0 || !keys.every(isKey)) {
    throw new InvalidArgumentError(`${show(path)} is not a path such as "settings.shop.price".`);
  }
  return keys.map((key, i) => (i === 1 && keys[0] === 'arenas' ? idOf(key) : key));
}

export function valueAt(root: unknown, keys: readonly string[]): unknown {
  return keys.reduce(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as Record<string, unknown>)[key]
        : undefined,
    root,
  );
}

/** A copy with one value changed. Undefined removes its key. */
export function withValueAt(
  root: unknown,
  [key = '', ...rest]: readonly string[],
  value: Json | undefined,
): JsonObject {
  const inner = rest.length > 0 ? withValueAt(valueAt(root, [key]), rest, value) : value;
  const entries = Object.entries({ ...(isPlainObject(root) && root), [key]: inner });
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined)) as JsonObject;
}
