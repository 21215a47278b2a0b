import { AIR, type Block } from '@arenakit/core';
import { damaged } from '../../schematic/errors.js';
import { nibbleAt } from '../blocks/legacy-ids.js';
import { readPaletteEntry } from '../blocks/states.js';
import { SECTION_VOLUME } from '../sections.js';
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

export interface ChunkSection {
  /** The height of the section's lowest block. */
  readonly y: number;
  /** It is absent before Minecraft 1.13. Each value of `blocks` is then `id * 16 + data`. */
  readonly palette?: readonly Block[];
  readonly blocks: Uint16Array;
}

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

function readIndexes(longs: unknown, paletteLength: number): Uint16Array {
  const blocks = new Uint16Array(SECTION_VOLUME);
  if (paletteLength === 1) return blocks;
  const bits = Math.max(bitsFor(paletteLength), FEWEST_BITS);
  // Since Minecraft 1.16, no index crosses from one long to the next. The length shows which it is.
  const paddedLength = Math.ceil(SECTION_VOLUME / Math.floor(64 / bits));
  const lengths = [paddedLength, (SECTION_VOLUME * bits) / 64];
  if (!(longs instanceof LongArray) || !lengths.includes(longs.length)) {
    throw damaged('a section has the wrong number of blocks');
  }
  const indexes = new PackedIndexes(longs, bits, { padded: longs.length === paddedLength });
  const highest = indexes.copyTo(blocks);
  if (highest >= paletteLength) throw damaged(`block ${highest} is not in its palette`);
  return blocks;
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
    return 'Blocks' in section ? [{ y, blocks: readNumberedBlocks(section) }] : [];
  }
  if (entries.length > 2 * SECTION_VOLUME) throw damaged('the palette of a section is too long');
  // Most sections of a world are empty, so they are recognized before any other work.
  if (entries.length === 1 && asCompound(entries[0]).Name === AIR.state) return [];
  const palette = entries.map((entry) => readPaletteEntry(entry, dataVersion));
  return [{ y, palette, blocks: readIndexes(states.data ?? section.BlockStates, palette.length) }];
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
