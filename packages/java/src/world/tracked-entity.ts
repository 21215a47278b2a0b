import type { Cancel } from '@arenakit/base';
import type { Position } from '@arenakit/core';
import type { HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import { sharedPacket, type Protocol, type SharedFrames } from '../wire/protocol.js';
import type { ChunkTracker } from './chunk-tracker.js';
import type { TrackedChunk } from './tracked-chunk.js';

/** A client that can be shown entities. */
export interface Viewer {
  readonly player: HeadlessPlayer;
  readonly protocol: Protocol;
  /** The entities that the client has, by id. Entities add and remove themselves. */
  readonly seen: Map<number, TrackedEntity>;
  send(frames: SharedFrames): void;
  /** Does nothing if the client has been sent these same frames before. */
  sendOnce(frames: SharedFrames): void;
  /** Returns whether the client is sent all of the chunk's entities, and not only its players. */
  isNear(chunk: TrackedChunk): boolean;
}

/** The part of an entity that differs from one viewer to the next. */
interface ViewerLabel {
  show(viewer: Viewer): void;
  forget(viewer: Viewer): void;
}

/** An entity in a world. It is shown to each client that has its chunk, is near, and may see it. */
export abstract class TrackedEntity {
  readonly id: number;
  label: ViewerLabel | undefined;
  /** If true, a client gets the entity from as far away as it gets chunks. */
  protected readonly isSeenFromAfar: boolean = false;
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

  protected introduce(viewer: Viewer): void {
    viewer.send(this.spawnFrames());
  }

  /** The entity that a click on this one is meant for. */
  get clickTarget(): TrackedEntity {
    return this;
  }

  get hasViewers(): boolean {
    return this.#viewers.size > 0;
  }

  broadcast(frames: SharedFrames): void {
    for (const viewer of this.#viewers) viewer.send(frames);
  }

  /** Spawns or removes this entity for one viewer, if its visibility to that viewer has changed. */
  updateVisibility(viewer: Viewer): void {
    const chunk = this.#chunk;
    const inRange = chunk?.watchers.has(viewer) && (this.isSeenFromAfar || viewer.isNear(chunk));
    const visible = inRange === true && this.isVisibleTo(viewer);
    if (visible === this.#viewers.has(viewer)) return;
    if (visible) {
      this.introduce(viewer);
      this.#viewers.add(viewer);
      viewer.seen.set(this.id, this);
      this.label?.show(viewer);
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

  /** Call this after the label has changed. A label can also decide who sees the entity. */
  updateLabel(): void {
    this.updateVisibilityForAll();
    for (const viewer of this.#viewers) this.label?.show(viewer);
  }

  /** Removes a viewer. The caller must tell that viewer to destroy the entity. */
  forget(viewer: Viewer): void {
    this.#viewers.delete(viewer);
    this.label?.forget(viewer);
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
