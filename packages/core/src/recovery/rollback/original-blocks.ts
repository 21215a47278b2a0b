import { contains, type Bounds } from '../../contracts/world/bounds.js';
import type { Position } from '../../contracts/world/position.js';
import { BlockMap } from './block-map.js';
import type { Original } from './record.js';

/** Whoever is to put a block back. */
type Holder = object;

interface Held {
  readonly original: Original;
  holders: readonly Holder[];
}

/**
 * The first old value of every logged block, across arenas. Arenas without bounds share a world, and
 * if each kept what it found, the last to end would put back another's mess.
 */
export class OriginalBlocks {
  readonly #worlds = new Map<string, BlockMap<Held>>();
  /** Nearly every block has one holder, so those share a list. */
  readonly #alone = new WeakMap<Holder, readonly Holder[]>();

  /** Returns the value that counts: the one offered, unless another arena logged this block first. */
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
