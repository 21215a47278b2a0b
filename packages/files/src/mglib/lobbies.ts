import { blockAt, type Location } from '@arenakit/core';
import { positionSchema } from '@arenakit/core/internal';
import type { SignOptions } from '@arenakit/lobby';
import * as z from 'zod/mini';
import type { FileReport } from '../reading/report.js';
import { readSections } from './sections.js';

export interface MglibSign extends SignOptions {
  readonly location: Location;
}

const name = z.string().check(z.trim(), z.minLength(1));
const schema = z.looseObject({
  world: name,
  ...positionSchema.shape,
  arena: name,
  type: z.enum(['status', 'players']),
  number: z.optional(z.int()),
});

/**
 * Reads MGLib's `lobbies.yml`. A sign with an error is reported and left out. Returns undefined if
 * the whole file cannot be read.
 */
export function readLobbies(report: FileReport): Promise<MglibSign[] | undefined> {
  return readSections(report, schema, ({ key }, { value, lineOf }): MglibSign | undefined => {
    const { world, arena, type, number = 0 } = value;
    const location = { world, ...blockAt(value) };
    if (type === 'status') return { location, arena, type };
    if (number > 0) return { location, arena, type, index: number };
    return report.error(lineOf(['number']), `${key}: A players sign needs a number from 1.`);
  });
}
