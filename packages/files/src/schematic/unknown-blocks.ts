import type { Schematic } from '@arenakit/commands';
import { blockType } from '@arenakit/core';

const VERSION = '1.21.4';
// In a constant, so that neither the compiler nor a bundler asks for a package that is optional.
const LIBRARY = 'minecraft-data';

interface Library {
  default(version: string): { readonly blocksArray: readonly { readonly name: string }[] } | null;
}

async function knownTypes(): Promise<Set<string> | undefined> {
  const library = (await import(LIBRARY).catch(() => undefined)) as Library | undefined;
  const blocks = library?.default(VERSION)?.blocksArray;
  return blocks && new Set(blocks.map(({ name }) => `minecraft:${name}`));
}

/** Undefined where minecraft-data is not installed. */
export async function countUnknownBlocks({
  palette,
  blocks,
}: Schematic): Promise<Record<string, number> | undefined> {
  const known = await knownTypes();
  if (!known) return undefined;
  const unknown = palette.map(blockType).map((type) => (known.has(type) ? undefined : type));
  const counts: Record<string, number> = {};
  if (!unknown.some(Boolean)) return counts;
  for (const index of blocks) {
    const type = unknown[index];
    if (type) counts[type] = (counts[type] ?? 0) + 1;
  }
  return counts;
}
