import type { Schematic } from '@arenakit/commands';
import { blockType } from '@arenakit/core';
import { isKnownBlock } from '../minecraft/known.js';

export function countUnknownBlocks({ palette, blocks }: Schematic): Record<string, number> {
  const unknown = palette.map(blockType).map((type) => (isKnownBlock(type) ? undefined : type));
  const counts: Record<string, number> = {};
  if (!unknown.some(Boolean)) return counts;
  for (const index of blocks) {
    const type = unknown[index];
    if (type) counts[type] = (counts[type] ?? 0) + 1;
  }
  return counts;
}
