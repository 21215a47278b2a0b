import { contains, type Bounds } from '../world/bounds.js';
import { blockKey, type Position } from '../world/position.js';
import type { Original } from './record.js';

interface Held {
  readonly original: Original;
  holders: number;
}

/**
 * The first old value of every logged block, across arenas. Arenas without bounds share a world, and
 * if each kept what it found, the last to end would put back another's mess.
 */
export class Originals {
  readonly #worlds = new Map<string, Map<string, Held>>();

  /** Returns the value that counts: the one offered, unless another arena logged this block first. */
  hold(world: string, offered: Original): Original {
    const blocks = this.#worlds.get(world) ?? new Map<string, Held>();
    const key = blockKey(offered.position);
    const held = blocks.get(key) ?? { original: offered, holders: 0 };
    held.holders++;
    this.#worlds.set(world, blocks.set(key, held));
    return held.original;
  }

  release(world: string, key: string): void {
    const blocks = this.#worlds.get(world);
    const held = blocks?.get(key);
    if (!blocks || !held || --held.holders > 0) return;
    blocks.delete(key);
    if (blocks.size === 0) this.#worlds.delete(world);
  }

  has(world: string, position: Position): boolean {
    return this.#worlds.get(world)?.has(blockKey(position)) ?? false;
  }

  within(world: string, bounds: Bounds): Original[] {
    return Array.from(this.#worlds.get(world)?.values() ?? [], (held) => held.original).filter(
      ({ position }) => contains(bounds, position),
    );
  }
}
