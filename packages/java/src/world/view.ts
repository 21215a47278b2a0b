import type { Position } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import type { Connection } from '../wire/connection.js';
import { packet } from '../wire/packets.js';
import { columnKey, type Atlas } from './atlas.js';
import type { Column } from './column.js';
import type { Entity, Viewer } from './entity.js';

const CHUNKS_PER_TICK = 16;
/** No more chunks are sent to a client that has this much still to read. */
const BUSY_BYTES = 256 * 1024;

const BATCH_START = packet('chunk_batch_start');

type Place = readonly [x: number, z: number];

/** The chunks and entities that one client has. */
export class View implements Viewer {
  readonly player: HeadlessPlayer;
  readonly seen = new Map<number, Entity>();
  readonly #connection: Connection;
  readonly #atlas: Atlas;
  readonly #loaded = new Map<number, Column>();
  /** Still to be sent, the nearest last. */
  #wanted: Place[] = [];
  #area: { x: number; z: number; radius: number } | undefined;

  constructor(player: HeadlessPlayer, connection: Connection, atlas: Atlas) {
    this.player = player;
    this.#connection = connection;
    this.#atlas = atlas;
  }

  send(frame: Buffer): void {
    this.#connection.send(frame);
  }

  has(position: Position): boolean {
    return this.#atlas.find(this.player.world, position)?.watchers.has(this) ?? false;
  }

  /** `distance` is in chunks. One more ring is sent, since a chunk is drawn only with its neighbours. */
  update(distance: number): void {
    const { location } = this.player;
    const area = this.#area;
    const x = Math.floor(location.x) >> 4;
    const z = Math.floor(location.z) >> 4;
    const radius = distance + 1;
    if (area?.x !== x || area.z !== z || area.radius !== radius) this.#centre(x, z, radius);
    if (this.#wanted.length > 0 && this.#connection.backlog < BUSY_BYTES) this.#sendBatch();
  }

  /** After a change in what this player may see. */
  reconsiderEntities(): void {
    for (const column of this.#loaded.values()) this.#reconsider(column);
  }

  /** Takes everything away, since mineflayer keeps it across a `respawn`. */
  clear(): void {
    const entityIds = [...this.seen.keys()];
    if (entityIds.length > 0) this.send(packet('entity_destroy', { entityIds }));
    for (const entity of this.seen.values()) entity.forget(this);
    for (const column of this.#loaded.values()) this.#unload(column);
    this.#area = undefined;
    this.#wanted = [];
  }

  #centre(x: number, z: number, radius: number): void {
    this.#area = { x, z, radius };
    this.send(packet('update_view_position', { chunkX: x, chunkZ: z }));
    for (const column of this.#loaded.values()) {
      if (Math.max(Math.abs(column.x - x), Math.abs(column.z - z)) > radius) this.#unload(column);
    }
    const wanted: Place[] = [];
    for (let east = x - radius; east <= x + radius; east++) {
      for (let south = z - radius; south <= z + radius; south++) {
        if (!this.#loaded.has(columnKey(east, south))) wanted.push([east, south]);
      }
    }
    const away = ([east, south]: Place): number => (east - x) ** 2 + (south - z) ** 2;
    this.#wanted = wanted.sort((a, b) => away(b) - away(a));
  }

  #sendBatch(): void {
    const places = this.#wanted.splice(-CHUNKS_PER_TICK).reverse();
    const columns = places.map(([x, z]) => this.#atlas.obtain(this.player.world, x, z));
    for (const column of columns) {
      this.#loaded.set(columnKey(column.x, column.z), column);
      column.watchers.add(this);
    }
    this.send(BATCH_START);
    for (const column of columns) this.send(column.packet);
    this.send(packet('chunk_batch_finished', { batchSize: columns.length }));
    for (const column of columns) this.#reconsider(column);
  }

  #unload(column: Column): void {
    this.#loaded.delete(columnKey(column.x, column.z));
    column.watchers.delete(this);
    this.#reconsider(column);
    this.#atlas.release(column);
    this.send(packet('unload_chunk', { chunkX: column.x, chunkZ: column.z }));
  }

  #reconsider(column: Column): void {
    for (const entity of column.entities) entity.reconsider(this);
  }
}
