import {
  AIR,
  blockAt,
  blockKey,
  boundsBetween,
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
import { assertPosition, positionsIn, volumeOf } from '@arenakit/core/internal';
import type { Dimension } from '@minecraft/server';
import type { DroppedItems } from '../items/dropped-items.js';
import type { ItemConverter } from '../items/item-converter.js';
import type { BedrockRuntime } from '../runtime.js';
import type { ArenaSnapshots } from './arena-snapshots.js';
import type { ChunkJobQueue } from './chunk-job-queue.js';
import type { BlockConverter } from './block-converter.js';
import { worldNameOf } from './dimensions.js';
import { castAtBedrockBlocks } from './raycast.js';
import { positionOf, tilesOf, withoutDroppedItems } from './tiles.js';

/**
 * A block in an unloaded chunk reads as this. Writing it back undoes the writes since that read.
 */
const UNLOADED_BLOCK: Block = Object.freeze({
  state: 'minecraft:void_air',
  data: { unloaded: true },
});
const MOST_UNLOADED_READS = 65_536;

export interface WorldParts {
  readonly runtime: BedrockRuntime;
  readonly chunks: ChunkJobQueue;
  readonly snapshots: ArenaSnapshots;
  readonly blockConverter: BlockConverter;
  readonly itemConverter: ItemConverter;
  readonly drops: DroppedItems;
}

/**
 * One dimension. A write may have to wait for its chunk, and reads return the new block meanwhile.
 */
export class BedrockWorld implements HostWorld {
  readonly name: string;
  readonly dimension: Dimension;
  readonly #parts: WorldParts;
  /** Positions that were read while unloaded, with the real block found at the first overwrite. */
  readonly #unloadedReads = new Map<string, Block | undefined>();

  constructor(dimension: Dimension, parts: WorldParts) {
    this.name = worldNameOf(dimension);
    this.dimension = dimension;
    this.#parts = parts;
  }

  getBlock(position: Position): Block {
    assertPosition(position, 'A block position');
    const block = this.#read(blockAt(position));
    if (block === UNLOADED_BLOCK && this.#unloadedReads.size < MOST_UNLOADED_READS) {
      const key = blockKey(position);
      this.#unloadedReads.set(key, this.#unloadedReads.get(key));
    }
    return block;
  }

  setBlock(position: Position, block: BlockInput): void {
    this.fill(position, position, block);
  }

  fill(from: Position, to: Position, input: BlockInput): void {
    assertPosition(from, 'A block position');
    assertPosition(to, 'A block position');
    const { runtime, chunks, blockConverter } = this.#parts;
    const block = readBlock(input);
    const bounds = boundsBetween(from, to);
    const permutation = blockConverter.palette.permutationOf(block);
    if (!this.#isWithinHeight(bounds.min) || !this.#isWithinHeight(bounds.max)) {
      const { min, max } = this.dimension.heightRange;
      throw new InvalidLocationError(
        `World ${this.name} has blocks from y = ${min} to ${max - 1}.`,
      );
    }
    const plain = !block.data && !block.state.includes('waterlogged=true');
    for (const tile of tilesOf(bounds, this.dimension)) {
      // No player made this change, so the engine only needs to know which arena it touches.
      runtime.listener?.overwriting(this.name, tile.min, this.#read(tile.min));
      if (plain && volumeOf(tile) > 1) {
        const volume = new runtime.server.BlockVolume(tile.min, tile.max);
        const run = this.#writing(tile, () => this.dimension.fillBlocks(volume, permutation));
        chunks.submit(this.dimension, { bounds: tile, resultBlock: block, run });
      } else {
        for (const position of positionsIn(tile)) this.#writeOne(position, block);
      }
    }
  }

  dropItem(position: Position, input: ItemInput, tag?: string): void {
    assertPosition(position, 'The position of a dropped item');
    const { runtime, chunks, itemConverter, drops } = this.#parts;
    const item = readItem(input);
    const most = itemConverter.check(item);
    const { x, y, z } = position;
    const owner = tag ?? runtime.listener?.tagFor({ world: this.name, x, y, z });
    const mark = drops.markFor(owner);
    chunks.submit(this.dimension, {
      bounds: boundsBetween(position, position),
      run: () => {
        for (let left = item.count; left > 0; left -= most) {
          const stack = itemConverter.create({ ...item, count: Math.min(left, most) });
          drops.mark(this.dimension.spawnItem(stack, { x, y, z }), mark);
        }
      },
    });
  }

  clearItems(tag: string): void {
    this.#parts.drops.clear(this.dimension, tag);
  }

  raycastBlocks(
    from: Position,
    direction: Position,
    distance: number,
  ): { readonly position: Position; readonly blockPosition: Position } | undefined {
    return castAtBedrockBlocks(this.dimension, from, direction, distance);
  }

  captureRegion(bounds: Bounds): Json {
    return this.#parts.snapshots.capture(this.dimension, bounds);
  }

  restoreRegion(bounds: Bounds, saved: Json): Restoration {
    return this.#parts.snapshots.restore(this.dimension, bounds, saved);
  }

  #isWithinHeight({ y }: Position): boolean {
    const { min, max } = this.dimension.heightRange;
    return y >= min && y < max;
  }

  #read(position: Position): Block {
    if (!this.#isWithinHeight(position)) return AIR;
    const pending = this.#parts.chunks.pendingBlock(this.dimension, position);
    return pending ?? this.#readNow(position) ?? UNLOADED_BLOCK;
  }

  #readNow(position: Position): Block | undefined {
    const block = this.dimension.isChunkLoaded(position) && this.dimension.getBlock(position);
    return block ? this.#parts.blockConverter.read(block) : undefined;
  }

  #writeOne(position: Position, block: Block): void {
    const bounds = { min: position, max: position };
    const undoing = block.data?.unloaded === true;
    const run = this.#writing(bounds, () => {
      const wanted = undoing ? this.#unloadedReads.get(blockKey(position)) : block;
      if (undoing) this.#unloadedReads.delete(blockKey(position));
      const target = this.dimension.getBlock(position);
      if (target && wanted) this.#parts.blockConverter.write(target, wanted);
    });
    this.#parts.chunks.submit(this.dimension, { bounds, resultBlock: block, run });
  }

  #writing(bounds: Bounds, write: () => void): () => void {
    return () => {
      for (const position of this.#unloadedReads.size > 0 ? this.#unloadedReadsIn(bounds) : []) {
        this.#unloadedReads.set(blockKey(position), this.#readNow(position));
      }
      withoutDroppedItems(this.dimension, bounds, write);
    };
  }

  /** Loops over the box or over the map, whichever is smaller. */
  #unloadedReadsIn(bounds: Bounds): Position[] {
    const candidates =
      volumeOf(bounds) < this.#unloadedReads.size
        ? [...positionsIn(bounds)]
        : Array.from(this.#unloadedReads.keys(), positionOf).filter((at) => contains(bounds, at));
    return candidates.filter(
      (at) => this.#unloadedReads.has(blockKey(at)) && !this.#unloadedReads.get(blockKey(at)),
    );
  }
}
