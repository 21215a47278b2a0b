import { isPlainObject, type Json, type JsonObject } from './json.js';

export function valueAt(root: unknown, keys: readonly string[]): unknown {
  return keys.reduce(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as Record<string, unknown>)[key]
        : undefined,
    root,
  );
}

/** Returns a copy of `root` with one value changed. A value of undefined removes the key. */
export function withValueAt(
  root: unknown,
  [key = '', ...rest]: readonly string[],
  value: Json | undefined,
): JsonObject {
  const inner = rest.length > 0 ? withValueAt(valueAt(root, [key]), rest, value) : value;
  const entries = Object.entries({ ...(isPlainObject(root) && root), [key]: inner });
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined)) as JsonObject;
}
