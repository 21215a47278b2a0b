import {
  AIR,
  blockType,
  boundsBetween,
  readBlock,
  type Block,
  type GameMap,
  type MapSection,
  type Position,
} from '@arenakit/core';
import { isKnownBlock } from '../minecraft/known.js';
import type { MapBuilder } from './builder.js';
import type { Progress } from './progress.js';
import {
  expanded,
  SECTION_VOLUME,
  type CompactSection,
  type DraftSection,
  type Indexes,
} from './sections.js';

export interface PackedBlocks extends Pick<GameMap, 'bounds' | 'blockCount' | 'sections'> {
  readonly unknownBlocks: Record<string, number>;
}

/** The step in a section's array along each axis, and along the two other axes. */
const STRIDES = { x: [1, 16, 256], z: [16, 1, 256], y: [256, 1, 16] } as const;
type Axis = keyof typeof STRIDES;

function isLayerEmpty(ids: Indexes, axis: Axis, layer: number): boolean {
  const [stride, inner, outer] = STRIDES[axis];
  for (let n = 0; n < 256; n++) {
    if (ids[layer * stride + (n & 15) * inner + (n >> 4) * outer] !== 0) return false;
  }
  return true;
}

/** Gives each section a palette of its own, and measures the map on the way. */
class Packer {
  readonly min = { x: Infinity, y: Infinity, z: Infinity };
  readonly max = { x: -Infinity, y: -Infinity, z: -Infinity };
  /** The number of blocks with each id. Only the sections with an unknown block are counted. */
  readonly counts: Uint32Array;
  readonly #palette: readonly Block[];
  readonly #unknown: ReadonlySet<Block>;
  /** For each id, its index in the palette of the section that is being packed. */
  readonly #indexes: Int16Array;

  constructor(palette: readonly Block[]) {
    this.#palette = palette;
    this.#unknown = new Set(palette.filter((block) => !isKnownBlock(blockType(block))));
    this.counts = new Uint32Array(palette.length);
    this.#indexes = new Int16Array(palette.length);
  }

  pack(section: DraftSection | CompactSection): MapSection {
    const { corner, data } = section;
    const { palette, blocks } = this.#withOwnPalette(section);
    this.#growBounds(corner, blocks);
    if (palette.some((block) => this.#unknown.has(block))) {
      for (const id of expanded(section).ids) this.counts[id] = (this.counts[id] ?? 0) + 1;
    }
    for (const [index, value] of data) {
      const { state } = palette[blocks[index] ?? 0] ?? AIR;
      blocks[index] = palette.push(readBlock({ state, data: value })) - 1;
    }
    return Object.freeze({ corner, palette: Object.freeze(palette), blocks });
  }

  /** One byte for each block is enough, unless the palette with the data gets too long for it. */
  #withOwnPalette(section: DraftSection | CompactSection): { palette: Block[]; blocks: Indexes } {
    const fits = ({ length }: readonly unknown[]): boolean => length + section.data.size <= 256;
    if ('indexes' in section && fits(section.palette)) {
      const palette = section.palette.map((id) => this.#palette[id] ?? AIR);
      return { palette, blocks: section.indexes };
    }
    const blocks = new Uint16Array(SECTION_VOLUME);
    const palette = this.#renumber(expanded(section).ids, blocks);
    return { palette, blocks: fits(palette) ? new Uint8Array(blocks) : blocks };
  }

  /** Returns the palette of a section, and writes the indexes into it to `blocks`. */
  #renumber(ids: Uint16Array, blocks: Uint16Array): Block[] {
    const indexes = this.#indexes.fill(-1, 1);
    const palette = [AIR];
    for (let position = 0; position < SECTION_VOLUME; position++) {
      const id = ids[position] as number;
      let index = indexes[id] as number;
      if (index < 0) index = indexes[id] = palette.push(this.#palette[id] ?? AIR) - 1;
      blocks[position] = index;
    }
    return palette;
  }

  /** Looks only at the layers of the section that lie outside the bounds. */
  #growBounds(corner: Position, ids: Indexes): void {
    for (const axis of ['x', 'y', 'z'] as const) {
      const start = corner[axis];
      for (let layer = 0; layer < 16 && start + layer < this.min[axis]; layer++) {
        if (!isLayerEmpty(ids, axis, layer)) this.min[axis] = start + layer;
      }
      for (let layer = 15; layer >= 0 && start + layer > this.max[axis]; layer--) {
        if (!isLayerEmpty(ids, axis, layer)) this.max[axis] = start + layer;
      }
    }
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

  const { blockCount } = builder;
  const unknownBlocks = countUnknownBlocks(builder.palette, packer.counts);
  return { bounds: boundsBetween(packer.min, packer.max), blockCount, sections, unknownBlocks };
}
