import { AIR, type Block } from './block.js';
import type { Bounds } from './bounds.js';
import type { Position, Spot } from './position.js';

/** A cube of 16 by 16 by 16 blocks of a map. */
export interface MapSection {
  /** The lowest corner. Each coordinate is a multiple of 16. */
  readonly corner: Position;
  /** The first block is always air, and no other block is. */
  readonly palette: readonly Block[];
  /** Indexes into `palette`. The block at x, y, z from the corner is number `x + z * 16 + y * 256`. */
  readonly blocks: ArrayLike<number>;
}

/** The blocks of a map, in the coordinates of its file. It belongs to no world. */
export interface GameMap {
  /** The smallest box around the blocks that are not air. */
  readonly bounds: Bounds;
  /** The number of blocks that are not air. */
  readonly blockCount: number;
  /** The world's spawn, if the file has one. */
  readonly spawn?: Spot;
  /** The sections that have more than air, from the bottom up. */
  readonly sections: readonly MapSection[];
  /** Returns air wherever the map has no block, also outside its bounds. */
  getBlock(position: Position): Block;
}

/** Takes the coordinates of any block in the section. */
export const sectionKey = (x: number, y: number, z: number): string =>
  `${x >> 4},${y >> 4},${z >> 4}`;

/** Returns the number that a block has in its section. */
export const indexInSection = (x: number, y: number, z: number): number =>
  (x & 15) | ((z & 15) << 4) | ((y & 15) << 8);

/** Adds `getBlock` to the data of a map. */
export function createGameMap(data: Omit<GameMap, 'getBlock'>): GameMap {
  const sections = new Map<string, MapSection>();
  for (const section of data.sections) {
    const { x, y, z } = section.corner;
    sections.set(sectionKey(x, y, z), section);
  }
  // Most calls ask for a block near the one before, so the last section is remembered.
  let recent = { x: NaN, y: NaN, z: NaN, section: undefined as MapSection | undefined };
  function getBlock(position: Position): Block {
    const x = Math.floor(position.x);
    const y = Math.floor(position.y);
    const z = Math.floor(position.z);
    if (recent.x !== x >> 4 || recent.y !== y >> 4 || recent.z !== z >> 4) {
      recent = { x: x >> 4, y: y >> 4, z: z >> 4, section: sections.get(sectionKey(x, y, z)) };
    }
    const { section } = recent;
    return section?.palette[section.blocks[indexInSection(x, y, z)] ?? 0] ?? AIR;
  }
  return Object.freeze({ ...data, getBlock });
}
