import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import { chunkKey } from '@arenakit/headless/internal';
import type { ContentEncoders } from '../content/content-encoder.js';
import { MAX_Y, MIN_Y } from '../content/game-data.js';
import type { JavaHostLog } from '../java-host-log.js';
import type { SharedFrames } from '../wire/protocol.js';
import { TrackedChunk } from './tracked-chunk.js';

/**
 * Tracks the chunks that have a watcher or an entity. A change in another chunk costs one look-up.
 */
export class ChunkTracker {
  readonly #encoders: ContentEncoders;
  readonly #log: JavaHostLog;
  readonly #worlds = new Map<HeadlessWorld, Map<number, TrackedChunk>>();
  readonly #changed = new Set<TrackedChunk>();

  constructor(encoders: ContentEncoders, log: JavaHostLog) {
    this.#encoders = encoders;
    this.#log = log;
  }

  /** Returns the tracked chunk that contains this block position, if there is one. */
  find(world: HeadlessWorld, { x, z }: Position): TrackedChunk | undefined {
    return this.#worlds.get(world)?.get(chunkKey(Math.floor(x) >> 4, Math.floor(z) >> 4));
  }

  /**
   * Returns the chunk at these chunk coordinates, and tracks it. Call `release` after leaving it.
   */
  obtain(world: HeadlessWorld, x: number, z: number): TrackedChunk {
    let chunks = this.#worlds.get(world);
    if (!chunks) this.#worlds.set(world, (chunks = new Map<number, TrackedChunk>()));
    let chunk = chunks.get(chunkKey(x, z));
    if (!chunk) chunks.set(chunkKey(x, z), (chunk = new TrackedChunk(world, x, z, this.#encoders)));
    return chunk;
  }

  release({ world, x, z, watchers, entities }: TrackedChunk): void {
    if (watchers.size + entities.size > 0) return;
    const chunks = this.#worlds.get(world);
    chunks?.delete(chunkKey(x, z));
    if (chunks?.size === 0) this.#worlds.delete(world);
  }

  /** Sends the frames to the clients that have loaded the chunk of this position. */
  broadcastAt(world: HeadlessWorld, position: Position, frames: SharedFrames): void {
    for (const watcher of this.find(world, position)?.watchers ?? []) watcher.send(frames);
  }

  markChanged(world: HeadlessWorld, position: Position): void {
    const chunk = this.find(world, position);
    if (!chunk || position.y < MIN_Y || position.y > MAX_Y) return;
    chunk.markChanged(position);
    this.#changed.add(chunk);
  }

  sendChanges(): void {
    for (const chunk of this.#changed) {
      this.#log.attempt('show changed blocks', () => chunk.sendChanges());
    }
    this.#changed.clear();
  }
}
