import { AIR, type Block } from '@arenakit/core';
import { damaged } from '../../schematic/errors.js';
import { nibbleAt } from '../blocks/legacy-ids.js';
import { isAnyAir, readPaletteEntry } from '../blocks/states.js';
import { indexesFor, SECTION_VOLUME, type Indexes } from '../sections.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { bitsFor, PackedIndexes } from '../nbt/packed-indexes.js';
import {
  asCompound,
  asCompounds,
  asInteger,
  asList,
  hasContent,
  LongArray,
  type Compound,
} from '../nbt/tags.js';

const FEWEST_BITS = 4;
/** `Y` is one byte. */
const MOST_SECTIONS = 256;

/** A section from before Minecraft 1.13. */
interface NumberedSection {
  /** The height of the section's lowest block. */
  readonly y: number;
  /** Each value is `id * 16 + data`. */
  readonly numbers: Uint16Array;
}

interface PaletteSection {
  readonly y: number;
  /** The first block is air, and no other one is. */
  readonly palette: readonly Block[];
  readonly indexes: Indexes;
  /** The number of blocks that are not air. */
  readonly count: number;
}

export type ChunkSection = NumberedSection | PaletteSection;

/** One column of sections, in the same form whichever release saved it. */
export interface Chunk {
  readonly x: number | undefined;
  readonly z: number | undefined;
  readonly dataVersion: number;
  readonly sections: readonly ChunkSection[];
  readonly blockEntities: readonly Compound[];
  readonly entities: unknown;
  /** True if fences and similar blocks are not yet joined to their neighbours. */
  readonly isUnfinished: boolean;
}

const asBytes = (value: unknown): Uint8Array | undefined =>
  value instanceof Uint8Array ? value : undefined;

function readNumberedBlocks(section: Compound): Uint16Array {
  const ids = asBytes(section.Blocks);
  const data = asBytes(section.Data);
  const add = asBytes(section.Add);
  if (ids?.length !== SECTION_VOLUME || data?.length !== SECTION_VOLUME / 2) {
    throw damaged('a section has the wrong number of blocks');
  }
  const blocks = new Uint16Array(SECTION_VOLUME);
  for (let index = 0; index < SECTION_VOLUME; index++) {
    const id = (add ? nibbleAt(add, index) << 8 : 0) | (ids[index] ?? 0);
    if (id !== 0) blocks[index] = (id << 4) | nibbleAt(data, index);
  }
  return blocks;
}

function packedIndexesOf(longs: unknown, paletteLength: number): PackedIndexes {
  const bits = Math.max(bitsFor(paletteLength), FEWEST_BITS);
  // Since Minecraft 1.16, no index crosses from one long to the next. The length shows which it is.
  const paddedLength = Math.ceil(SECTION_VOLUME / Math.floor(64 / bits));
  const lengths = [paddedLength, (SECTION_VOLUME * bits) / 64];
  if (!(longs instanceof LongArray) || !lengths.includes(longs.length)) {
    throw damaged('a section has the wrong number of blocks');
  }
  return new PackedIndexes(longs, bits, { padded: longs.length === paddedLength });
}

/** Unpacks the blocks straight into their final form, so that each one is visited only once. */
function readPaletteSection(y: number, stored: readonly Block[], longs: unknown): PaletteSection {
  const palette = [AIR];
  const table = stored.map((block) => (isAnyAir(block) ? 0 : palette.push(block) - 1));
  const indexes = indexesFor(palette.length);
  if (stored.length === 1) {
    const only = palette.length - 1;
    return { y, palette, indexes: indexes.fill(only), count: only === 0 ? 0 : SECTION_VOLUME };
  }
  const count = packedIndexesOf(longs, stored.length).translate(table, indexes);
  return { y, palette, indexes, count };
}

/** Returns nothing for a section that has only air or light. */
function readSection(section: Compound, dataVersion: number): ChunkSection[] {
  const number = asInteger(section.Y);
  if (number === undefined || Math.abs(number) > MOST_SECTIONS) {
    throw damaged('a section has no valid height');
  }
  const y = number * 16;
  const states = asCompound(section.block_states);
  const entries = asList(states.palette ?? section.Palette);
  if (entries.length === 0) {
    return 'Blocks' in section ? [{ y, numbers: readNumberedBlocks(section) }] : [];
  }
  if (entries.length > 2 * SECTION_VOLUME) throw damaged('the palette of a section is too long');
  // Most sections of a world are empty, so they are recognized before any other work.
  if (entries.length === 1 && asCompound(entries[0]).Name === AIR.state) return [];
  const palette = entries.map((entry) => readPaletteEntry(entry, dataVersion));
  return [readPaletteSection(y, palette, states.data ?? section.BlockStates)];
}

/** Reads a chunk by its own version, because Minecraft only updates the chunks that it loads. */
export function readChunk(root: Compound): Chunk {
  const dataVersion = asInteger(root.DataVersion) ?? DATA_VERSIONS.none;
  // Minecraft 1.18 moved everything out of `Level`, and renamed the lists.
  const level = asCompound(root.Level ?? root);
  const sections = asCompounds(level.sections ?? level.Sections);
  if (sections.length > MOST_SECTIONS) throw damaged('it has too many sections');
  // Minecraft lists here the blocks that it has converted from 1.12, but has not joined yet.
  const { Indices, Sides } = asCompound(level.UpgradeData);
  return {
    x: asInteger(level.xPos),
    z: asInteger(level.zPos),
    dataVersion,
    sections: sections.flatMap((section) => readSection(section, dataVersion)),
    blockEntities: asCompounds(level.block_entities ?? level.TileEntities),
    entities: level.Entities ?? level.entities,
    isUnfinished: dataVersion < DATA_VERSIONS.names || hasContent([Indices, Sides]),
  };
}
