import { frozenJson, isPlainObject, show, storedObject, type JsonObject } from '@arenakit/base';
import * as z from 'zod/mini';
import type { Arena } from '../contracts/arena.js';
import { readConfig, type RoundConfig } from '../contracts/config-keys.js';
import { InvalidLocationError } from '../contracts/errors.js';
import { boundsBetween, contains, type Bounds } from '../contracts/world/bounds.js';
import {
  blockKey,
  locationSchema,
  positionSchema,
  type Location,
  type Position,
} from '../contracts/world/position.js';
import type { DocumentFormat } from '../kernel/document.js';

/**
 * An arena in the form that is edited and stored. Its corners are kept as they were set, so one may
 * be missing.
 */
export interface ArenaRecord {
  readonly plugin: string;
  readonly id: string;
  /** Only a copy has this. A copy is never stored. */
  readonly template?: string;
  readonly displayName: string;
  readonly world: string;
  readonly spawns: readonly Location[];
  readonly corner1?: Position;
  readonly corner2?: Position;
  readonly data: JsonObject;
  readonly config: RoundConfig;
}

export const ARENA_FORMAT: DocumentFormat<ArenaRecord> = {
  collection: 'arenas',
  schema: z
    .object({
      plugin: z.string(),
      id: z.string(),
      displayName: z.string(),
      world: z.string(),
      spawns: z.array(locationSchema).check(z.minLength(1)),
      corner1: z.optional(positionSchema),
      corner2: z.optional(positionSchema),
      data: storedObject,
      config: z
        .custom<RoundConfig>(isPlainObject, 'expected an object')
        .check(z.overwrite((config) => readConfig(config, 'round', 'the arena'))),
    })
    .check(
      z.refine(
        ({ world, spawns }) => spawns.every((spawn) => spawn.world === world),
        "expected every spawn to be in the arena's world",
      ),
    ),
};

/** A record together with its public `Arena`, which is built only once. */
export interface ArenaVersion {
  readonly record: ArenaRecord;
  readonly arena: Arena;
}

export function boundsOf({ corner1, corner2 }: ArenaRecord): Bounds | undefined {
  return corner1 && corner2 && boundsBetween(corner1, corner2);
}

export function versionOf(record: ArenaRecord): ArenaVersion {
  const { id, template, displayName, world, spawns, data } = record;
  const arena = { id, displayName, world, spawns, bounds: boundsOf(record), data };
  return { record, arena: Object.freeze(template === undefined ? arena : { ...arena, template }) };
}

/** Works like `versionOf` for a record from storage, whose parts are not frozen yet. */
export function versionOfStored(record: ArenaRecord): ArenaVersion {
  return versionOf(frozenJson(record, `Arena ${show(record.id)}`));
}

export function assertSpawnInside(record: ArenaRecord, spawn: Position): void {
  const bounds = boundsOf(record);
  if (!bounds || contains(bounds, spawn)) return;
  throw new InvalidLocationError(
    `The spawn at ${blockKey(spawn)} is outside the bounds of arena ${show(record.id)}, ` +
      `${blockKey(bounds.min)} to ${blockKey(bounds.max)}. Move the spawn or the bounds.`,
  );
}

/**
 * Throws if a round cannot use the arena. Edits do not check this, so that bounds can be moved in
 * two calls.
 */
export function assertPlayable(record: ArenaRecord): void {
  if (!record.corner1 !== !record.corner2) {
    throw new InvalidLocationError(
      `Arena ${show(record.id)} has only one corner of its bounds. Set the other.`,
    );
  }
  for (const spawn of record.spawns) assertSpawnInside(record, spawn);
}
