import { show } from '@arenakit/base';
import {
  TICKS_PER_SECOND,
  type Bounds,
  type Json,
  type Position,
  type Restoration,
} from '@arenakit/core';
import { blockKey, volumeOf } from '@arenakit/core/internal';
import type { Dimension } from '@minecraft/server';
import type { Runtime } from '../runtime.js';
import type { Chunks } from './chunks.js';
import { dimensionNamed, worldNameOf } from './dimensions.js';
import { tilesOf, withoutSpills } from './tiles.js';

/** How long the game is given to save restored blocks, before the way to redo them is deleted. */
export const GRACE_TICKS = 60 * TICKS_PER_SECOND;
/** The structures that were only waiting out that time when the game last stopped in good order. */
const SPENT = 'spent-baselines';

/**
 * Arenas as they were, as one structure a tile. The game saves chunks, properties and structures
 * each at its own time, so the engine's record may be lost while the damage is kept. A structure's
 * name therefore says where it belongs, and whichever are left at a load are put back.
 */
export class Baselines {
  readonly #runtime: Runtime;
  readonly #chunks: Chunks;
  /** The tick at which each may go, earliest first. */
  readonly #spent = new Map<string, number>();
  #serial = 0;

  constructor(runtime: Runtime, chunks: Chunks) {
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
      this.#unlist(id);
      return { id, tile };
    });
    const ids = waiting.map(({ id }) => id);
    const failures: unknown[] = [];
    let [unfinished, paid] = [waiting.length, 0];

    const put = (id: string, tile: Bounds): void => {
      try {
        this.#place(id, dimension, tile);
        this.#chunks.pin(dimension, tile.min, -1);
      } catch (error) {
        failures.push(error);
      }
      // Only all together, since the engine's record asks for each of them until it is deleted.
      if (--unfinished === 0 && failures.length === 0) for (const one of ids) this.#spend(one);
    };
    return {
      get done() {
        return unfinished === 0 && failures.length === 0;
      },
      // A tile cannot be placed in parts, so small budgets are saved up for it.
      step: (budget) => {
        let used = 0;
        for (let next; used < budget && (next = waiting[0]);) {
          const { id, tile } = next;
          const payment = Math.min(budget - used, volumeOf(tile) - paid);
          used += payment;
          paid += payment;
          if (paid < volumeOf(tile)) break;
          paid = 0;
          waiting.shift();
          this.#chunks.submit(dimension, { bounds: tile, run: () => put(id, tile) });
        }
        if (unfinished === 0 && failures.length > 0) throw failures[0];
        return used;
      },
    };
  }

  tick(): void {
    const [id, due = Infinity] = this.#spent.entries().next().value ?? [];
    if (id === undefined || due > this.#runtime.tick) return;
    this.#unlist(id);
    this.#runtime.world.structureManager.delete(id);
  }

  /** Structures cannot be deleted during a shutdown, so this leaves word for the next load. */
  noteShutdown(): void {
    const { world } = this.#runtime;
    for (const id of this.#spent.keys()) world.setDynamicProperty(`${SPENT}:${id}`, true);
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
    withoutSpills(dimension, tile, () =>
      structures.place(id, dimension, tile.min, { includeEntities: false }),
    );
    this.#unlist(id);
  }

  #spend(id: string): void {
    this.#spent.set(id, this.#runtime.tick + GRACE_TICKS);
  }

  #unlist(id: string): void {
    this.#spent.delete(id);
    this.#runtime.world.setDynamicProperty(`${SPENT}:${id}`, undefined);
  }

  #recover(): void {
    const { world, namespace } = this.#runtime;
    const structures = world.structureManager;
    const pattern = new RegExp(`^${namespace}:arena_(\\d+)_(-?\\d+)_(-?\\d+)_(-?\\d+)_(.+)$`);
    // Serials are times, so this is oldest first, and the newest of two at one place wins.
    for (const id of structures.getWorldStructureIds().sort()) {
      const [, serial, x, y, z, name] = pattern.exec(id) ?? [];
      if (name === undefined) continue;
      this.#serial = Math.max(this.#serial, Number(serial));
      if (world.getDynamicProperty(`${SPENT}:${id}`)) {
        // Not at once: the game may have stopped before the engine had deleted its record.
        this.#spend(id);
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
        this.#spend(id);
      };
      this.#chunks.submit(dimension, { bounds, run });
    }
  }
}
