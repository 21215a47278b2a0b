import {
  AIR,
  InvalidArgumentError,
  readBlock,
  type Block,
  type BlockInput,
  type Bounds,
  type ChangeCause,
  type HostPlayer,
  type HostWorld,
  type ItemInput,
  type Json,
  type Position,
  type Restoration,
} from '@arenakit/core';
import {
  assertPosition,
  blockAt,
  boundsBetween,
  positionsIn,
  volumeOf,
} from '@arenakit/core/internal';
import type { HeadlessHost } from '../host.js';
import { readKnownItem } from '../items/known.js';
import type { HeadlessPlayer } from '../player/player.js';
import { chunkKey, type Chunk } from './chunk.js';
import { Chunks } from './chunks.js';
import { DroppedItems, type DroppedItem } from './dropped-items.js';
import { captureRegion, RegionRestoration } from './region.js';
import { indexIn, type Section } from './section.js';
import { contentsOf, isContainer, isSolid } from './shapes.js';

const LARGEST_FILL = 2 ** 26;
const PICKUP_DELAY_TICKS = 40;
const LONGEST_ITEM_FALL = 64;

/** Something that the world is told to do by itself, since this host has no fire, liquids or mobs. */
export interface NaturalChange {
  readonly cause: ChangeCause;
  readonly position: Position;
  /** What the block becomes. Left out for a cause that changes none, such as a mob's spawning. */
  readonly block?: BlockInput;
  readonly source?: Position;
  readonly player?: HostPlayer;
}

/** An endless world, empty at first. */
export class HeadlessWorld implements HostWorld {
  readonly name: string;
  /** Never saved. */
  readonly temporary: boolean;
  /** @internal */
  readonly chunks: Chunks;
  /** @internal Who is online in it. */
  readonly visitors = new Set<HeadlessPlayer>();
  /** @internal */
  readonly items = new DroppedItems();
  readonly #host: HeadlessHost;

  /** @internal */
  constructor(
    host: HeadlessHost,
    name: string,
    { temporary = false, copyOf }: { temporary?: boolean; copyOf?: HeadlessWorld } = {},
  ) {
    this.#host = host;
    this.name = name;
    this.temporary = temporary;
    this.chunks = new Chunks(copyOf?.chunks);
  }

  getBlock(position: Position): Block {
    assertPosition(position, 'A block position');
    const x = Math.floor(position.x);
    const y = Math.floor(position.y);
    const z = Math.floor(position.z);
    const section = this.chunks.get(chunkKey(x >> 4, z >> 4))?.sections.get(y >> 4);
    return section ? section.get(indexIn(x, y, z)) : AIR;
  }

  /** @internal By its own coordinates, in steps of 16 blocks. Undefined if nothing was ever written there. */
  getChunk(x: number, z: number): Chunk | undefined {
    return this.chunks.get(chunkKey(x, z));
  }

  setBlock(position: Position, block: BlockInput): void {
    this.replace(position, readBlock(block));
  }

  fill(from: Position, to: Position, input: BlockInput): void {
    assertPosition(from, 'A corner');
    assertPosition(to, 'A corner');
    const block = readBlock(input);
    const bounds = boundsBetween(from, to);
    const volume = volumeOf(bounds);
    if (volume > LARGEST_FILL) {
      throw new InvalidArgumentError(
        `Cannot fill ${volume} blocks at once; the limit is ${LARGEST_FILL}.`,
      );
    }
    for (const position of positionsIn(bounds)) this.replace(position, block);
  }

  /** Asks the engine first. Returns whether it happened. */
  change({ cause, position, block: input, source, player }: NaturalChange): boolean {
    assertPosition(position, 'The position of a change');
    const block = input === undefined ? undefined : readBlock(input);
    const location = { ...blockAt(position), world: this.name };
    if (this.#host.listener?.mayChange({ cause, location, source, player }) === false) return false;
    if (block) this.destroy(position, block, player);
    return true;
  }

  /** The item lands on the first solid block below, or stays where it is if there is none near. */
  dropItem(position: Position, input: ItemInput, tag?: string): void {
    assertPosition(position, 'The position of an item');
    const item = readKnownItem(input);
    this.dropFor(undefined, position, item, tag);
  }

  clearItems(tag: string): void {
    for (const item of this.items.tagged(tag)) this.removeItem(item);
  }

  captureRegion(bounds: Bounds): Json {
    return captureRegion(this, bounds);
  }

  restoreRegion(bounds: Bounds, saved: Json): Restoration {
    return new RegionRestoration(this, bounds, saved);
  }

  /** @internal Writes a block that has been checked, and tells the engine. */
  replace(position: Position, block: Block, player?: HostPlayer): void {
    const previous = this.getBlock(position);
    if (previous.state === block.state && !previous.data && !block.data) return;
    const at = blockAt(position);
    this.#host.listener?.overwriting(this.name, at, previous, player);
    this.editSection(at.x >> 4, at.y >> 4, at.z >> 4).set(indexIn(at.x, at.y, at.z), block);
    this.announce(at, block);
  }

  /** @internal Like `replace`, but a container spills what it held. */
  destroy(position: Position, block: Block, player?: HostPlayer): void {
    const previous = this.getBlock(position);
    this.replace(position, block, player);
    if (!isContainer(previous)) return;
    const { x, y, z } = blockAt(position);
    for (const item of contentsOf(previous)) {
      if (item) this.dropFor(player, { x: x + 0.5, y, z: z + 0.5 }, item);
    }
  }

  /** @internal The section at these coordinates, to be changed now. Call `announce` for each block. */
  editSection(x: number, y: number, z: number): Section {
    const chunk = this.chunks.edit(x, z);
    if (!this.temporary) this.#host.unsaved.chunks.set(chunk, this);
    return chunk.edit(y);
  }

  /** @internal Whether anyone hears `announce`. */
  get watched(): boolean {
    return this.#host.changes.listenerCount('block') > 0;
  }

  /** @internal Tells whoever shows the world, but not the engine. */
  announce(position: Position, block: Block): void {
    this.#host.changes.emit('block', this, position, block);
  }

  /** @internal */
  dropFor(
    player: HostPlayer | undefined,
    { x, y, z }: Position,
    item: DroppedItem['item'],
    tag = this.#host.listener?.tagFor({ world: this.name, x, y, z }, player),
  ): void {
    let ground = Math.floor(y);
    const lowest = ground - LONGEST_ITEM_FALL;
    while (ground > lowest && !isSolid(this.getBlock({ x, y: ground - 1, z }))) ground--;
    const position = { x, y: ground > lowest ? ground : y, z };
    this.addItem({ item, position, tag, readyAt: this.#host.ticks + PICKUP_DELAY_TICKS });
  }

  /** @internal Exactly as given: it does not fall, and the engine is not asked for a tag. */
  addItem(item: DroppedItem): void {
    this.items.add(item);
    if (!this.temporary) this.#host.unsaved.worlds.add(this);
    this.#host.changes.emit('item-dropped', this, item);
  }

  /** @internal */
  removeItem(item: DroppedItem): void {
    this.items.delete(item);
    if (!this.temporary) this.#host.unsaved.worlds.add(this);
    this.#host.changes.emit('item-removed', this, item);
  }
}
