import { messageOf } from '@arenakit/base';
import {
  blockKey,
  contains,
  TICKS_PER_SECOND,
  type Block,
  type Bounds,
  type Position,
} from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import type { Dimension } from '@minecraft/server';
import type { BedrockRuntime } from '../runtime.js';
import { positionOf } from './tiles.js';

/** All jobs together may write this many blocks in one tick. */
const BLOCKS_PER_TICK = 32_768;
/** Each call from the script counts as at least this many blocks. */
const CALL_COST = 256;
/** A chunk stays loaded this long, so a sign that is redrawn every second does not reload it. */
const KEEP_LOADED_TICKS = 10 * TICKS_PER_SECOND;
const TIMEOUT_SECONDS = 30;

export interface ChunkJob {
  /** The bounds must lie within one chunk. */
  readonly bounds: Bounds;
  /** The block that will fill the bounds. Reads return it while the job waits. */
  readonly resultBlock?: Block;
  /** If true, no later job of the chunk may run until this job has succeeded. */
  readonly essential?: boolean;
  run(): void;
}

/** A chunk that has jobs, or that is kept loaded after its jobs. */
interface ChunkState {
  /** This is also the name of the chunk's ticking area. */
  readonly id: string;
  readonly dimension: Dimension;
  readonly corner: Position;
  readonly jobs: ChunkJob[];
  /** The results of the waiting jobs. Single blocks win over boxes, and the latest box is first. */
  readonly blocks: Map<string, Block>;
  readonly boxes: ChunkJob[];
  ticking: boolean;
  /** The number of arenas in use that include this chunk. */
  pins: number;
  usedAt: number;
}

/**
 * Runs each chunk's jobs in order, when the chunk is loaded and the game is writable. It limits the
 * work in each tick.
 */
export class ChunkJobQueue {
  readonly #runtime: BedrockRuntime;
  readonly #columns = new Map<string, ChunkState>();
  readonly #busy = new Set<ChunkState>();
  readonly #waiters = new Set<() => void>();
  #budgetLeft = BLOCKS_PER_TICK;

  constructor(runtime: BedrockRuntime) {
    this.#runtime = runtime;
    // Remove the ticking areas that the script made before a reload.
    runtime.world.tickingAreaManager.removeAllTickingAreas();
  }

  submit(dimension: Dimension, job: ChunkJob): void {
    const column = this.#column(dimension, job.bounds.min);
    column.jobs.push(job);
    this.#busy.add(column);
    if (column.jobs.length === 1) this.#runtime.gate.write(() => this.#work(column));
    if (column.jobs.length === 0 || !job.resultBlock) return;
    if (volumeOf(job.bounds) === 1) {
      column.blocks.set(blockKey(job.bounds.min), job.resultBlock);
      return;
    }
    column.boxes.unshift(job);
    for (const key of column.blocks.keys()) {
      if (contains(job.bounds, positionOf(key))) column.blocks.delete(key);
    }
  }

  /** Returns the block that a waiting job will put here. */
  pendingBlock(dimension: Dimension, position: Position): Block | undefined {
    const column = this.#columns.get(idOf(dimension, position));
    return (
      column?.blocks.get(blockKey(position)) ??
      column?.boxes.find(({ bounds }) => contains(bounds, position))?.resultBlock
    );
  }

  /** With 1, keeps a chunk loaded while the game has ticking areas to spare. -1 undoes that. */
  pin(dimension: Dimension, position: Position, change: 1 | -1): void {
    const column = this.#column(dimension, position);
    column.pins = Math.max(0, column.pins + change);
    this.#runtime.gate.write(() => change > 0 && this.#load(column));
  }

  /** Resolves when all of the current jobs have run. Rejects if a job is stuck. */
  settled(): Promise<void> {
    const awaited = Array.from(this.#busy, (column) => ({ column, last: column.jobs.at(-1) }));
    const since = this.#runtime.tick;
    return new Promise((resolve, reject) => {
      const check = (): void => {
        const open = awaited.filter(({ column, last }) => last && column.jobs.includes(last));
        const latest = Math.max(since, ...open.map(({ column }) => column.usedAt));
        if (open[0] && this.#runtime.tick - latest < TIMEOUT_SECONDS * TICKS_PER_SECOND) return;
        this.#waiters.delete(check);
        if (!open[0]) return resolve();
        const where = blockKey(open[0].column.corner);
        reject(new Error(`the chunk at ${where} has been out of reach for ${TIMEOUT_SECONDS} s`));
      };
      this.#waiters.add(check);
      check();
    });
  }

  tick(): void {
    this.#budgetLeft = BLOCKS_PER_TICK;
    for (const column of this.#busy) if (this.#budgetLeft > 0) this.#work(column);
    for (const check of this.#waiters) check();
    const now = this.#runtime.tick;
    if (now % KEEP_LOADED_TICKS > 0) return;
    for (const column of this.#columns.values()) {
      if (column.pins + column.jobs.length > 0 || now - column.usedAt < KEEP_LOADED_TICKS) continue;
      this.#unload(column);
      this.#columns.delete(column.id);
    }
  }

  #column(dimension: Dimension, position: Position): ChunkState {
    const id = idOf(dimension, position);
    const column: ChunkState = this.#columns.get(id) ?? {
      id,
      dimension,
      corner: { x: position.x & ~15, y: dimension.heightRange.min, z: position.z & ~15 },
      jobs: [],
      blocks: new Map(),
      boxes: [],
      ticking: false,
      pins: 0,
      usedAt: this.#runtime.tick,
    };
    this.#columns.set(id, column);
    return column;
  }

  #work(column: ChunkState): void {
    if (!column.dimension.isChunkLoaded(column.corner)) return this.#load(column);
    for (let job; this.#budgetLeft > 0 && (job = column.jobs[0]); column.jobs.shift()) {
      this.#budgetLeft -= Math.max(CALL_COST, volumeOf(job.bounds));
      try {
        job.run();
      } catch (error) {
        const where = blockKey(job.bounds.min);
        this.#runtime.warnOnce(`Could not work on the blocks at ${where}: ${messageOf(error)}`);
        if (job.essential) return;
      }
      column.usedAt = this.#runtime.tick;
    }
    if (column.jobs.length > 0) return;
    this.#busy.delete(column);
    column.blocks.clear();
    column.boxes.length = 0;
  }

  #load(column: ChunkState): void {
    if (column.ticking) return;
    const areas = this.#runtime.world.tickingAreaManager;
    const area = { dimension: column.dimension, from: column.corner, to: column.corner };
    if (!areas.hasCapacity(area)) {
      if (column.jobs.length === 0) return;
      const idle = [...this.#columns.values()].filter((other) => other.ticking && !other.jobs[0]);
      const spare = idle.find(({ pins }) => pins === 0) ?? idle[0];
      if (!spare) return;
      this.#unload(spare);
    }
    column.ticking = true;
    areas.createTickingArea(column.id, area).catch((error: unknown) => {
      column.ticking = false;
      this.#runtime.warnOnce(`Could not load the chunk ${column.id}: ${messageOf(error)}`);
    });
  }

  #unload(column: ChunkState): void {
    const areas = this.#runtime.world.tickingAreaManager;
    if (column.ticking && areas.hasTickingArea(column.id)) areas.removeTickingArea(column.id);
    column.ticking = false;
  }
}

const idOf = ({ id }: Dimension, { x, z }: Position): string => `${id}_${x >> 4}_${z >> 4}`;
