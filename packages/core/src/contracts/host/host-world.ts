import type { Json } from '@arenakit/base';
import type { Bounds } from '../world/bounds.js';
import type { ItemInput } from '../world/item.js';
import type { Position } from '../world/position.js';
import type { World } from '../world/world.js';

/** A region on its way back to what it was. */
export interface Restoration {
  readonly done: boolean;
  /**
   * Handles at most `budget` blocks, and returns how many it did. A part that fails must not stop
   * the others: throw once they are done.
   */
  step(budget: number): number;
}

export interface HostWorld extends World {
  /**
   * Every block in the box with its data, in a form of the host's choosing. It may be a name for what
   * the host captures later, provided that comes before its next write there and before `save` resolves.
   */
  captureRegion(bounds: Bounds): Json;
  /** Writes with physics off, and need not report what it overwrites. */
  restoreRegion(bounds: Bounds, saved: Json): Restoration;
  /** Without a tag, the host asks the listener's `tagFor`. */
  dropItem(position: Position, item: ItemInput, tag?: string): void;
  /** Removes the dropped items that carry this tag. */
  clearItems(tag: string): void;
}
