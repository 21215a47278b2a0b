import { show } from '@arenakit/base';
import {
  blockKey,
  TICKS_PER_SECOND,
  type Bounds,
  type Json,
  type Position,
  type Restoration,
} from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import type { Dimension } from '@minecraft/server';
import type { BedrockRuntime } from '../runtime.js';
import type { ChunkJobQueue } from './chunk-job-queue.js';
import { dimensionNamed, worldNameOf } from './dimensions.js';
import { tilesOf, withoutDroppedItems } from './tiles.js';

/** The game has this long to save the restored blocks, before their structures are deleted. */
export const GRACE_TICKS = 60 * TICKS_PER_SECOND;
/** This property marks structures that were only waiting for deletion at the last orderly stop. */
const EXPIRING_PROPERTY = 'spent-baselines';

/**
 * Saves and restores arenas, as one structure for each tile. The game saves chunks, properties and
 * structures at different times, so a crash may keep the damage but lose the engine's record. The
 * name of a structure therefore says where it belongs, and all structures that are left at the next
 * load are put back.
 */
export class ArenaSnapshots {
  readonly #runtime: BedrockRuntime;
  readonly #chunks: ChunkJobQueue;
  /** The tick at which each structure may be deleted, earliest first. */
  readonly #expiring = new Map<string, number>();
  #serial = 0;

  constructor(runtime: BedrockRuntime, chunks: ChunkJobQueue) {
    this.#runtime = runtime;
    this.#chunks = chunks;
    this.#recover();
  }

  /** The tiles are saved before any later write to them, and before the host's next `save` ends. */
  capture(dimension: Dimension, bounds: Bounds): Json {
    const { world, server } = this.#runtime;
    const serial = (this.#serial = Math.max(this.#serial + 1, this.#runtime.now()));
    const options = { includeEntities: false, saveMode: server.StructureSaveMode.World };
    for (const tile of tilesOf(bounds, dimension)) {
      const id = this.#idOf(serial, dimension, tile.min);
      this.#chunks.submit(dimension, {
        bounds: tile,
        essential: true,
        run: () =>
          world.structureManager.createFromWorld(id, dimension, tile.min, tile.max, options),
      });
      this.#chunks.pin(dimension, tile.min, 1);
    }
    return { serial };
  }

  restore(dimension: Dimension, bounds: Bounds, saved: Json): Restoration {
    const { serial } = Object(saved) as { serial?: unknown };
    if (typeof serial !== 'number') throw new Error(`${show(saved)} is not a saved region`);
    const waiting = tilesOf(bounds, dimension).map((tile) => {
      const id = this.#idOf(serial, dimension, tile.min);
      this.#cancelExpiry(id);
      return { id, tile };
    });
    const ids = waiting.map(({ id }) => id);
    const failures: unknown[] = [];
    let unfinished = waiting.length;
    let savedBudget = 0;

    const put = (id: string, tile: Bounds): void => {
      try {
        this.#place(id, dimension, tile);
        this.#chunks.pin(dimension, tile.min, -1);
      } catch (error) {
        failures.push(error);
      }
      // The structures expire together, because the engine's record needs all of them until the
      // record is deleted.
      if (--unfinished === 0 && failures.length === 0)
        for (const one of ids) this.#expireLater(one);
    };
    return {
      get done() {
        return unfinished === 0 && failures.length === 0;
      },
      // A tile cannot be placed in parts, so small budgets add up until they cover a whole tile.
      step: (budget) => {
        let used = 0;
        for (let next; used < budget && (next = waiting[0]);) {
          const { id, tile } = next;
          const share = Math.min(budget - used, volumeOf(tile) - savedBudget);
          used += share;
          savedBudget += share;
          if (savedBudget < volumeOf(tile)) break;
          savedBudget = 0;
          waiting.shift();
          this.#chunks.submit(dimension, { bounds: tile, run: () => put(id, tile) });
        }
        if (unfinished === 0 && failures.length > 0) throw failures[0];
        return used;
      },
    };
  }

  tick(): void {
    const [id, due = Infinity] = this.#expiring.entries().next().value ?? [];
    if (id === undefined || due > this.#runtime.tick) return;
    this.#cancelExpiry(id);
    this.#runtime.world.structureManager.delete(id);
  }

  /** Structures cannot be deleted during a shutdown, so this marks them for the next load. */
  noteShutdown(): void {
    const { world } = this.#runtime;
    for (const id of this.#expiring.keys())
      world.setDynamicProperty(`${EXPIRING_PROPERTY}:${id}`, true);
  }

  #idOf(serial: number, dimension: Dimension, { x, y, z }: Position): string {
    const place = [serial, x, y, z, worldNameOf(dimension).replace(':', '.')].join('_');
    return `${this.#runtime.namespace}:arena_${place}`;
  }

  #place(id: string, dimension: Dimension, tile: Bounds): void {
    const structures = this.#runtime.world.structureManager;
    if (!structures.get(id)) {
      const corners = [tile.min, tile.max].map(({ x, y, z }) => `${x} ${y} ${z}`).join(' ');
      this.#runtime.warnOnce(
        `To open the arena again, repair it and run: /structure save "${id}" ${corners} false disk`,
      );
      throw new Error(`the game has lost the saved blocks at ${blockKey(tile.min)}`);
    }
    withoutDroppedItems(dimension, tile, () =>
      structures.place(id, dimension, tile.min, { includeEntities: false }),
    );
    this.#cancelExpiry(id);
  }

  #expireLater(id: string): void {
    this.#expiring.set(id, this.#runtime.tick + GRACE_TICKS);
  }

  #cancelExpiry(id: string): void {
    this.#expiring.delete(id);
    this.#runtime.world.setDynamicProperty(`${EXPIRING_PROPERTY}:${id}`, undefined);
  }

  #recover(): void {
    const { world, namespace } = this.#runtime;
    const structures = world.structureManager;
    const pattern = new RegExp(`^${namespace}:arena_(\\d+)_(-?\\d+)_(-?\\d+)_(-?\\d+)_(.+)$`);
    // Serials are times, so the oldest comes first. Of two structures at one place, the newer wins.
    for (const id of structures.getWorldStructureIds().sort()) {
      const [, serial, x, y, z, name] = pattern.exec(id) ?? [];
      if (name === undefined) continue;
      this.#serial = Math.max(this.#serial, Number(serial));
      if (world.getDynamicProperty(`${EXPIRING_PROPERTY}:${id}`)) {
        // Delete it later, because the game may have stopped before the engine deleted its record.
        this.#expireLater(id);
        continue;
      }
      const dimension = dimensionNamed(world, name.replace('.', ':'));
      const size = structures.get(id)?.size;
      if (!dimension || !size) continue;
      const min = { x: Number(x), y: Number(y), z: Number(z) };
      const max = { x: min.x + size.x - 1, y: min.y + size.y - 1, z: min.z + size.z - 1 };
      const bounds = { min, max };
      const run = (): void => {
        this.#place(id, dimension, bounds);
        this.#expireLater(id);
      };
      this.#chunks.submit(dimension, { bounds, run });
    }
  }
}
