import * as z from 'zod/mini';
import { blockSchema, type Block } from '../contracts/world/block.js';
import type { MapSection } from '../contracts/world/game-map.js';
import { positionSchema, type Position } from '../contracts/world/position.js';
import type { DocumentFormat } from '../kernel/document.js';

const SECTION_VOLUME = 4096;

interface StoredSection {
  readonly corner: Position;
  readonly palette: readonly Block[];
  /** Indexes into the palette. `0*4000 2 1*95` means 4,000 times 0, once 2, and 95 times 1. */
  readonly runs: string;
}

/** Some of the blocks of a stored template. A large map has many parts, so each write is short. */
export interface TemplatePart {
  /** The number of parts that the template has. */
  readonly parts: number;
  readonly sections: readonly StoredSection[];
}

export const TEMPLATE_PART_FORMAT: DocumentFormat<TemplatePart> = {
  collection: 'template-blocks',
  schema: z.object({
    parts: z.int().check(z.positive()),
    sections: z.array(
      z.object({ corner: positionSchema, palette: z.array(blockSchema), runs: z.string() }),
    ),
  }),
};

export function encodeSection({ corner, palette, blocks }: MapSection): StoredSection {
  const runs: string[] = [];
  for (let start = 0, end = 0; start < SECTION_VOLUME; start = end) {
    const index = blocks[start];
    while (end < SECTION_VOLUME && blocks[end] === index) end++;
    runs.push(end - start > 1 ? `${index ?? 0}*${end - start}` : `${index ?? 0}`);
  }
  return { corner, palette, runs: runs.join(' ') };
}

/** Throws if the runs do not describe one whole section. */
export function decodeSection({ corner, palette, runs }: StoredSection): MapSection {
  const damaged = (): Error =>
    new Error(`it is damaged (expected ${SECTION_VOLUME} blocks, all from the palette)`);
  const blocks = new Uint16Array(SECTION_VOLUME);
  let filled = 0;
  for (const run of runs.split(' ')) {
    const [, index, count = 1] = /^(\d+)(?:\*(\d+))?$/.exec(run) ?? [];
    if (!(Number(index) < palette.length)) throw damaged();
    blocks.fill(Number(index), filled, filled + Number(count));
    filled += Number(count);
  }
  if (filled !== SECTION_VOLUME) throw damaged();
  return { corner, palette, blocks };
}
