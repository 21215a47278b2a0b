import type { Block, BlockInput } from './block.js';
import type { ItemInput } from './item.js';
import type { Position } from './position.js';

/** Blocks are written exactly as given: nothing falls, flows or spills as a result. */
export interface World {
  readonly name: string;
  getBlock(position: Position): Block;
  setBlock(position: Position, block: BlockInput): void;
  /** Includes both corners, which may come in any order. */
  fill(from: Position, to: Position, block: BlockInput): void;
  dropItem(position: Position, item: ItemInput): void;
}
