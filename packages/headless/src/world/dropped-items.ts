import { boundsBetween, SpatialIndex, type Item, type Position } from '@arenakit/core';

export type SavedItem = {
  readonly item: Item;
  readonly position: { readonly x: number; readonly y: number; readonly z: number };
  /** Names the round that the item belongs to. */
  readonly tag?: string | undefined;
};

/** An item on the ground. It never moves or despawns. */
export interface DroppedItem extends SavedItem {
  /** The host tick from which it can be picked up. */
  readonly readyAt: number;
}

/** The items on the ground in one world, found by position and by tag. */
export class DroppedItemIndex {
  readonly #index = new SpatialIndex<DroppedItem>();
  readonly #byTag = new Map<string | undefined, Set<DroppedItem>>();

  get all(): DroppedItem[] {
    return [...this.#byTag.values()].flatMap((items) => [...items]);
  }

  tagged(tag: string): DroppedItem[] {
    return [...(this.#byTag.get(tag) ?? [])];
  }

  /** Returns the items in the blocks that a player standing here touches, or nearly touches. */
  near({ x, y, z }: Position): DroppedItem[] {
    if (this.#byTag.size === 0) return [];
    const reach = boundsBetween(
      { x: x - 1, y: y - 0.5, z: z - 1 },
      { x: x + 1, y: y + 2, z: z + 1 },
    );
    return this.#index.overlapping('', reach);
  }

  add(item: DroppedItem): void {
    this.#index.add(item, '', boundsBetween(item.position, item.position));
    this.#byTag.set(item.tag, (this.#byTag.get(item.tag) ?? new Set<DroppedItem>()).add(item));
  }

  delete(item: DroppedItem): void {
    this.#index.delete(item);
    const items = this.#byTag.get(item.tag);
    items?.delete(item);
    if (items?.size === 0) this.#byTag.delete(item.tag);
  }
}
