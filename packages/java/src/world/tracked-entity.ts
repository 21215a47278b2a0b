import type { Cancel } from '@arenakit/base';
import type { Position } from '@arenakit/core';
import type { HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import { sharedPacket, type SharedFrames } from '../wire/protocol.js';
import type { ChunkTracker } from './chunk-tracker.js';
import type { TrackedChunk } from './tracked-chunk.js';

/** A client that can be shown entities. */
export interface Viewer {
  readonly player: HeadlessPlayer;
  /** The entities that the client has, by id. Entities add and remove themselves. */
  readonly seen: Map<number, TrackedEntity>;
  send(frames: SharedFrames): void;
}

/** An entity in a world. It is shown to each client that has loaded its chunk and may see it. */
export abstract class TrackedEntity {
  readonly id: number;
  readonly #chunkTracker: ChunkTracker;
  readonly #viewers = new Set<Viewer>();
  #dependents: Set<TrackedEntity> | undefined;
  #chunk: TrackedChunk | undefined;
  #destroyFrame: SharedFrames | undefined;

  constructor(id: number, chunkTracker: ChunkTracker) {
    this.id = id;
    this.#chunkTracker = chunkTracker;
  }

  protected abstract isVisibleTo(viewer: Viewer): boolean;
  /** Returns all the frames that a new viewer needs to show this entity. */
  protected abstract spawnFrames(): SharedFrames;

  get hasViewers(): boolean {
    return this.#viewers.size > 0;
  }

  broadcast(frames: SharedFrames): void {
    for (const viewer of this.#viewers) viewer.send(frames);
  }

  /** Spawns or removes this entity for one viewer, if its visibility to that viewer has changed. */
  updateVisibility(viewer: Viewer): void {
    const visible = this.#chunk?.watchers.has(viewer) === true && this.isVisibleTo(viewer);
    if (visible === this.#viewers.has(viewer)) return;
    if (visible) {
      viewer.send(this.spawnFrames());
      this.#viewers.add(viewer);
      viewer.seen.set(this.id, this);
    } else {
      this.forget(viewer);
      viewer.send(
        (this.#destroyFrame ??= sharedPacket('entity_destroy', { entityIds: [this.id] })),
      );
    }
    if (this.#dependents) for (const other of this.#dependents) other.updateVisibility(viewer);
  }

  /** Checks the other entity's visibility each time that a viewer gains or loses this entity. */
  addDependent(other: TrackedEntity): Cancel {
    const dependents = (this.#dependents ??= new Set());
    dependents.add(other);
    return () => void dependents.delete(other);
  }

  updateVisibilityForAll(): void {
    for (const viewer of this.#viewers) this.updateVisibility(viewer);
    for (const watcher of this.#chunk?.watchers ?? []) this.updateVisibility(watcher);
  }

  /** Removes a viewer without sending the viewer a packet. */
  forget(viewer: Viewer): void {
    this.#viewers.delete(viewer);
    viewer.seen.delete(this.id);
  }

  /** Moves the entity to this position's chunk. It costs nothing while the chunk stays the same. */
  place(world: HeadlessWorld, position: Position): void {
    const x = Math.floor(position.x) >> 4;
    const z = Math.floor(position.z) >> 4;
    const chunk = this.#chunk;
    if (chunk?.world === world && chunk.x === x && chunk.z === z) return;
    this.#enter(this.#chunkTracker.obtain(world, x, z));
  }

  remove(): void {
    this.#enter(undefined);
  }

  #enter(chunk: TrackedChunk | undefined): void {
    const left = this.#chunk;
    if (left === chunk) return;
    this.#chunk = chunk;
    chunk?.entities.add(this);
    left?.entities.delete(this);
    if (left) this.#chunkTracker.release(left);
    this.updateVisibilityForAll();
  }
}
