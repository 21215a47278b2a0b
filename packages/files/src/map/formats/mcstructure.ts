import { check } from '@arenakit/base';
import { AIR, blockType, type Block, type Position } from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import { blockFacts } from '@arenakit/game-data';
import * as z from 'zod/mini';
import { damaged } from '../../schematic/errors.js';
import { readBedrockBlock } from '../blocks/bedrock.js';
import { fitToNeighbors } from '../blocks/neighbors.js';
import { blockOf, withProperties } from '../blocks/states.js';
import type { MapBuilder } from '../builder.js';
import { addBedrockEntity } from '../data/bedrock-entity.js';
import { dropEntities } from '../data/block-entity.js';
import { asCompound, asCompounds, asList, type Compound } from '../nbt/tags.js';
import type { Reading } from '../reading.js';
import {
  boxOf,
  describeSize,
  fillBox,
  idInPalette,
  listSchema,
  ORIGIN,
  vectorSchema,
  type BoxFacts,
} from './box.js';

const NO_BLOCK = -1;

/** An item frame is a block in the Bedrock Edition, but an entity in the Java Edition. */
const ENTITIES_OF_BLOCKS: Partial<Record<string, string>> = {
  'minecraft:frame': 'item_frame',
  'minecraft:glow_frame': 'glow_item_frame',
};
const STRUCTURE_VOID = blockOf('minecraft:structure_void');

const schema = z.object({
  size: vectorSchema,
  structure: z.looseObject({ block_indices: listSchema }),
});

function waterlogged(block: Block): Block {
  const properties = blockFacts(blockType(block))?.properties ?? [];
  const holdsWater = properties.some(({ name }) => name === 'waterlogged');
  return holdsWater ? withProperties(block, { waterlogged: 'true' }) : block;
}

/** Returns a function that takes the indexes of a block in both layers, and returns its id. */
function paletteReader(
  builder: MapBuilder,
  entries: readonly Compound[],
): (first: unknown, second: unknown) => number {
  const blocks = entries.map(readBedrockBlock);
  const entities = blocks.map((block) => ENTITIES_OF_BLOCKS[blockType(block)]);
  const ids = blocks.map((block, index) => builder.idOf(entities[index] ? STRUCTURE_VOID : block));
  const waters = blocks.map((block) => blockType(block) === 'minecraft:water');
  return (first, second) => {
    if (first === NO_BLOCK) return 0;
    const id = idInPalette(ids, first);
    const entity = entities[Number(first)];
    if (entity) builder.drop(`entity ${entity}`);
    const isWet = second !== NO_BLOCK && waters[Number(second)];
    return isWet ? builder.idOf(waterlogged(builder.palette[id] ?? AIR)) : id;
  };
}

/** In this format, z changes fastest, then y, then x. */
function positionOf(index: number, size: Position): Position {
  const row = Math.floor(index / size.z);
  return { x: Math.floor(row / size.y), y: row % size.y, z: index % size.z };
}

/** Reads the file that a structure block of the Bedrock Edition exports. */
export async function readMcstructure(root: Compound, reading: Reading): Promise<BoxFacts> {
  const { builder, progress } = reading;
  const { size, structure } = check(schema, root, damaged);
  const box = boxOf(reading, size);
  // The second layer holds the water that shares a position with another block.
  const [first = [], second = []] = structure.block_indices.map(asList);
  if (first.length !== volumeOf(box)) {
    throw damaged(`it has ${first.length} blocks for ${describeSize(box)}`);
  }
  const palette = asCompound(asCompound(structure.palette).default);
  const idOf = paletteReader(builder, asCompounds(palette.block_palette));
  await fillBox(reading, box, (index) => {
    const row = Math.floor(index / size.x);
    const inFile = ((index % size.x) * size.y + Math.floor(row / size.z)) * size.z + (row % size.z);
    return idOf(first[inFile], second[inFile]);
  });
  for (const [index, data] of Object.entries(asCompound(palette.block_position_data))) {
    const tags = asCompound(asCompound(data).block_entity_data);
    if (/^\d+$/.test(index) && Number(index) < first.length) {
      addBedrockEntity(builder, { position: positionOf(Number(index), size), tags });
    }
    await progress.pause();
  }
  await fitToNeighbors(builder, builder.drafts(), progress);
  dropEntities(builder, structure.entities);
  return { format: 'mcstructure', box, offset: ORIGIN };
}
