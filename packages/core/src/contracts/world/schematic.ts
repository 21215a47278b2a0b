import { InvalidArgumentError } from '@arenakit/base';
import { blockType, type Block } from './block.js';
import type { Bounds } from './bounds.js';
import { assertPosition, blockAt, type Position } from './position.js';
import type { World } from './world.js';

/** A box of blocks that belongs to no world. It can be stored as JSON. */
export interface Schematic {
  /** `width`, `height` and `length` are the sizes along x, y and z. */
  readonly width: number;
  readonly height: number;
  readonly length: number;
  /** The offset from where the author stood to the schematic's lowest corner. */
  readonly offset: Position;
  readonly palette: readonly Block[];
  /** Indexes into `palette`. The block at x, y, z is number `x + (z + y * length) * width`. */
  readonly blocks: readonly number[];
  /** The number of blocks of each type that Minecraft lacks. It is absent if not checked. */
  readonly unknownBlocks?: Readonly<Record<string, number>>;
}

export interface PasteOptions {
  /** Leaves the world as it is wherever the schematic has air. */
  readonly skipAir?: boolean;
}

const AIR = /^minecraft:(cave_|void_)?air$/;

/** Returns the box that a schematic would fill if it were pasted at this corner. */
export function schematicBounds(schematic: Schematic, corner: Position): Bounds {
  const { width, height, length, blocks } = schematic ?? {};
  if (blocks?.length !== width * height * length) {
    throw new InvalidArgumentError('That is not a schematic. Did you await loadSchematic?');
  }
  assertPosition(corner, 'The corner of a paste');
  const min = blockAt(corner);
  const max = { x: min.x + width - 1, y: min.y + height - 1, z: min.z + length - 1 };
  assertPosition(max, 'The far corner of a paste');
  return Object.freeze({ min, max });
}

/** Pastes a schematic into a world in steps, from the bottom up. */
export class Paste {
  readonly bounds: Bounds;
  readonly #world: World;
  readonly #schematic: Schematic;
  /** For each index of the palette, whether that block is left out. */
  readonly #skipped: readonly boolean[];
  #next = 0;

  constructor(world: World, schematic: Schematic, corner: Position, options: PasteOptions = {}) {
    this.bounds = schematicBounds(schematic, corner);
    this.#world = world;
    this.#schematic = schematic;
    // Builders use a structure void to mean "keep the block that is there".
    this.#skipped = schematic.palette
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
