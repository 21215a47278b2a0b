import type { BlockData, Position } from '@arenakit/core';

export const SECTION_VOLUME = 4096;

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
  readonly indexes: Uint8Array;
  readonly data: Map<number, BlockData>;
}

export function expanded(section: DraftSection | CompactSection): DraftSection {
  if ('ids' in section) return section;
  const { corner, palette, indexes, data } = section;
  return { corner, ids: Uint16Array.from(indexes, (index) => palette[index] ?? 0), data };
}

export function countBlocks(ids: Uint16Array): number {
  let count = 0;
  for (let index = 0; index < SECTION_VOLUME; index++) if (ids[index] !== 0) count++;
  return count;
}

/** Writes the new number of each value to `output`, and returns how many of them are not 0. */
export function renumber(values: Uint16Array, numbers: Uint8Array, output: Uint8Array): number {
  const { length } = values;
  let count = 0;
  for (let index = 0; index < length; index++) {
    const number = numbers[values[index] as number] as number;
    output[index] = number;
    if (number !== 0) count++;
  }
  return count;
}
