import {
  AIR,
  contains,
  InvalidLocationError,
  readBlock,
  readItem,
  type Block,
  type BlockInput,
  type Bounds,
  type HostWorld,
  type ItemInput,
  type Json,
  type Position,
  type Restoration,
} from '@arenakit/core';
import {
  assertPosition,
  blockAt,
  blockKey,
  boundsBetween,
  positionsIn,
  volumeOf,
} from '@arenakit/core/internal';
import type { Dimension } from '@minecraft/server';
import type { Drops } from '../items/drops.js';
import type { Stacks } from '../items/stacks.js';
import type { Runtime } from '../runtime.js';
import type { Baselines } from './baselines.js';
import type { Chunks } from './chunks.js';
import type { Contents } from './contents.js';
import { worldNameOf } from './dimensions.js';
import { positionOf, tilesOf, withoutSpills } from './tiles.js';

/** What a block in an unloaded chunk reads as. Written back, it undoes what was written meanwhile. */
const UNSEEN: Block = Object.freeze({ state: 'minecraft:void_air', data: { unloaded: true } });
const MOST_UNSEEN = 65_536;

export interface WorldParts {
  readonly runtime: Runtime;
  readonly chunks: Chunks;
  readonly baselines: Baselines;
  readonly contents: Contents;
  readonly stacks: Stacks;
  readonly drops: Drops;
}

/** One dimension. A write waits for its chunk if it must, and reads as done meanwhile. */
export class BedrockWorld implements HostWorld {
  readonly name: string;
  readonly dimension: Dimension;
  readonly #parts: WorldParts;
  /** Blocks that were read as unseen, and what they turned out to be when first overwritten. */
  readonly #unseen = new Map<string, Block | undefined>();

  constructor(dimension: Dimension, parts: WorldParts) {
    this.name = worldNameOf(dimension);
    this.dimension = dimension;
    this.#parts = parts;
  }

  getBlock(position: Position): Block {
    assertPosition(position, 'A block position');
    const block = this.#read(blockAt(position));
    if (block === UNSEEN && this.#unseen.size < MOST_UNSEEN) {
      const key = blockKey(position);
      this.#unseen.set(key, this.#unseen.get(key));
    }
    return block;
  }

  setBlock(position: Position, block: BlockInput): void {
    this.fill(position, position, block);
  }

  fill(from: Position, to: Position, input: BlockInput): void {
    assertPosition(from, 'A block position');
    assertPosition(to, 'A block position');
    const { runtime, chunks, contents } = this.#parts;
    const block = readBlock(input);
    const bounds = boundsBetween(from, to);
    const permutation = contents.palette.permutationOf(block);
    if (!this.#isWithinHeight(bounds.min) || !this.#isWithinHeight(bounds.max)) {
      const { min, max } = this.dimension.heightRange;
      throw new InvalidLocationError(
        `World ${this.name} has blocks from y = ${min} to ${max - 1}.`,
      );
    }
    const plain = !block.data && !block.state.includes('waterlogged=true');
    for (const tile of tilesOf(bounds, this.dimension)) {
      // With no player behind it, the engine needs only to know which arena is touched.
      runtime.listener?.overwriting(this.name, tile.min, this.#read(tile.min));
      if (plain && volumeOf(tile) > 1) {
        const volume = new runtime.server.BlockVolume(tile.min, tile.max);
        const run = this.#writing(tile, () => this.dimension.fillBlocks(volume, permutation));
        chunks.submit(this.dimension, { bounds: tile, becomes: block, run });
      } else {
        for (const position of positionsIn(tile)) this.#writeOne(position, block);
      }
    }
  }

  dropItem(position: Position, input: ItemInput, tag?: string): void {
    assertPosition(position, 'The position of a dropped item');
    const { runtime, chunks, stacks, drops } = this.#parts;
    const item = readItem(input);
    const most = stacks.check(item);
    const { x, y, z } = position;
    const owner = tag ?? runtime.listener?.tagFor({ world: this.name, x, y, z });
    const mark = drops.markFor(owner);
    chunks.submit(this.dimension, {
      bounds: boundsBetween(position, position),
      run: () => {
        for (let left = item.count; left > 0; left -= most) {
          const stack = stacks.create({ ...item, count: Math.min(left, most) });
          drops.mark(this.dimension.spawnItem(stack, { x, y, z }), mark);
        }
      },
    });
  }

  clearItems(tag: string): void {
    this.#parts.drops.clear(this.dimension, tag);
  }

  captureRegion(bounds: Bounds): Json {
    return this.#parts.baselines.capture(this.dimension, bounds);
  }

  restoreRegion(bounds: Bounds, saved: Json): Restoration {
    return this.#parts.baselines.restore(this.dimension, bounds, saved);
  }

  #isWithinHeight({ y }: Position): boolean {
    const { min, max } = this.dimension.heightRange;
    return y >= min && y < max;
  }

  #read(position: Position): Block {
    if (!this.#isWithinHeight(position)) return AIR;
    const promised = this.#parts.chunks.promised(this.dimension, position);
    return promised ?? this.#readNow(position) ?? UNSEEN;
  }

  #readNow(position: Position): Block | undefined {
    const block = this.dimension.isChunkLoaded(position) && this.dimension.getBlock(position);
    return block ? this.#parts.contents.read(block) : undefined;
  }

  #writeOne(position: Position, block: Block): void {
    const bounds = { min: position, max: position };
    const undoing = block.data?.unloaded === true;
    const run = this.#writing(bounds, () => {
      const wanted = undoing ? this.#unseen.get(blockKey(position)) : block;
      if (undoing) this.#unseen.delete(blockKey(position));
      const target = this.dimension.getBlock(position);
      if (target && wanted) this.#parts.contents.write(target, wanted);
    });
    this.#parts.chunks.submit(this.dimension, { bounds, becomes: block, run });
  }

  #writing(bounds: Bounds, write: () => void): () => void {
    return () => {
      for (const position of this.#unseen.size > 0 ? this.#unseenIn(bounds) : []) {
        this.#unseen.set(blockKey(position), this.#readNow(position));
      }
      withoutSpills(this.dimension, bounds, write);
    };
  }

  /** Goes through the box or the map, whichever is smaller. */
  #unseenIn(bounds: Bounds): Position[] {
    const candidates =
      volumeOf(bounds) < this.#unseen.size
        ? [...positionsIn(bounds)]
        : Array.from(this.#unseen.keys(), positionOf).filter((at) => contains(bounds, at));
    return candidates.filter(
      (at) => this.#unseen.has(blockKey(at)) && !this.#unseen.get(blockKey(at)),
    );
  }
}
