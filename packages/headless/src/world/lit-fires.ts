import { AIR, blockKey, blockType, type Block, type Position } from '@arenakit/core';
import type { Chunk } from './chunk.js';
import { indexIn } from './section.js';

export const isFire = (block: Block): boolean => /:(soul_)?fire$/.test(blockType(block));

/**
 * Remembers the fires that players have lit in the arenas of one world that are not rolled back. A
 * fire must go with its round, even if the arena keeps its other changes.
 */
export class LitFires {
  readonly #byTag = new Map<string, Map<string, Position>>();

  remember(tag: string, position: Position): void {
    const fires = this.#byTag.get(tag) ?? new Map<string, Position>();
    this.#byTag.set(tag, fires.set(blockKey(position), position));
  }

  /** Forgets the fires of a round, and returns their positions. Some may have gone out already. */
  take(tag: string): Position[] {
    const positions = [...(this.#byTag.get(tag)?.values() ?? [])];
    this.#byTag.delete(tag);
    return positions;
  }

  /** Returns the chunk as it should be saved. Nothing would put these fires out after a crash. */
  without(chunk: Chunk): Chunk {
    let copy: Chunk | undefined;
    for (const fires of this.#byTag.values()) {
      for (const { x, y, z } of fires.values()) {
        if (x >> 4 !== chunk.x || z >> 4 !== chunk.z) continue;
        const index = indexIn(x, y, z);
        if (!isFire(chunk.sections.get(y >> 4)?.get(index) ?? AIR)) continue;
        copy ??= chunk.fork();
        copy.edit(y >> 4).set(index, AIR);
      }
    }
    return copy ?? chunk;
  }
}
