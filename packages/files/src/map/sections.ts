import type { BlockData, Position } from '@arenakit/core';

export const SECTION_VOLUME = 4096;

/** For each block of a section, its index in a palette. */
export type Indexes = Uint8Array | Uint16Array;

/** Returns the smallest kind of array that can hold the indexes into a palette of this length. */
export const indexesFor = (paletteLength: number): Indexes =>
  paletteLength <= 256 ? new Uint8Array(SECTION_VOLUME) : new Uint16Array(SECTION_VOLUME);

/** A section of a map that is still being read. */
export interface DraftSection {
  readonly corner: Position;
  /** Indexes into the builder's palette. */
  readonly ids: Uint16Array;
  /** The data of blocks, by their number in the section. */
  readonly data: Map<number, BlockData>;
}

/** A section that has its final form already. Most sections of a world are never changed. */
export interface CompactSection {
  readonly corner: Position;
  /** The builder's id for each value in `indexes`. The first one is 0, and no other is. */
  readonly palette: readonly number[];
  readonly indexes: Indexes;
  readonly data: Map<number, BlockData>;
}

/** Returns the builder's id for each block of the section. */
export function idsOf({ palette, indexes }: Omit<CompactSection, 'data'>): Uint16Array {
  return new Uint16Array(indexes).map((index) => palette[index] ?? 0);
}

export function expanded(section: DraftSection | CompactSection): DraftSection {
  if ('ids' in section) return section;
  return { corner: section.corner, ids: idsOf(section), data: section.data };
}

export function countBlocks(ids: Uint16Array): number {
  let count = 0;
  for (let index = 0; index < SECTION_VOLUME; index++) if (ids[index] !== 0) count++;
  return count;
}
