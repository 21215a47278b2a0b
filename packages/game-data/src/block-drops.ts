import { DROPS_JSON } from './generated/drops.js';
import { lazyTable, withNamespace } from './lazy-table.js';
import { blockFacts, itemFacts } from './substitutes.js';

interface BlockDrop {
  readonly type: string;
  readonly count: number;
}

/** Lists only the blocks that do not drop themselves. Null means that a block drops nothing. */
const unusualDrops = lazyTable(() => {
  const rows = JSON.parse(DROPS_JSON) as Record<string, [name: string, count: number] | null>;
  return new Map(Object.entries(rows));
});

/**
 * Returns the item that a block usually drops when it is broken with this tool. Where Minecraft
 * picks a number by chance, this is the lowest one. Enchantments are not counted.
 */
export function blockDrop(type: string, toolType: string | undefined): BlockDrop | undefined {
  const block = blockFacts(type);
  if (!block || block.mining.harvestTools?.includes(toolType ?? '') === false) return undefined;
  const row = unusualDrops().get(block.name);
  if (row === null) return undefined;
  const [name, count] = row ?? [block.name, 1];
  const dropped = withNamespace(name);
  return itemFacts(dropped) ? Object.freeze({ type: dropped, count }) : undefined;
}
