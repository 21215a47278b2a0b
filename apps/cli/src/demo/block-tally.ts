import { sameJson } from '@arenakit/base';
import type { Block, Position, World } from '@arenakit/core';
import { blockKey } from '@arenakit/core/internal';

/** Watches blocks by itself, so that the account reports what is there and not what should be. */
export class BlockTally {
  readonly #before = new Map<string, { position: Position; block: Block }>();

  /** The first value noted for a block is the one that it should return to. */
  note(position: Position, block: Block): void {
    const key = blockKey(position);
    if (!this.#before.has(key)) this.#before.set(key, { position, block });
  }

  /** How many of the noted blocks differ from what they were. */
  countChanged(world: World): number {
    return [...this.#before.values()].filter(
      ({ position, block }) => !sameJson(world.getBlock(position), block),
    ).length;
  }
}
