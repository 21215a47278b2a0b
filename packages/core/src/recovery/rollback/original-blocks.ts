import { contains, type Bounds } from '../../contracts/world/bounds.js';
import type { Position } from '../../contracts/world/position.js';
import { BlockMap } from './block-map.js';
import type { Original } from './record.js';

/** A rollback that must restore a block. Only its identity matters here. */
type BlockOwner = object;

interface LoggedBlock {
  readonly original: Original;
  owners: readonly BlockOwner[];
}

/**
 * Keeps the first old value of every logged block, for all arenas. Arenas without bounds can change
 * the same block. If each kept the value that it found, the last one to end would bring back
 * another arena's change.
 */
export class OriginalBlocks {
  readonly #worlds = new Map<string, BlockMap<LoggedBlock>>();
  /**
   * Nearly every block has only one owner. All such blocks of an owner share one list, to save
   * memory.
   */
  readonly #soleOwnerLists = new WeakMap<BlockOwner, readonly BlockOwner[]>();

  /**
   * Returns the value to restore. That is the offered value, unless another arena logged this block
   * first.
   */
  hold(owner: BlockOwner, world: string, offered: Original): Original {
    const blocks = this.#worlds.get(world) ?? new BlockMap<LoggedBlock>();
    const logged = blocks.get(offered.position);
    if (logged) {
      if (!logged.owners.includes(owner)) logged.owners = [...logged.owners, owner];
      return logged.original;
    }
    const owners = this.#soleOwnerLists.get(owner) ?? [owner];
    this.#soleOwnerLists.set(owner, owners);
    blocks.set(offered.position, { original: offered, owners });
    this.#worlds.set(world, blocks);
    return offered;
  }

  release(owner: BlockOwner, world: string, position: Position): void {
    const blocks = this.#worlds.get(world);
    const logged = blocks?.get(position);
    if (!blocks || !logged?.owners.includes(owner)) return;
    if (logged.owners.length > 1) logged.owners = logged.owners.filter((other) => other !== owner);
    else blocks.delete(position);
    if (blocks.empty) this.#worlds.delete(world);
  }

  ownersOf(world: string, position: Position): readonly BlockOwner[] {
    return this.#worlds.get(world)?.get(position)?.owners ?? [];
  }

  within(world: string, bounds: Bounds): Original[] {
    const originals = this.#worlds.get(world)?.values() ?? [];
    return originals
      .map(({ original }) => original)
      .filter(({ position }) => contains(bounds, position));
  }
}
