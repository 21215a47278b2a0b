import {
  AIR,
  blockType,
  boundsBetween,
  readBlock,
  type Block,
  type GameMap,
  type MapSection,
} from '@arenakit/core';
import { isKnownBlock } from '../minecraft/known.js';
import { SECTION_VOLUME, type DraftSection, type MapBuilder } from './builder.js';
import type { Progress } from './progress.js';

export interface PackedBlocks extends Pick<GameMap, 'bounds' | 'blockCount' | 'sections'> {
  readonly unknownBlocks: Record<string, number>;
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);
const highestBit = (bits: number): number => 31 - Math.clz32(bits);

/** Gives each section a palette of its own, and measures the map on the way. */
class Packer {
  readonly min = { x: Infinity, y: Infinity, z: Infinity };
  readonly max = { x: -Infinity, y: -Infinity, z: -Infinity };
  /** The number of blocks with each id. */
  readonly counts: Uint32Array;
  readonly #palette: readonly Block[];
  /** For each id, its index in the palette of the section that is being packed. */
  readonly #indexes: Uint16Array;
  readonly #blocks = new Uint16Array(SECTION_VOLUME);

  constructor(palette: readonly Block[]) {
    this.#palette = palette;
    this.counts = new Uint32Array(palette.length);
    this.#indexes = new Uint16Array(palette.length);
  }

  pack({ corner, ids, data }: DraftSection): MapSection {
    const { counts } = this;
    const indexes = this.#indexes.fill(0);
    const blocks = this.#blocks.fill(0);
    const palette = [AIR];
    // Each bit stands for one coordinate that has a block.
    const used = { x: 0, y: 0, z: 0 };
    for (let index = 0; index < SECTION_VOLUME; index++) {
      const id = ids[index] ?? 0;
      if (id === 0) continue;
      counts[id] = (counts[id] ?? 0) + 1;
      blocks[index] = indexes[id] ||= palette.push(this.#palette[id] ?? AIR) - 1;
      used.x |= 1 << (index & 15);
      used.z |= 1 << ((index >> 4) & 15);
      used.y |= 1 << (index >> 8);
    }
    for (const axis of ['x', 'y', 'z'] as const) {
      this.min[axis] = Math.min(this.min[axis], corner[axis] + lowestBit(used[axis]));
      this.max[axis] = Math.max(this.max[axis], corner[axis] + highestBit(used[axis]));
    }
    for (const [index, value] of data) {
      const { state } = palette[blocks[index] ?? 0] ?? AIR;
      blocks[index] = palette.push(readBlock({ state, data: value })) - 1;
    }
    const packed = palette.length > 256 ? blocks.slice() : new Uint8Array(blocks);
    return Object.freeze({ corner, palette: Object.freeze(palette), blocks: packed });
  }
}

/** `counts` has the number of blocks for each index of the palette. */
export function countUnknownBlocks(
  palette: readonly Block[],
  counts: Uint32Array,
): Record<string, number> {
  const unknown: Record<string, number> = {};
  palette.map(blockType).forEach((type, id) => {
    const count = counts[id] ?? 0;
    if (count > 0 && !isKnownBlock(type)) unknown[type] = (unknown[type] ?? 0) + count;
  });
  return unknown;
}

/** Turns the builder's sections into those of a map, and empties the builder to save memory. */
export async function packBlocks(builder: MapBuilder, progress: Progress): Promise<PackedBlocks> {
  const total = builder.sections.size;
  if (total === 0) throw new Error('it is empty (it has no blocks other than air)');
  const packer = new Packer(builder.palette);
  const sections: MapSection[] = [];
  for (const [key, draft] of builder.sections) {
    sections.push(packer.pack(draft));
    builder.sections.delete(key);
    await progress.step('packing', sections.length / total);
  }
  sections.sort(({ corner: a }, { corner: b }) => a.y - b.y || a.z - b.z || a.x - b.x);

  const blockCount = packer.counts.reduce((sum, count) => sum + count, 0);
  const unknownBlocks = countUnknownBlocks(builder.palette, packer.counts);
  return { bounds: boundsBetween(packer.min, packer.max), blockCount, sections, unknownBlocks };
}
