import { AIR, boundsBetween, readBlock, type BlockInput, type GameMap } from '@arenakit/core';
import { createGameMap, indexInSection, sectionKey } from '@arenakit/core/internal';

/** Builds a map from blocks by position, such as `{ '0 64 0': 'stone' }`. */
export function mapOf(blocks: Record<string, BlockInput>): GameMap {
  const sections = new Map();
  const positions = Object.entries(blocks).map(([position, block]) => {
    const [x, y, z] = position.split(' ').map(Number);
    const section = sections.get(sectionKey(x, y, z)) ?? {
      corner: { x: x & ~15, y: y & ~15, z: z & ~15 },
      palette: [AIR],
      blocks: new Uint16Array(4096),
    };
    section.blocks[indexInSection(x, y, z)] = section.palette.push(readBlock(block)) - 1;
    sections.set(sectionKey(x, y, z), section);
    return { x, y, z };
  });
  function corner(pick: typeof Math.min) {
    const [x, y, z] = ['x', 'y', 'z'].map((axis) => pick(...positions.map((at) => at[axis])));
    return { x, y, z };
  }
  return createGameMap({
    bounds: boundsBetween(corner(Math.min), corner(Math.max)),
    blockCount: positions.length,
    sections: [...sections.values()],
  });
}

/** Returns a row of stone at height 64, with one block in each of this many sections. */
export const stoneInSections = (count: number): Record<string, string> =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i * 16} 64 0`, 'stone']));
