import { sameJson } from '@arenakit/base';
import { blockKey, type Block, type Position, type World } from '@arenakit/core';

/**
 * Counts changed blocks without the engine's help, so that the demo reports the real state of the
 * world.
 */
export class ChangedBlocks {
  readonly #before = new Map<string, { position: Position; block: Block }>();

  /** Remembers a block before it changes. Only the first call for a position counts. */
  remember(position: Position, block: Block): void {
    const key = blockKey(position);
    if (!this.#before.has(key)) this.#before.set(key, { position, block });
  }

  /** Returns how many of the remembered blocks are different now. */
  countChanged(world: World): number {
    return [...this.#before.values()].filter(
      ({ position, block }) => !sameJson(world.getBlock(position), block),
    ).length;
  }
}
