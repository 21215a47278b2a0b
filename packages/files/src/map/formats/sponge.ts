import { check } from '@arenakit/base';
import type { Bounds, Position } from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { damaged, otherFormat } from '../../schematic/errors.js';
import { readState } from '../blocks/states.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { dropEntities, type BlockEntity } from '../data/block-entity.js';
import { asCompound, asCompounds, type Compound } from '../nbt/tags.js';
import type { Reading } from '../reading.js';
import {
  addBlockEntities,
  boxOf,
  bytesSchema,
  describeSize,
  entityAt,
  fillBox,
  idInPalette,
  ORIGIN,
  sizeShape,
  vectorSchema,
  worldEditOffset,
  type BoxFacts,
} from './box.js';

/** The data that all versions of the format have, although in different places. */
interface Layout {
  readonly offset: Position;
  readonly palette: Readonly<Record<string, number>>;
  /** One varint for each block. */
  readonly bytes: Uint8Array;
  readonly entities: readonly BlockEntity[];
}

const NAME_OF_1_14 = /:(smooth_stone_slab|(?!wall_)\w+_sign)/;

const header = z.object({ ...sizeShape, DataVersion: z.optional(z.int()) });
const palette = z.record(z.string(), z.int().check(z.gte(0)));
const version2 = z.object({ Palette: palette, BlockData: bytesSchema });
const version3 = z.object({
  Offset: z.optional(vectorSchema),
  Blocks: z.looseObject({ Palette: palette, Data: bytesSchema }),
});

/** Version 1 differs only in the name of its block entities. */
function readVersion2(root: Compound): Layout {
  const file = check(version2, root, damaged);
  const entities = asCompounds(root.BlockEntities ?? root.TileEntities);
  return {
    // In these versions, `Offset` is the map's position in its world.
    offset: worldEditOffset(root.Metadata),
    palette: file.Palette,
    bytes: file.BlockData,
    entities: entities.flatMap((tags) => entityAt(tags.Pos, tags)),
  };
}

function readVersion3(root: Compound): Layout {
  const { Offset = ORIGIN, Blocks } = check(version3, root, damaged);
  const entities = asCompounds(Blocks.BlockEntities);
  return {
    offset: Offset,
    palette: Blocks.Palette,
    bytes: Blocks.Data,
    entities: entities.flatMap(({ Pos, Data }) => entityAt(Pos, asCompound(Data))),
  };
}

/** Version 1 was made for Minecraft 1.13, but some newer tools write it too. */
function guessDataVersion(version: unknown, { palette }: Layout): number {
  const hasNewerNames = Object.keys(palette).some((state) => NAME_OF_1_14.test(state));
  return version === 1 && !hasNewerNames ? DATA_VERSIONS.jsonNames : Infinity;
}

async function readBlocks(
  reading: Reading,
  box: Bounds,
  bytes: Uint8Array,
  ids: readonly number[],
): Promise<void> {
  const wrongCount = (count: number): Error =>
    damaged(`it has ${count} blocks for ${describeSize(box)}`);
  let offset = 0;
  await fillBox(reading, box, (index) => {
    let number = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = bytes[offset++];
      if (byte === undefined) throw wrongCount(index);
      number += (byte & 0x7f) * scale;
      if (byte < 0x80) return idInPalette(ids, number);
    }
  });
  const extra = bytes.subarray(offset).reduce((sum, byte) => sum + Number(byte < 0x80), 0);
  if (extra > 0) throw wrongCount(volumeOf(box) + extra);
}

export async function readSponge(root: Compound, reading: Reading): Promise<BoxFacts> {
  const { Version = 1 } = root;
  if (Version !== 1 && Version !== 2 && Version !== 3) {
    const advice = 'Only versions 1 to 3 of the Sponge format are read';
    throw otherFormat(`of version ${Number(Version)}`, advice);
  }
  const { Width, Height, Length, DataVersion } = check(header, root, damaged);
  const layout = Version === 3 ? readVersion3(root) : readVersion2(root);
  const box = boxOf(reading, { x: Width, y: Height, z: Length });
  // Every Sponge file has the names of 1.13 or later, whatever number it gives.
  const dataVersion = Math.max(
    DataVersion ?? guessDataVersion(Version, layout),
    DATA_VERSIONS.names,
  );
  const ids: number[] = [];
  for (const [state, number] of Object.entries(layout.palette)) {
    ids[number] = reading.builder.idOf(readState(state, dataVersion));
    await reading.progress.pause();
  }
  await readBlocks(reading, box, layout.bytes, ids);
  await addBlockEntities(reading, box, layout.entities, dataVersion);
  dropEntities(reading.builder, root.Entities);
  return { format: 'sponge', box, offset: layout.offset };
}
