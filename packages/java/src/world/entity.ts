import type { Position } from '@arenakit/core';
import type { HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import { packet } from '../wire/packets.js';
import type { Atlas } from './atlas.js';
import type { Column } from './column.js';

/** A client, as the things that it sees know it. */
export interface Viewer {
  readonly player: HeadlessPlayer;
  /** By id. Entities add and remove themselves. */
  readonly seen: Map<number, Entity>;
  send(frame: Buffer): void;
}

/** Something in a world, which is shown to those who have its chunk loaded and may see it. */
export abstract class Entity {
  readonly id: number;
  readonly #atlas: Atlas;
  readonly #viewers = new Set<Viewer>();
  #column: Column | undefined;

  constructor(id: number, atlas: Atlas) {
    this.id = id;
    this.#atlas = atlas;
  }

  protected abstract isVisibleTo(viewer: Viewer): boolean;
  /** All that a new viewer must be sent. */
  protected abstract introduction(): Buffer;

  get hasViewers(): boolean {
    return this.#viewers.size > 0;
  }

  broadcast(frame: Buffer): void {
    for (const viewer of this.#viewers) viewer.send(frame);
  }

  /** Spawns or removes it for one viewer, if that is due. */
  reconsider(viewer: Viewer): void {
    const due = this.#column?.watchers.has(viewer) === true && this.isVisibleTo(viewer);
    if (due === this.#viewers.has(viewer)) return;
    if (due) {
      viewer.send(this.introduction());
      this.#viewers.add(viewer);
      viewer.seen.set(this.id, this);
    } else {
      this.forget(viewer);
      viewer.send(packet('entity_destroy', { entityIds: [this.id] }));
    }
  }

  reconsiderAll(): void {
    for (const viewer of this.#viewers) this.reconsider(viewer);
    for (const watcher of this.#column?.watchers ?? []) this.reconsider(watcher);
  }

  /** Sends nothing. */
  forget(viewer: Viewer): void {
    this.#viewers.delete(viewer);
    viewer.seen.delete(this.id);
  }

  /** Costs nothing while it stays within one chunk. */
  place(world: HeadlessWorld, position: Position): void {
    const x = Math.floor(position.x) >> 4;
    const z = Math.floor(position.z) >> 4;
    const column = this.#column;
    if (column?.world === world && column.x === x && column.z === z) return;
    this.#enter(this.#atlas.obtain(world, x, z));
  }

  remove(): void {
    this.#enter(undefined);
  }

  #enter(column: Column | undefined): void {
    const left = this.#column;
    if (left === column) return;
    this.#column = column;
    column?.entities.add(this);
    left?.entities.delete(this);
    if (left) this.#atlas.release(left);
    this.reconsiderAll();
  }
}
