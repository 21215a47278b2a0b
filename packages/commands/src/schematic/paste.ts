import {
  assertPosition,
  blockAt,
  blockType,
  InvalidArgumentError,
  type Bounds,
  type Position,
  type World,
} from '@arenakit/core';
import type { Schematic } from './schematic.js';

export interface PasteOptions {
  /** Leaves the world as it is wherever the schematic has air. */
  readonly skipAir?: boolean;
}

const AIR = /^minecraft:(cave_|void_)?air$/;

/** A schematic on its way into a world, from the bottom up. */
export class Paste {
  readonly bounds: Bounds;
  readonly #world: World;
  readonly #schematic: Schematic;
  /** By palette index. */
  readonly #skipped: readonly boolean[];
  #next = 0;

  constructor(world: World, schematic: Schematic, corner: Position, options: PasteOptions = {}) {
    const { width, height, length, palette, blocks } = schematic;
    if (blocks?.length !== width * height * length) {
      throw new InvalidArgumentError('That is not a schematic. Did you await loadSchematic?');
    }
    assertPosition(corner, 'The corner of a paste');
    const min = blockAt(corner);
    const max = { x: min.x + width - 1, y: min.y + height - 1, z: min.z + length - 1 };
    assertPosition(max, 'The far corner of a paste');
    this.bounds = Object.freeze({ min, max });
    this.#world = world;
    this.#schematic = schematic;
    // A structure void is how a builder says "whatever is there".
    this.#skipped = palette
      .map(blockType)
      .map((type) => type === 'minecraft:structure_void' || (!!options.skipAir && AIR.test(type)));
  }

  get done(): boolean {
    return this.#next >= this.#schematic.blocks.length;
  }

  /** Handles at most this many blocks. */
  step(budget: number): void {
    const { width, length, palette, blocks } = this.#schematic;
    const { min } = this.bounds;
    for (const end = Math.min(blocks.length, this.#next + budget); this.#next < end; this.#next++) {
      const index = blocks[this.#next] ?? 0;
      const block = palette[index];
      if (!block || this.#skipped[index]) continue;
      const row = Math.floor(this.#next / width);
      const x = min.x + (this.#next % width);
      const y = min.y + Math.floor(row / length);
      this.#world.setBlock({ x, y, z: min.z + (row % length) }, block);
    }
  }
}

/** Writes it all at once, with its lowest corner at `corner`. Returns the box that it fills. */
export function pasteSchematic(
  world: World,
  schematic: Schematic,
  corner: Position,
  options?: PasteOptions,
): Bounds {
  const paste = new Paste(world, schematic, corner, options);
  paste.step(Infinity);
  return paste.bounds;
}
