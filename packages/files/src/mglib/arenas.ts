import { idOf, messageOf, readName, show } from '@arenakit/base';
import {
  blockKey,
  boundsBetween,
  contains,
  type Bounds,
  type JsonObject,
  type Location,
} from '@arenakit/core';
import { positionSchema } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import type { FileReport } from '../reading/report.js';
import type { SchemaResult } from '../yaml/read.js';
import { readSections, type Section } from './sections.js';

export interface MglibArena {
  readonly name: string;
  readonly displayName: string;
  /** Never empty. */
  readonly spawns: readonly [Location, ...Location[]];
  readonly bounds?: Bounds | undefined;
  readonly data: JsonObject;
}

const corner = z.optional(positionSchema.shape.x);
const angle = z.optional(z.number());
const schema = z.looseObject({
  displayname: z.optional(z.string()),
  world: z.string().check(z.trim(), z.minLength(1)),
  spawns: z.record(z.string(), z.extend(positionSchema, { pitch: angle, yaw: angle })),
  boundaries: z.optional(z.boolean()),
  minX: corner,
  minY: corner,
  minZ: corner,
  maxX: corner,
  maxY: corner,
  maxZ: corner,
});

function arenaOf(
  { key: name, line }: Section,
  reading: SchemaResult<z.infer<typeof schema>>,
  report: FileReport,
): MglibArena | undefined {
  const { displayname = name, world, spawns, boundaries, ...rest } = reading.value;
  const { minX, minY, minZ, maxX, maxY, maxZ, ...data } = rest;
  const min = positionSchema.safeParse({ x: minX, y: minY, z: minZ }).data;
  const max = positionSchema.safeParse({ x: maxX, y: maxY, z: maxZ }).data;
  const bounds = boundaries !== false && min && max ? boundsBetween(min, max) : undefined;
  if (
    !bounds &&
    boundaries !== false &&
    (minX ?? minY ?? minZ ?? maxX ?? maxY ?? maxZ) !== undefined
  ) {
    report.warn(line, `${name}: Its bounds are left out, since some of minX to maxZ are missing.`);
  }
  const [first, ...others] = Object.entries(spawns).flatMap(([number, spawn]) => {
    if (!bounds || contains(bounds, spawn)) return [{ world, ...spawn }];
    const message = `${name}: The spawn at ${blockKey(spawn)} is outside the bounds, and is left out.`;
    report.warn(reading.lineOf(['spawns', number]), message);
    return [];
  });
  if (!first) return report.error(line, `${name}: It has no spawn that can be used.`);
  try {
    readName(world, "The world's name");
    return {
      name: readName(name, "The arena's name"),
      displayName: readName(displayname, 'The display name'),
      spawns: [first, ...others],
      bounds,
      data: data as JsonObject,
    };
  } catch (error) {
    return report.error(line, messageOf(error));
  }
}

/**
 * Reads MGLib's `arenas.yml`. An arena with an error is reported and left out. Returns undefined if
 * the whole file cannot be read.
 */
export function readArenas(report: FileReport): Promise<MglibArena[] | undefined> {
  const lines = new Map<string, number>();
  return readSections(report, schema, (section, reading) => {
    const earlier = lines.get(idOf(section.key));
    if (earlier !== undefined) {
      return report.error(
        section.line,
        `The arena ${show(section.key)} is on line ${earlier} already.`,
      );
    }
    lines.set(idOf(section.key), section.line);
    return arenaOf(section, reading, report);
  });
}
