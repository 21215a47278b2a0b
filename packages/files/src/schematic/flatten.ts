import { AIR, readBlock, type Block, type Schematic } from '@arenakit/core';
import { SECTION_VOLUME } from '../map/sections.js';
import { ORIGIN, type BoxFacts } from '../map/formats/box.js';
import { countUnknownBlocks } from '../map/pack.js';
import type { Reading } from '../map/reading.js';

/** Lists every block of the box. A position that the file leaves out becomes a structure void. */
export async function toSchematic(
  { box: { min, max }, offset = ORIGIN }: BoxFacts,
  { builder, progress }: Reading,
): Promise<Schematic> {
  const width = max.x - min.x + 1;
  const height = max.y - min.y + 1;
  const length = max.z - min.z + 1;
  const palette: Block[] = builder.palette.slice(1);
  const counts = new Uint32Array(builder.palette.length);
  const blocks = new Array<number>(width * height * length).fill(-1);
  for (const { corner, ids, data } of builder.drafts()) {
    const indexOf = (inSection: number): number => {
      const y = corner.y + (inSection >> 8) - min.y;
      const z = corner.z + ((inSection >> 4) & 15) - min.z;
      return corner.x + (inSection & 15) - min.x + (z + y * length) * width;
    };
    for (let index = 0; index < SECTION_VOLUME; index++) {
      const id = ids[index] ?? 0;
      if (id === 0) continue;
      counts[id] = (counts[id] ?? 0) + 1;
      blocks[indexOf(index)] = id - 1;
    }
    for (const [index, value] of data) {
      const { state } = builder.palette[ids[index] ?? 0] ?? AIR;
      blocks[indexOf(index)] = palette.push(readBlock({ state, data: value })) - 1;
    }
    await progress.pause();
  }
  if (blocks.includes(-1)) {
    const gap = palette.push(readBlock('structure_void')) - 1;
    for (let index = 0; index < blocks.length; index++)
      if (blocks[index] === -1) blocks[index] = gap;
  }
  const unknownBlocks = countUnknownBlocks(builder.palette, counts);
  return Object.freeze({ width, height, length, offset, palette, blocks, unknownBlocks });
}
