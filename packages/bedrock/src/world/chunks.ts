import { messageOf } from '@arenakit/base';
import { contains, TICKS_PER_SECOND, type Block, type Bounds, type Position } from '@arenakit/core';
import { blockKey, volumeOf } from '@arenakit/core/internal';
import type { Dimension } from '@minecraft/server';
import type { Runtime } from '../runtime.js';
import { positionOf } from './tiles.js';

/** What all jobs together may handle in a tick, in blocks that the game writes in bulk. */
const BLOCKS_PER_TICK = 32_768;
/** What a call from the script costs at least, in those. */
const CALL_COST = 256;
/** A sign that is redrawn each second should not load its chunk each time. */
const LINGER_TICKS = 10 * TICKS_PER_SECOND;
const PATIENCE_SECONDS = 30;

export interface Job {
  /** Within one chunk. */
  readonly bounds: Bounds;
  /** What the bounds will be full of, for those who read them meanwhile. */
  readonly becomes?: Block;
  /** Nothing after it may run until it has succeeded. */
  readonly essential?: boolean;
  run(): void;
}

/** One chunk with work to do, or kept loaded after it. */
interface Column {
  /** Also the name of its ticking area. */
  readonly id: string;
  readonly dimension: Dimension;
  readonly corner: Position;
  readonly jobs: Job[];
  /** What the jobs will have made: single blocks, over boxes with the latest first. */
  readonly blocks: Map<string, Block>;
  readonly boxes: Job[];
  ticking: boolean;
  /** How many arenas in use it belongs to. */
  pins: number;
  usedAt: number;
}

/** Runs each chunk's jobs in order, once it is loaded and the game is writable, under a budget. */
export class Chunks {
  readonly #runtime: Runtime;
  readonly #columns = new Map<string, Column>();
  readonly #busy = new Set<Column>();
  readonly #waiters = new Set<() => void>();
  #left = BLOCKS_PER_TICK;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    // Those of the script that ran before a reload.
    runtime.world.tickingAreaManager.removeAllTickingAreas();
  }

  submit(dimension: Dimension, job: Job): void {
    const column = this.#column(dimension, job.bounds.min);
    column.jobs.push(job);
    this.#busy.add(column);
    if (column.jobs.length === 1) this.#runtime.gate.write(() => this.#work(column));
    if (column.jobs.length === 0 || !job.becomes) return;
    if (volumeOf(job.bounds) === 1) {
      column.blocks.set(blockKey(job.bounds.min), job.becomes);
      return;
    }
    column.boxes.unshift(job);
    for (const key of column.blocks.keys()) {
      if (contains(job.bounds, positionOf(key))) column.blocks.delete(key);
    }
  }

  /** The block that a waiting job will put here. */
  promised(dimension: Dimension, position: Position): Block | undefined {
    const column = this.#columns.get(idOf(dimension, position));
    return (
      column?.blocks.get(blockKey(position)) ??
      column?.boxes.find(({ bounds }) => contains(bounds, position))?.becomes
    );
  }

  /** Keeps a chunk loaded while the game has ticking areas to spare, or with -1 stops. */
  pin(dimension: Dimension, position: Position, change: 1 | -1): void {
    const column = this.#column(dimension, position);
    column.pins = Math.max(0, column.pins + change);
    this.#runtime.gate.write(() => change > 0 && this.#load(column));
  }

  /** Resolves when every job that there is now has run. Rejects if one is stuck. */
  settled(): Promise<void> {
    const awaited = Array.from(this.#busy, (column) => ({ column, last: column.jobs.at(-1) }));
    const since = this.#runtime.tick;
    return new Promise((resolve, reject) => {
      const check = (): void => {
        const open = awaited.filter(({ column, last }) => last && column.jobs.includes(last));
        const latest = Math.max(since, ...open.map(({ column }) => column.usedAt));
        if (open[0] && this.#runtime.tick - latest < PATIENCE_SECONDS * TICKS_PER_SECOND) return;
        this.#waiters.delete(check);
        if (!open[0]) return resolve();
        const where = blockKey(open[0].column.corner);
        reject(new Error(`the chunk at ${where} has been out of reach for ${PATIENCE_SECONDS} s`));
      };
      this.#waiters.add(check);
      check();
    });
  }

  tick(): void {
    this.#left = BLOCKS_PER_TICK;
    for (const column of this.#busy) if (this.#left > 0) this.#work(column);
    for (const check of this.#waiters) check();
    const now = this.#runtime.tick;
    if (now % LINGER_TICKS > 0) return;
    for (const column of this.#columns.values()) {
      if (column.pins + column.jobs.length > 0 || now - column.usedAt < LINGER_TICKS) continue;
      this.#unload(column);
      this.#columns.delete(column.id);
    }
  }

  #column(dimension: Dimension, position: Position): Column {
    const id = idOf(dimension, position);
    const column: Column = this.#columns.get(id) ?? {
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

  #work(column: Column): void {
    if (!column.dimension.isChunkLoaded(column.corner)) return this.#load(column);
    for (let job; this.#left > 0 && (job = column.jobs[0]); column.jobs.shift()) {
      this.#left -= Math.max(CALL_COST, volumeOf(job.bounds));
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

  #load(column: Column): void {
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

  #unload(column: Column): void {
    const areas = this.#runtime.world.tickingAreaManager;
    if (column.ticking && areas.hasTickingArea(column.id)) areas.removeTickingArea(column.id);
    column.ticking = false;
  }
}

const idOf = ({ id }: Dimension, { x, z }: Position): string => `${id}_${x >> 4}_${z >> 4}`;
