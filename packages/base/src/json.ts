import * as z from 'zod/mini';
import { InvalidArgumentError } from './errors.js';
import { show } from './wording.js';

/** A value that stays the same when it is stored and read again. */
export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

const MAX_DEPTH = 64;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return true;
  // Also accept a plain object from another realm, which has a different `Object.prototype`.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * Schemas for stored values, which are already JSON. Unlike `z.record`, they keep a `__proto__`
 * key.
 */
export const storedJson = z.custom<Json>((value) => value !== undefined);
export const storedObject = z.custom<JsonObject>(isPlainObject);

/**
 * Returns a deeply frozen copy. Throws for a value that storing would change, such as NaN, a Date
 * or a Map.
 */
export function frozenJson<T>(value: T, what: string): T {
  const copy = (part: unknown, path: string, depth: number): Json => {
    if (depth > MAX_DEPTH) {
      throw new InvalidArgumentError(`${what} refers to itself, or nests over ${MAX_DEPTH} deep.`);
    }
    if (part === null || typeof part === 'string' || typeof part === 'boolean') return part;
    if (typeof part === 'number' && Number.isFinite(part)) return part;
    if (Array.isArray(part)) {
      return Object.freeze(Array.from(part, (item, i) => copy(item, `${path}[${i}]`, depth + 1)));
    }
    if (isPlainObject(part)) {
      const entries = Object.entries(part)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => [key, copy(item, `${path}.${key}`, depth + 1)] as const);
      return Object.freeze(Object.fromEntries(entries));
    }
    const found = typeof part === 'object' ? `a ${part.constructor.name}` : show(part);
    throw new InvalidArgumentError(
      `${what}${path} is ${found}, which cannot be stored. ` +
        'Use strings, finite numbers, booleans, null, arrays and plain objects.',
    );
  };
  return copy(value, '', 0) as T;
}

/**
 * Returns whether `JSON.stringify` would return the same text for both values. It skips the parts
 * that they share.
 */
export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'string' && typeof b === 'string') return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let i = 0; i < a.length; i++) if (!sameJson(a[i] ?? null, b[i] ?? null)) return false;
    return a.length === b.length;
  }
  if (isPlainObject(a) && isPlainObject(b)) {
    const keys = Object.keys(a);
    if (sameJson(keys, Object.keys(b))) return keys.every((key) => sameJson(a[key], b[key]));
  }
  return JSON.stringify(a) === JSON.stringify(b);
}
