import type { Bounds, GameMap, Position } from '@arenakit/core';
import { GAME_VERSION } from '@arenakit/game-data';

/** `anvil` is a world or a region file. A later release may add more formats. */
export type MapFormat = 'anvil' | 'mcedit' | 'sponge' | 'litematica' | 'structure' | 'mcstructure';

/** A chunk that could not be read. The map has air in its place. */
export interface DamagedChunk {
  /** `x` and `z` count chunks, so the chunk begins at the block `x * 16`, `z * 16`. */
  readonly x: number;
  readonly z: number;
  readonly reason: string;
}

/** A map, with the facts about the file that it came from. */
export interface LoadedMap extends GameMap {
  readonly format: MapFormat;
  /** The box that the file declares, with the air around the blocks. A world has none. */
  readonly box?: Bounds;
  /** The offset from where the author stood to the lowest corner of `box`. */
  readonly offset?: Position;
  /** The number of blocks of each type that Minecraft lacks. They stay in the map. */
  readonly unknownBlocks: Readonly<Record<string, number>>;
  /** The number of things of each kind that were left out, such as `entity item_frame`. */
  readonly dropped: Readonly<Record<string, number>>;
  readonly damagedChunks: readonly DamagedChunk[];
  /** `unknownBlocks`, `dropped` and `damagedChunks` as a few sentences for the map's owner. */
  readonly warnings: readonly string[];
}

const MOST_LISTED = 20;

function listCounts(counts: Readonly<Record<string, number>>): string {
  const sorted = Object.entries(counts).sort(([, a], [, b]) => b - a);
  const listed = sorted.slice(0, MOST_LISTED).map(([kind, count]) => `${kind} (${count})`);
  if (sorted.length > MOST_LISTED) listed.push(`and ${sorted.length - MOST_LISTED} more`);
  return listed.join(', ');
}

export function warningsOf(
  map: Pick<LoadedMap, 'unknownBlocks' | 'dropped' | 'damagedChunks'>,
): string[] {
  const warnings = map.damagedChunks.slice(0, MOST_LISTED).map(({ x, z, reason }) => {
    const blocks = `x ${x * 16} to ${x * 16 + 15}, z ${z * 16} to ${z * 16 + 15}`;
    return `Chunk ${x}, ${z} (${blocks}) is damaged, and was left out: ${reason}.`;
  });
  const unlisted = map.damagedChunks.length - MOST_LISTED;
  if (unlisted > 0) warnings.push(`More chunks are damaged (${unlisted}).`);
  const unknown = listCounts(map.unknownBlocks);
  if (unknown) warnings.push(`Minecraft ${GAME_VERSION} lacks these blocks: ${unknown}.`);
  const dropped = listCounts(map.dropped);
  if (dropped) warnings.push(`These were left out: ${dropped}.`);
  return warnings;
}
