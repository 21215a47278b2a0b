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
