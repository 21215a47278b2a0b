import type { Json } from '@arenakit/base';
import type { Bounds } from '../world/bounds.js';
import type { MapSection } from '../world/game-map.js';
import type { ItemInput } from '../world/item.js';
import type { Position } from '../world/position.js';
import type { World } from '../world/world.js';

/** The work of restoring a region, which is done in steps. */
export interface Restoration {
  readonly done: boolean;
  /**
   * Handles at most `budget` blocks, and returns how many it handled. If one part fails, it must
   * still do the other parts, and throw afterwards.
   */
  step(budget: number): number;
}

/** A world as the engine sees it. It adds the methods that rollbacks need. */
export interface HostWorld extends World {
  /**
   * Returns a snapshot of every block in the box, with its data. The host chooses the format. It
   * may return only a name, and take the snapshot later. It must then do so before its next write
   * to the box, and before `save` resolves.
   */
  captureRegion(bounds: Bounds): Json;
  /**
   * Starts to restore a snapshot, with physics off. The host need not call `overwriting` for these
   * blocks.
   */
  restoreRegion(bounds: Bounds, saved: Json): Restoration;
  /**
   * @internal Sets a whole section of a new temporary world at once, and tells nobody. Without this
   * method, the engine sets each block.
   */
  loadSection?(section: MapSection): void;
  /** Drops an item. If no tag is passed, the host gets one from the listener's `tagFor`. */
  dropItem(position: Position, item: ItemInput, tag?: string): void;
  /** Removes the dropped items that carry this tag. */
  clearItems(tag: string): void;
  /**
   * Returns the point where a ray first touches a solid part of a block, and that block's position.
   * `direction` has the length 1. The engine ignores a hit beyond `distance`. Needs `raycast`.
   */
  raycastBlocks?(
    from: Position,
    direction: Position,
    distance: number,
  ): { readonly position: Position; readonly blockPosition: Position } | undefined;
}
