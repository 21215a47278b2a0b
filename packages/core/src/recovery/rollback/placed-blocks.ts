import { blockType, type Block } from '../../contracts/world/block.js';
import type { Position } from '../../contracts/world/position.js';
import { BlockMap } from './block-map.js';

/**
 * Remembers the blocks that a round's players have placed. It keeps only their types, so a door
 * still counts after it has been opened.
 */
export class PlacedBlocks {
  readonly #types = new BlockMap<string>();

  add(position: Position, block: Block): void {
    this.#types.set(position, blockType(block));
  }

  delete(position: Position): void {
    this.#types.delete(position);
  }

  /** `block` is the block that is at the position now. */
  has(position: Position, block: Block): boolean {
    return this.#types.get(position) === blockType(block);
  }
}
