import { contains, type Bounds } from '../../contracts/world/bounds.js';
import type { Position } from '../../contracts/world/position.js';
import { BlockMap } from './block-map.js';
import type { Original } from './record.js';

/** A rollback that must restore a block. Only its identity matters here. */
type Holder = object;

interface Held {
  readonly original: Original;
  holders: readonly Holder[];
}

/**
 * Keeps the first old value of every logged block, for all arenas. Arenas without bounds can change
 * the same block. If each kept the value that it found, the last one to end would bring back
 * another arena's change.
 */
export class OriginalBlocks {
  readonly #worlds = new Map<string, BlockMap<Held>>();
  /**
   * Nearly every block has only one owner. All such blocks of an owner share one list, to save
   * memory.
   */
  readonly #alone = new WeakMap<Holder, readonly Holder[]>();

  /**
   * Returns the value to restore. That is the offered value, unless another arena logged this block
   * first.
   */
  hold(holder: Holder, world: string, offered: Original): Original {
    const blocks = this.#worlds.get(world) ?? new BlockMap<Held>();
    const held = blocks.get(offered.position);
    if (held) {
      if (!held.holders.includes(holder)) held.holders = [...held.holders, holder];
      return held.original;
    }
    const holders = this.#alone.get(holder) ?? [holder];
    this.#alone.set(holder, holders);
    blocks.set(offered.position, { original: offered, holders });
    this.#worlds.set(world, blocks);
    return offered;
  }

  release(holder: Holder, world: string, position: Position): void {
    const blocks = this.#worlds.get(world);
    const held = blocks?.get(position);
    if (!blocks || !held?.holders.includes(holder)) return;
    if (held.holders.length > 1) held.holders = held.holders.filter((other) => other !== holder);
    else blocks.delete(position);
    if (blocks.empty) this.#worlds.delete(world);
  }

  holdersOf(world: string, position: Position): readonly Holder[] {
    return this.#worlds.get(world)?.get(position)?.holders ?? [];
  }

  within(world: string, bounds: Bounds): Original[] {
    const originals = this.#worlds.get(world)?.values() ?? [];
    return originals
      .map(({ original }) => original)
      .filter(({ position }) => contains(bounds, position));
  }
}
