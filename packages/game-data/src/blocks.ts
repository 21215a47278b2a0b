import { BLOCKS_JSON } from './generated/blocks.js';
import { lazyTable, withNamespace } from './lazy-table.js';

interface BlockProperty {
  readonly name: string;
  readonly values: readonly string[];
}

interface MiningFacts {
  /** It is negative for a block that cannot be broken. */
  readonly hardness: number;
  /** minecraft-data's names for groups of blocks, such as `mineable/axe` and `leaves`. */
  readonly materials: readonly string[];
  /** The types of the tools that make the block drop. It is absent if the block needs no tool. */
  readonly harvestTools?: readonly string[];
  /** How many times faster shears are than a hand. */
  readonly shearsSpeed: number;
}

/** The facts about one type of block. */
export interface BlockFacts {
  readonly id: number;
  /** The name without `minecraft:`. */
  readonly name: string;
  readonly minStateId: number;
  readonly defaultStateId: number;
  /** The collision shape. It is `none` or `cube` only if every state of the block has that shape. */
  readonly shape: 'none' | 'partial' | 'cube';
  /** State ids count through these properties' values. The last property changes fastest. */
  readonly properties: readonly BlockProperty[];
  readonly mining: MiningFacts;
}

type BlockRow = [
  name: string,
  minStateId: number,
  defaultStateId: number,
  shape: BlockFacts['shape'],
  propertiesIndex: number,
  miningIndex: number,
];

interface StoredBlocks {
  readonly properties: BlockProperty[][];
  readonly mining: MiningFacts[];
  readonly rows: BlockRow[];
}

/** Returns every block by its type, such as `minecraft:stone`, in the order of their ids. */
export const blockTable = lazyTable((version): ReadonlyMap<string, BlockFacts> => {
  const stored = JSON.parse(BLOCKS_JSON[version]) as StoredBlocks;
  const blocks = new Map<string, BlockFacts>();
  stored.rows.forEach((row, id) => {
    const [name, minStateId, defaultStateId, shape, propertiesIndex, miningIndex] = row;
    const properties = stored.properties[propertiesIndex] as BlockProperty[];
    const mining = stored.mining[miningIndex] as MiningFacts;
    const block = { id, name, minStateId, defaultStateId, shape, properties, mining };
    blocks.set(withNamespace(name), block);
  });
  return blocks;
});
