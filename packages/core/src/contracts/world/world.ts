import type { Block, BlockInput } from './block.js';
import type { ItemInput } from './item.js';
import type { Position } from './position.js';

/**
 * Reads and changes the blocks of one world. A write has no physics, so nothing falls, flows or
 * spills.
 */
export interface World {
  readonly name: string;
  getBlock(position: Position): Block;
  setBlock(position: Position, block: BlockInput): void;
  /** Fills a box, including both corners. The corners can be in any order. */
  fill(from: Position, to: Position, block: BlockInput): void;
  dropItem(position: Position, item: ItemInput): void;
}
