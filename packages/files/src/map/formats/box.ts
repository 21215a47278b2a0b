// The parts that all the single-file formats share.
import { contains, type Bounds, type Position } from '@arenakit/core';
import { FARTHEST, volumeOf } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { damaged, otherFormat, tooLarge } from '../../schematic/errors.js';
import { addBlockEntity, type BlockEntity } from '../data/block-entity.js';
import { asCompound, type Compound } from '../nbt/tags.js';
import type { FileFacts, Reading } from '../reading.js';

export type BoxFacts = FileFacts & { readonly box: Bounds };

export const ORIGIN: Position = Object.freeze({ x: 0, y: 0, z: 0 });

const coordinate = z.int().check(z.gte(-FARTHEST), z.lte(FARTHEST));
export const xyzSchema = z.object({ x: coordinate, y: coordinate, z: coordinate });
export const vectorSchema = z.pipe(
  z.tuple([coordinate, coordinate, coordinate]),
  z.transform(([x, y, z]) => ({ x, y, z })),
);
// A side is an unsigned short, but NBT can only store signed ones.
const side = z.pipe(
  z.int(),
  z.transform((value) => (value < 0 ? value & 0xffff : value)),
);
export const sizeShape = { Width: side, Height: side, Length: side };
export const bytesSchema = z.custom<Uint8Array>(
  (value) => value instanceof Uint8Array,
  'expected a byte array',
);
// This avoids z.array, which would copy very long lists.
export const listSchema = z.custom<readonly unknown[]>(Array.isArray, 'expected a list');

export function describeSize({ min, max }: Bounds): string {
  return `${max.x - min.x + 1}×${max.y - min.y + 1}×${max.z - min.z + 1}`;
}

export function checkVolume({ largestVolume }: Reading, box: Bounds): void {
  if (volumeOf(box) <= largestVolume) return;
  const detail = `${describeSize(box)} is over ${largestVolume} blocks`;
  throw tooLarge(`${detail}, the limit of a schematic; loadMap reads larger maps`);
}

/** Returns the box of this size, after it has checked the size. */
export function boxOf(reading: Reading, size: Position, min = ORIGIN): Bounds {
  const max = { x: min.x + size.x - 1, y: min.y + size.y - 1, z: min.z + size.z - 1 };
  const box = Object.freeze({ min, max });
  if (Math.min(size.x, size.y, size.z) < 1) throw damaged(`its size is ${describeSize(box)}`);
  checkVolume(reading, box);
  return box;
}

/** WorldEdit stores the offset from the player to the lowest corner in these three tags. */
export function worldEditOffset(tags: unknown): Position {
  const { WEOffsetX, WEOffsetY, WEOffsetZ } = asCompound(tags);
  return z.safeParse(vectorSchema, [WEOffsetX, WEOffsetY, WEOffsetZ]).data ?? ORIGIN;
}

/** Returns the builder's id for an index into a file's palette. */
export function idInPalette(ids: readonly (number | undefined)[], index: unknown): number {
  const id = typeof index === 'number' ? ids[index] : undefined;
  if (id === undefined) throw damaged(`block ${Number(index)} is not in its palette`);
  return id;
}

/** The number of blocks that are read between two pauses. */
const BATCH = 2 ** 14;

/** Calls `idAt` once for each block of the box, in order: x changes fastest, then z, then y. */
export async function fillBox(
  { builder, progress }: Reading,
  box: Bounds,
  idAt: (index: number) => number,
): Promise<void> {
  const { min, max } = box;
  const volume = volumeOf(box);
  let { x, y, z } = min;
  function fill(start: number, end: number): void {
    for (let index = start; index < end; index++) {
      builder.setId(x, y, z, idAt(index));
      if (++x <= max.x) continue;
      x = min.x;
      if (++z <= max.z) continue;
      z = min.z;
      y++;
    }
  }
  for (let start = 0; start < volume; start += BATCH) {
    fill(start, Math.min(start + BATCH, volume));
    await progress.step('reading', start / volume);
  }
}

/** Returns the block entity, or nothing if its position is not valid. */
export function entityAt(position: unknown, tags: Compound): BlockEntity[] {
  const { data } = z.safeParse(vectorSchema, position);
  return data ? [{ position: data, tags }] : [];
}

/** The positions of the entities count from the lowest corner of the box. */
export async function addBlockEntities(
  { builder, progress }: Reading,
  box: Bounds,
  entities: readonly BlockEntity[],
  dataVersion: number,
): Promise<void> {
  const { min } = box;
  for (const { position: inBox, tags } of entities) {
    const position = { x: min.x + inBox.x, y: min.y + inBox.y, z: min.z + inBox.z };
    if (contains(box, position)) addBlockEntity(builder, { position, tags }, dataVersion);
    await progress.pause();
  }
}

/** Such a file has names that are in no table here, such as `wool` with the property `color`. */
export function oldPalette(format: string, tool: string): Error {
  const advice = `Place it with ${tool} in a newer Minecraft, and save it again`;
  return otherFormat(`${format} from before Minecraft 1.13`, advice);
}
