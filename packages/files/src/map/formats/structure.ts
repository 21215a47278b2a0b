import { check } from '@arenakit/base';
import { contains } from '@arenakit/core';
import * as z from 'zod/mini';
import { damaged } from '../../schematic/errors.js';
import { readPaletteEntry } from '../blocks/states.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { dropEntities, type BlockEntity } from '../data/block-entity.js';
import { asCompound, asCompounds, asInteger, asList, type Compound } from '../nbt/tags.js';
import type { Reading } from '../reading.js';
import {
  addBlockEntities,
  boxOf,
  describeSize,
  idInPalette,
  listSchema,
  oldPalette,
  ORIGIN,
  vectorSchema,
  type BoxFacts,
} from './box.js';

const schema = z.object({ size: vectorSchema, blocks: listSchema });

/** Reads the file that a structure block of the Java Edition saves. */
export async function readStructure(root: Compound, reading: Reading): Promise<BoxFacts> {
  const { builder, progress } = reading;
  const { size, blocks } = check(schema, root, damaged);
  // Minecraft 1.10 wrote `version` in place of `DataVersion`.
  const dataVersion = asInteger(root.DataVersion) ?? ('version' in root ? 0 : Infinity);
  if (dataVersion < DATA_VERSIONS.names) throw oldPalette('a structure', 'a structure block');
  const box = boxOf(reading, size);
  // A file with several palettes, such as a shipwreck, leaves the choice to the game.
  const palette = asList(root.palette ?? asList(root.palettes)[0]);
  const ids = palette.map((entry) => builder.idOf(readPaletteEntry(entry, dataVersion)));

  const entities: BlockEntity[] = [];
  for (const [index, { pos, state, nbt }] of asCompounds(blocks).entries()) {
    const position = z.safeParse(vectorSchema, pos).data;
    if (!position || !contains(box, position)) {
      throw damaged(`block ${index} is not inside its size of ${describeSize(box)}`);
    }
    builder.setId(position.x, position.y, position.z, idInPalette(ids, state));
    if (nbt) entities.push({ position, tags: asCompound(nbt) });
    await progress.step('reading', index / blocks.length);
  }
  await addBlockEntities(reading, box, entities, dataVersion);
  const stored = asCompounds(root.entities).map(({ nbt }) => nbt);
  dropEntities(builder, stored);
  return { format: 'structure', box, offset: ORIGIN };
}
