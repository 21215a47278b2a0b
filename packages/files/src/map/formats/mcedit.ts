import { check } from '@arenakit/base';
import { volumeOf } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { damaged } from '../../schematic/errors.js';
import { LegacyIds, nibbleAt } from '../blocks/legacy-ids.js';
import { fitToNeighbors } from '../blocks/neighbors.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { dropEntities } from '../data/block-entity.js';
import { asCompounds, type Compound } from '../nbt/tags.js';
import type { Reading } from '../reading.js';
import {
  addBlockEntities,
  boxOf,
  bytesSchema,
  describeSize,
  entityAt,
  fillBox,
  sizeShape,
  worldEditOffset,
  type BoxFacts,
} from './box.js';

const schema = z.object({
  ...sizeShape,
  Blocks: bytesSchema,
  Data: bytesSchema,
  /** The high bits of ids over 255, which only mods use. */
  AddBlocks: z.optional(bytesSchema),
});

export async function readMcedit(root: Compound, reading: Reading): Promise<BoxFacts> {
  const { builder, progress } = reading;
  const { Width, Height, Length, Blocks, Data, AddBlocks } = check(schema, root, damaged);
  const box = boxOf(reading, { x: Width, y: Height, z: Length });
  const short = [Blocks, Data].find(({ length }) => length < volumeOf(box));
  if (short) throw damaged(`it has ${short.length} blocks for ${describeSize(box)}`);

  const ids = new LegacyIds(builder);
  await fillBox(reading, box, (index) => {
    const id = (nibbleAt(AddBlocks, index) << 8) | (Blocks[index] ?? 0);
    return ids.idOf((id << 4) | ((Data[index] ?? 0) & 15));
  });
  const stored = asCompounds(root.TileEntities);
  const entities = stored.flatMap((tags) => entityAt([tags.x, tags.y, tags.z], tags));
  await addBlockEntities(reading, box, entities, DATA_VERSIONS.none);
  await fitToNeighbors(builder, builder.drafts(), progress);
  dropEntities(builder, root.Entities);
  return { format: 'mcedit', box, offset: worldEditOffset(root) };
}
