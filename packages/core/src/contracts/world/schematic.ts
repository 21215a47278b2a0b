import { InvalidArgumentError } from '@arenakit/base';
import { blockType, type Block } from './block.js';
import type { Bounds } from './bounds.js';
import { assertPosition, blockAt, type Position } from './position.js';
import type { World } from './world.js';

/** A box of blocks, apart from any world. It survives `JSON.stringify`. */
export interface Schematic {
  /** Along x, y and z. */
  readonly width: number;
  readonly height: number;
  readonly length: number;
  /** From where its author stood to its lowest corner. */
  readonly offset: Position;
  readonly palette: readonly Block[];
  /** Indexes into `palette`. The block at x, y, z is number `x + (z + y * length) * width`. */
  readonly blocks: readonly number[];
  /** How many it has of each type that Minecraft lacks. Absent if that was not checked. */
  readonly unknownBlocks?: Readonly<Record<string, number>>;
}

export interface PasteOptions {
  /** Leaves the world as it is wherever the schematic has air. */
  readonly skipAir?: boolean;
}

const AIR = /^minecraft:(cave_|void_)?air$/;

/** The box that it would fill. */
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

/** A schematic on its way into a world, from the bottom up. */
export class Paste {
  readonly bounds: Bounds;
  readonly #world: World;
  readonly #schematic: Schematic;
  /** By palette index. */
  readonly #skipped: readonly boolean[];
  #next = 0;

  constructor(world: World, schematic: Schematic, corner: Position, options: PasteOptions = {}) {
    this.bounds = schematicBounds(schematic, corner);
    this.#world = world;
    this.#schematic = schematic;
    // A structure void is how a builder says "whatever is there".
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
