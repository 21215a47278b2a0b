import type { Position } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import { chunkKey } from '@arenakit/headless/internal';
import type { Connection } from '../wire/connection.js';
import { sharedPacket, type Protocol, type SharedFrames } from '../wire/protocol.js';
import type { ChunkTracker } from './chunk-tracker.js';
import type { TrackedChunk } from './tracked-chunk.js';
import type { TrackedEntity, Viewer } from './tracked-entity.js';

const CHUNKS_PER_TICK = 16;
/** No more chunks are sent to a client while it has this many bytes left to read. */
const BUSY_BYTES = 256 * 1024;
/** In chunks. Minecraft sends most mobs from this far away. Only players are sent from further. */
const ENTITY_RANGE = 8;

const BATCH_START = sharedPacket('chunk_batch_start');

type ChunkPosition = readonly [x: number, z: number];

interface ChunkPlace {
  readonly x: number;
  readonly z: number;
}

const chunksBetween = (a: ChunkPlace, b: ChunkPlace): number =>
  Math.max(Math.abs(a.x - b.x), Math.abs(a.z - b.z));

/** Decides which chunks and entities one client has, and sends or removes them. */
export class ClientView implements Viewer {
  readonly player: HeadlessPlayer;
  readonly seen = new Map<number, TrackedEntity>();
  readonly #connection: Connection;
  readonly #chunkTracker: ChunkTracker;
  readonly #loaded = new Map<number, TrackedChunk>();
  readonly #sentOnce = new Set<SharedFrames>();
  /** The chunks that still have to be sent. The nearest is last. */
  #unsent: ChunkPosition[] = [];
  #area: { x: number; z: number; radius: number } | undefined;
  /** The language of the labels that the client has. */
  #locale: string;

  constructor(player: HeadlessPlayer, connection: Connection, chunkTracker: ChunkTracker) {
    this.player = player;
    this.#connection = connection;
    this.#chunkTracker = chunkTracker;
    this.#locale = player.locale;
  }

  get protocol(): Protocol {
    return this.#connection.protocol;
  }

  isNear(chunk: TrackedChunk): boolean {
    return this.#area !== undefined && chunksBetween(chunk, this.#area) <= ENTITY_RANGE;
  }

  send(frames: SharedFrames): void {
    this.#connection.send(frames(this.#connection.protocol));
  }

  sendOnce(frames: SharedFrames): void {
    if (!this.#sentOnce.has(frames)) this.send(frames);
    this.#sentOnce.add(frames);
  }

  has(position: Position): boolean {
    return this.#chunkTracker.find(this.player.world, position)?.watchers.has(this) ?? false;
  }

  /**
   * `distance` is in chunks. One extra ring is sent, because a client draws a chunk only when it
   * has the chunk's neighbours.
   */
  update(distance: number): void {
    const { location } = this.player;
    const area = this.#area;
    const x = Math.floor(location.x) >> 4;
    const z = Math.floor(location.z) >> 4;
    const radius = distance + 1;
    if (area?.x !== x || area.z !== z || area.radius !== radius) this.#centre(x, z, radius);
    if (this.player.locale !== this.#locale) this.#translateLabels();
    if (this.#unsent.length > 0 && this.#connection.backlog < BUSY_BYTES) this.#sendBatch();
  }

  /** Call this after a change in which entities this player may see. */
  updateEntityVisibility(): void {
    for (const chunk of this.#loaded.values()) this.#updateVisibility(chunk);
  }

  /** Removes all chunks and entities, because mineflayer keeps them after a `respawn` packet. */
  clear(): void {
    const entityIds = [...this.seen.keys()];
    if (entityIds.length > 0) this.#connection.write('entity_destroy', { entityIds });
    for (const entity of this.seen.values()) entity.forget(this);
    for (const chunk of this.#loaded.values()) this.#unload(chunk);
    this.#area = undefined;
    this.#unsent = [];
  }

  #translateLabels(): void {
    this.#locale = this.player.locale;
    this.updateEntityVisibility();
    for (const entity of this.seen.values()) entity.label?.show(this);
  }

  #centre(x: number, z: number, radius: number): void {
    const before = this.#area;
    this.#area = { x, z, radius };
    this.#connection.write('update_view_position', { chunkX: x, chunkZ: z });
    for (const chunk of this.#loaded.values()) {
      const wasNear = before !== undefined && chunksBetween(chunk, before) <= ENTITY_RANGE;
      if (chunksBetween(chunk, this.#area) > radius) this.#unload(chunk);
      else if (wasNear !== this.isNear(chunk)) this.#updateVisibility(chunk);
    }
    const unsent: ChunkPosition[] = [];
    for (let east = x - radius; east <= x + radius; east++) {
      for (let south = z - radius; south <= z + radius; south++) {
        if (!this.#loaded.has(chunkKey(east, south))) unsent.push([east, south]);
      }
    }
    const squaredDistance = ([east, south]: ChunkPosition): number =>
      (east - x) ** 2 + (south - z) ** 2;
    this.#unsent = unsent.sort((a, b) => squaredDistance(b) - squaredDistance(a));
  }

  #sendBatch(): void {
    const places = this.#unsent.splice(-CHUNKS_PER_TICK).reverse();
    const chunks = places.map(([x, z]) => this.#chunkTracker.obtain(this.player.world, x, z));
    for (const chunk of chunks) {
      this.#loaded.set(chunkKey(chunk.x, chunk.z), chunk);
      chunk.watchers.add(this);
    }
    this.send(BATCH_START);
    for (const chunk of chunks) this.send(chunk.packet);
    this.#connection.write('chunk_batch_finished', { batchSize: chunks.length });
    for (const chunk of chunks) this.#updateVisibility(chunk);
  }

  #unload(chunk: TrackedChunk): void {
    this.#loaded.delete(chunkKey(chunk.x, chunk.z));
    chunk.watchers.delete(this);
    this.#updateVisibility(chunk);
    this.#chunkTracker.release(chunk);
    this.#connection.write('unload_chunk', { chunkX: chunk.x, chunkZ: chunk.z });
  }

  #updateVisibility(chunk: TrackedChunk): void {
    for (const entity of chunk.entities) entity.updateVisibility(this);
  }
}
