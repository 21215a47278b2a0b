import { isPlainObject } from '@arenakit/base';
import type { Json } from '@arenakit/core';

/** An event as plain data. A player is given by name, and a round or an arena by id. */
export interface EventRecord {
  readonly tick: number;
  readonly event: string;
  readonly [field: string]: Json | undefined;
}

const MAX_DEPTH = 8;
const OMITTED = new Set(['cancel', 'cancelled', 'cancellable', 'tick', 'event']);

function simplify(value: unknown, depth: number): Json | undefined {
  if (['string', 'number', 'boolean'].includes(typeof value) || value === null)
    return value as Json;
  if (typeof value !== 'object' || depth > MAX_DEPTH) return undefined;
  if (Array.isArray(value)) return value.map((item) => simplify(item, depth + 1) ?? null);
  if (isPlainObject(value) && !('spawns' in value)) {
    const fields = Object.entries(value).map(
      ([key, item]) => [key, simplify(item, depth + 1)] as const,
    );
    return Object.fromEntries(fields.filter(([, item]) => item !== undefined));
  }
  const { name, id } = value as { name?: unknown; id?: unknown };
  return simplify(name ?? id, depth + 1);
}

export function describeEvent(tick: number, event: string, payload: object): EventRecord {
  const fields = Object.entries(payload ?? {})
    .map(([key, value]) => [key, simplify(value, 0)] as const)
    .filter(([key, value]) => value !== undefined && !OMITTED.has(key));
  return { tick, event, ...Object.fromEntries(fields) };
}
