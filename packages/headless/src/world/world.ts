import {
  AIR,
  blockAt,
  blockType,
  type Block,
  type BlockInput,
  type Bounds,
  type HostExplosions,
  type HostListener,
  type HostPlayer,
  type HostWorld,
  type Item,
  type ItemInput,
  type Json,
  type MapSection,
  type Position,
  type Restoration,
} from '@arenakit/core';
import { assertPosition, positionsIn } from '@arenakit/core/internal';
import type { EventEmitter } from 'eventemitter3';
import type { Changes } from '../changes.js';
import type { DroppedItem } from '../entities/dropped-item.js';
import type { EntityIndex } from '../entities/entity-index.js';
import type { EntitySchedule } from '../entities/entity-schedule.js';
import type { HeadlessEntity } from '../entities/entity.js';
import { WorldEntities } from '../entities/world-entities.js';
import { readKnownItem } from '../items/known.js';
import type { NameChecker } from '../name-checker.js';
import { castAtBlocks } from '../physics/rays.js';
import { Terrain } from '../physics/terrain.js';
import type { HeadlessPlayer } from '../player/player.js';
import type { UnsavedChanges } from '../saves/unsaved-changes.js';
import type { BlockUpdates } from './block-updates.js';
import { chunkKey, type Chunk } from './chunk.js';
import { CopyOnWriteChunks } from './copy-on-write-chunks.js';
import { isOnSurface, readFillBounds } from './fill.js';
import { legacyDropHeight } from './legacy-drop.js';
import { LitFires } from './lit-fires.js';
import type { NaturalChange } from './natural-change.js';
import { captureRegion, RegionRestoration } from './region.js';
import { RuleState } from './rule-state.js';
import { indexIn, Section } from './section.js';
import { contentsOf, isContainer } from './shapes.js';
import { Presses, unpressed } from './switches.js';

const PICKUP_DELAY_TICKS = 40;

interface DropDetails {
  readonly tag?: string | undefined;
  readonly velocity?: Position;
  /** The number of ticks before the item can be picked up. */
  readonly delay?: number;
}

/** The rules of the game that a world calls. */
export interface WorldRules {
  blockChanged(world: HeadlessWorld, position: Position): void;
  /** Forgets the state of a round whose entities have been removed. */
  roundCleared(world: HeadlessWorld, tag: string): void;
}

/** The parts of the host that a world uses. */
export interface WorldContext {
  /** @internal */
  readonly blockUpdates: BlockUpdates<HeadlessWorld>;
  readonly changes: EventEmitter<Changes>;
  readonly entitySchedule: EntitySchedule<HeadlessEntity>;
  readonly explosions: HostExplosions;
  readonly legacyRules: boolean;
  readonly listener: HostListener | undefined;
  readonly names: NameChecker;
  readonly rules: WorldRules;
  readonly ticks: number;
  readonly unsaved: UnsavedChanges;
}

/**
 * An endless world, which is empty at first.
 *
 * @example
 * ```ts
 * import { createHeadlessHost } from 'arenakit/headless';
 *
 * const host = await createHeadlessHost();
 * const world = host.createWorld('arenas');
 * world.fill({ x: 0, y: 64, z: 0 }, { x: 15, y: 64, z: 15 }, 'snow_block');
 * ```
 */
export class HeadlessWorld implements HostWorld {
  readonly name: string;
  /** A temporary world is never saved. */
  readonly temporary: boolean;
  /** @internal */
  readonly chunks: CopyOnWriteChunks;
  /** @internal The players who are online in this world. */
  readonly onlinePlayers = new Set<HeadlessPlayer>();
  /** @internal Grows whenever a block changes, so that a cache of blocks knows when it is stale. */
  revision = 0;
  /** @internal Reads blocks that lie close together faster than `getBlock` does. */
  readonly terrain: Terrain = new Terrain(this);
  /** @internal */
  readonly presses = new Presses();
  /** @internal */
  readonly litFires = new LitFires();
  /** @internal */
  readonly ruleState: RuleState<HeadlessWorld> = new RuleState(this);
  /** @internal */
  readonly entities: WorldEntities;
  /** @internal */
  readonly items: EntityIndex<DroppedItem>;
  readonly #host: WorldContext;

  /** @internal */
  constructor(
    host: WorldContext,
    name: string,
    { temporary = false, copyOf }: { temporary?: boolean; copyOf?: HeadlessWorld } = {},
  ) {
    this.#host = host;
    this.name = name;
    this.temporary = temporary;
    this.entities = new WorldEntities(host, this);
    this.items = this.entities.items;
    this.chunks = new CopyOnWriteChunks(copyOf?.chunks);
  }

  /** @internal */
  get explosions(): HostExplosions {
    return this.#host.explosions;
  }

  getBlock(position: Position): Block {
    return this.presses.shown(position, this.storedBlock(position));
  }

  /** @internal Works like `getBlock`, but a button or a plate is never pressed. */
  storedBlock(position: Position): Block {
    assertPosition(position, 'A block position');
    const x = Math.floor(position.x);
    const y = Math.floor(position.y);
    const z = Math.floor(position.z);
    const section = this.chunks.get(chunkKey(x >> 4, z >> 4))?.sections.get(y >> 4);
    return section ? section.get(indexIn(x, y, z)) : AIR;
  }

  /**
   * @internal Takes chunk coordinates, which count in steps of 16 blocks. Returns undefined if
   * nothing was ever written there.
   */
  getChunk(x: number, z: number): Chunk | undefined {
    return this.chunks.get(chunkKey(x, z));
  }

  setBlock(position: Position, block: BlockInput): void {
    this.replace(position, this.readBlock(block));
  }

  fill(from: Position, to: Position, input: BlockInput): void {
    const bounds = readFillBounds(from, to);
    const block = this.readBlock(input);
    for (const position of positionsIn(bounds)) {
      // A block deep inside the box has only its own kind around it, so it has nothing to react to.
      if (this.#write(position, block) && isOnSurface(bounds, position)) {
        this.#host.blockUpdates.scheduleAround(this, position);
      }
    }
  }

  /** Asks the engine first. Returns whether the change happened. */
  change({ cause, position, block: input, source, player }: NaturalChange): boolean {
    assertPosition(position, 'The position of a change');
    const block = input === undefined ? undefined : this.readBlock(input);
    const { x, y, z } = blockAt(position);
    const location = { x, y, z, world: this.name };
    if (this.#host.listener?.mayChange({ cause, location, source, player }) === false) return false;
    if (block) this.destroy(position, block, player);
    return true;
  }

  /** The item falls from this position, and can be picked up after two seconds. */
  dropItem(position: Position, input: ItemInput, tag?: string): void {
    assertPosition(position, 'The position of an item');
    const item = readKnownItem(input);
    this.dropFor(undefined, position, item, { tag });
  }

  clearItems(tag: string): void {
    for (const entity of this.entities.tagged(tag)) entity.remove();
    this.#host.rules.roundCleared(this, tag);
    for (const position of this.presses.endAll(tag)) {
      this.#host.changes.emit('switched', this, position);
    }
  }

  raycastBlocks(
    from: Position,
    { x, y, z }: Position,
    distance: number,
  ): { readonly position: Position; readonly blockPosition: Position } | undefined {
    return castAtBlocks(this, from, { x: x * distance, y: y * distance, z: z * distance });
  }

  captureRegion(bounds: Bounds): Json {
    return captureRegion(this.chunks, bounds);
  }

  restoreRegion(bounds: Bounds, saved: Json): Restoration {
    return new RegionRestoration(this, bounds, saved);
  }

  /**
   * @internal Checks a block that is about to be written. A pressed button or plate is returned
   * unpressed, because nothing would ever release it.
   */
  readBlock(input: BlockInput): Block {
    const block = this.#host.names.readBlock(input);
    return this.#host.legacyRules ? block : unpressed(block);
  }

  /** @internal */
  loadSection({ corner, palette, blocks }: MapSection): void {
    const checked = palette
      .map((block) => this.readBlock(block))
      .map((block) => (blockType(block) === 'minecraft:structure_void' ? AIR : block));
    const section = Section.of(checked, blocks);
    // The result is cached, so the first snapshot of a large map does not hold up a tick.
    section.save();
    this.chunks.edit(corner.x >> 4, corner.z >> 4).sections.set(corner.y >> 4, section);
    this.revision++;
  }

  /** @internal Writes a block that has been checked, and tells the engine and the neighbours. */
  replace(position: Position, block: Block, player?: HostPlayer): void {
    assertPosition(position, 'A block position');
    const at = blockAt(position);
    if (this.#write(at, block, player)) this.#host.blockUpdates.scheduleAround(this, at);
  }

  /** @internal Works like `replace`, but a container drops its contents. */
  destroy(position: Position, block: Block, player?: HostPlayer): void {
    const previous = this.getBlock(position);
    this.replace(position, block, player);
    if (!isContainer(previous)) return;
    const { x, y, z } = blockAt(position);
    for (const item of contentsOf(previous)) {
      if (item) this.dropFor(player, { x: x + 0.5, y, z: z + 0.5 }, item);
    }
  }

  /**
   * @internal Returns the section at these coordinates, to be changed at once. Call
   * `emitBlockChange` for each block that you change.
   */
  editSection(x: number, y: number, z: number): Section {
    const chunk = this.chunks.edit(x, z);
    this.revision++;
    if (!this.temporary) this.#host.unsaved.chunks.set(chunk, this);
    return chunk.edit(y);
  }

  /** @internal */
  get hasBlockListeners(): boolean {
    return this.#host.changes.listenerCount('block') > 0;
  }

  /** @internal Tells the code that shows the world to clients. It does not tell the engine. */
  emitBlockChange(position: Position, block: Block): void {
    this.#host.changes.emit('block', this, position, block);
  }

  /** @internal */
  emitHardened(position: Position): void {
    this.#host.changes.emit('hardened', this, position);
  }

  /** @internal Without a tag, it asks the engine which round the item belongs to. */
  dropFor(
    player: HostPlayer | undefined,
    { x, y, z }: Position,
    item: Item,
    { tag, velocity, delay = PICKUP_DELAY_TICKS }: DropDetails = {},
  ): DroppedItem {
    const { listener, ticks, legacyRules } = this.#host;
    return this.entities.addItem({
      item,
      position: { x, y: legacyRules ? legacyDropHeight(this, { x, y, z }) : y, z },
      velocity,
      tag: tag ?? listener?.tagFor({ world: this.name, x, y, z }, player),
      readyAt: ticks + delay,
    });
  }

  /** Takes whole coordinates. Returns whether the block's state has changed. */
  #write(at: Position, block: Block, player?: HostPlayer): boolean {
    const previous = this.storedBlock(at);
    if (previous.state === block.state && !previous.data && !block.data) return false;
    this.#host.listener?.overwriting(this.name, at, previous, player);
    this.editSection(at.x >> 4, at.y >> 4, at.z >> 4).set(indexIn(at.x, at.y, at.z), block);
    this.emitBlockChange(at, block);
    this.#host.rules.blockChanged(this, at);
    return previous.state !== block.state;
  }
}
