import { blockProperties, blockType, type Block, type Position } from '@arenakit/core';
import { joinedBlock, joinsNeighbors } from '@arenakit/game-data';
import type { MapBuilder } from '../builder.js';
import type { Progress } from '../progress.js';
import { SECTION_VOLUME, type DraftSection } from '../sections.js';
import { neighborRuleOf, type NeighborRule } from './neighbor-rules.js';

/** A fence joins a stair by the stair's shape, so stairs are in the first pass. */
const PASSES: readonly ((type: string) => NeighborRule | undefined)[] = [
  (type) => (type.endsWith('_stairs') ? joinedBlock : neighborRuleOf(type)),
  (type) => (joinsNeighbors(type) && !type.endsWith('_stairs') ? joinedBlock : undefined),
];

/** The number of blocks that a rule is applied to between two pauses. */
const BATCH = 64;

/**
 * An old double chest showed its western or northern half first. Today the half of the type `right`
 * comes first, so Minecraft swaps the contents of the chests where that is the other half.
 */
function keepChestOrder(builder: MapBuilder, { x, y, z }: Position, chest: Block): void {
  const { type, facing } = blockProperties(chest);
  if (type !== 'left') return;
  if (facing === 'north') builder.swapData({ x, y, z }, { x: x + 1, y, z });
  if (facing === 'east') builder.swapData({ x, y, z }, { x, y, z: z + 1 });
}

async function applyRules(
  builder: MapBuilder,
  { corner, ids }: DraftSection,
  ruleOf: (id: number) => NeighborRule | null,
  progress: Progress,
): Promise<void> {
  let applied = 0;
  for (let index = SECTION_VOLUME - 1; index >= 0; index--) {
    const id = ids[index] ?? 0;
    const rule = id === 0 ? null : ruleOf(id);
    if (!rule) continue;
    const x = corner.x + (index & 15);
    const y = corner.y + (index >> 8);
    const z = corner.z + ((index >> 4) & 15);
    const neighborAt = (east: number, up: number, south: number): Block =>
      builder.getBlock({ x: x + east, y: y + up, z: z + south });
    const block = neighborAt(0, 0, 0);
    const fitted = rule(block, neighborAt);
    ids[index] = builder.idOf(fitted);
    if (block.state.includes('type=single')) keepChestOrder(builder, { x, y, z }, fitted);
    if (++applied % BATCH === 0) await progress.pause();
  }
}

/** Gives the blocks of these sections the properties that depend on their neighbours. */
export async function fitToNeighbors(
  builder: MapBuilder,
  unfinished: Iterable<DraftSection>,
  progress: Progress,
): Promise<void> {
  // A wall depends on the wall above it, so each pass goes from the top down.
  const sections = [...unfinished].sort((a, b) => b.corner.y - a.corner.y);
  let done = 0;
  for (const ruleOfType of PASSES) {
    const rules = builder.palette.map((block) => ruleOfType(blockType(block)) ?? null);
    for (const section of sections) {
      await applyRules(builder, section, (id) => rules[id] ?? null, progress);
      await progress.step('converting', ++done / (sections.length * PASSES.length));
    }
  }
}
