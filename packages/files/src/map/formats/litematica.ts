import { check } from '@arenakit/base';
import { boundsBetween, type Bounds, type Position } from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { damaged } from '../../schematic/errors.js';
import { readPaletteEntry } from '../blocks/states.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { dropEntities } from '../data/block-entity.js';
import { bitsFor, PackedIndexes } from '../nbt/packed-indexes.js';
import { asCompound, asCompounds, asInteger, LongArray, type Compound } from '../nbt/tags.js';
import type { Reading } from '../reading.js';
import {
  addBlockEntities,
  boxOf,
  checkVolume,
  describeSize,
  entityAt,
  fillBox,
  idInPalette,
  listSchema,
  oldPalette,
  xyzSchema,
  type BoxFacts,
} from './box.js';

const FEWEST_BITS = 2;
/** Files of older versions are from Minecraft 1.12. */
const FIRST_VERSION_WITH_NAMES = 5;

const regionSchema = z.looseObject({
  Position: xyzSchema,
  Size: xyzSchema,
  BlockStatePalette: listSchema,
  BlockStates: z.custom<LongArray>((value) => value instanceof LongArray, 'expected a long array'),
});
type Region = z.infer<typeof regionSchema>;

function byAxis(valueOf: (axis: 'x' | 'y' | 'z') => number): Position {
  return { x: valueOf('x'), y: valueOf('y'), z: valueOf('z') };
}

/** A negative size means that the region reaches down from its position. */
function boxOfRegion(reading: Reading, { Position, Size }: Region): Bounds {
  const min = byAxis((axis) => Position[axis] + Math.min(Size[axis] + 1, 0));
  const size = byAxis((axis) => Math.abs(Size[axis]));
  return boxOf(reading, size, min);
}

function boxAround(a: Bounds, b: Bounds): Bounds {
  const min = byAxis((axis) => Math.min(a.min[axis], b.min[axis]));
  const max = byAxis((axis) => Math.max(a.max[axis], b.max[axis]));
  return boundsBetween(min, max);
}

async function readRegion(region: Region, reading: Reading, dataVersion: number): Promise<void> {
  const { builder } = reading;
  const { BlockStatePalette: palette, BlockStates: longs } = region;
  const box = boxOfRegion(reading, region);
  if (palette.length === 0) throw damaged('a region has no palette');
  const bits = Math.max(bitsFor(palette.length), FEWEST_BITS);
  if (longs.length * 64 < volumeOf(box) * bits) {
    throw damaged(`a region has too few blocks for ${describeSize(box)}`);
  }
  const ids = palette.map((entry) => builder.idOf(readPaletteEntry(entry, dataVersion)));
  const indexes = new PackedIndexes(longs, bits, { padded: false });
  await fillBox(reading, box, (index) => idInPalette(ids, indexes.at(index)));
  const stored = asCompounds(region.TileEntities);
  const entities = stored.flatMap((tags) => entityAt([tags.x, tags.y, tags.z], tags));
  await addBlockEntities(reading, box, entities, dataVersion);
  dropEntities(builder, region.Entities);
}

export async function readLitematica(root: Compound, reading: Reading): Promise<BoxFacts> {
  const isOld = (asInteger(root.Version) ?? Infinity) < FIRST_VERSION_WITH_NAMES;
  const dataVersion = asInteger(root.MinecraftDataVersion) ?? (isOld ? 0 : Infinity);
  if (dataVersion < DATA_VERSIONS.names) throw oldPalette('a Litematica file', 'Litematica');
  const stored = Object.values(asCompound(root.Regions));
  if (stored.length === 0) throw damaged('it has no regions');
  const regions = stored.map((region) => check(regionSchema, region, damaged));
  const box = regions.map((region) => boxOfRegion(reading, region)).reduce(boxAround);
  checkVolume(reading, box);
  for (const region of regions) await readRegion(region, reading, dataVersion);
  return { format: 'litematica', box, offset: box.min };
}
