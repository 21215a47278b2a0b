import { clauseOf } from '@arenakit/base';
import type { Schematic } from '@arenakit/commands';
import { contains, readBlock, type Block } from '@arenakit/core';
import { readBlockData } from './block-data.js';
import { damaged, tooLarge } from './errors.js';
import type { Layout } from './layout.js';
import { upgradeState } from './renames.js';

const MOST_BLOCKS = 2 ** 23;

/** The file's palette numbers may have gaps, so they are mapped to indexes of the palette list. */
function readPalette(layout: Layout): { palette: Block[]; indexes: Map<number, number> } {
  const entries = Object.entries(layout.palette);
  const indexes = new Map(entries.map(([, number], paletteIndex) => [number, paletteIndex]));
  try {
    const palette = entries.map(([state]) => upgradeState(readBlock(state), layout.dataVersion));
    return { palette, indexes };
  } catch (error) {
    throw damaged(`in its palette, ${clauseOf(error).replace(/\. Write .*/, '')}`);
  }
}

function readBlocks({ bytes }: Layout, indexes: ReadonlyMap<number, number>): number[] {
  const blocks: number[] = [];
  let number = 0;
  let scale = 1;
  for (const byte of bytes) {
    number += (byte & 0x7f) * scale;
    scale *= 0x80;
    if (byte & 0x80) continue;
    const paletteIndex = indexes.get(number);
    if (paletteIndex === undefined) throw damaged(`block ${number} is not in its palette`);
    blocks.push(paletteIndex);
    number = 0;
    scale = 1;
  }
  return blocks;
}

export function readSponge(layout: Layout): Schematic {
  const { width, height, length, offset, dataVersion } = layout;
  const size = `${width}×${height}×${length}`;
  const volume = width * height * length;
  if (volume > MOST_BLOCKS) throw tooLarge(`${size} is over ${MOST_BLOCKS} blocks`);
  if (volume === 0) throw damaged(`its size is ${size}`);

  const { palette, indexes } = readPalette(layout);
  const blocks = readBlocks(layout, indexes);
  if (blocks.length !== volume) throw damaged(`it has ${blocks.length} blocks for ${size}`);

  const box = { min: { x: 0, y: 0, z: 0 }, max: { x: width - 1, y: height - 1, z: length - 1 } };
  for (const { position, tags } of layout.entities) {
    const index = position.x + (position.z + position.y * length) * width;
    const block = contains(box, position) ? palette[blocks[index] ?? -1] : undefined;
    const data = block && readBlockData(block, tags, dataVersion);
    if (data) blocks[index] = palette.push(readBlock({ state: block.state, data })) - 1;
  }
  return { width, height, length, offset, palette, blocks };
}
