import { setImmediate } from 'node:timers/promises';

/** A tick is 50 ms long, so this leaves most of each tick to a running game. */
const WORK_MILLISECONDS = 5;

export interface ProgressOptions {
  /** Receives how much of the work is done, from 0 to 1. The number never goes down. */
  readonly onProgress?: (fraction: number) => void;
  /** Stops the reading. The promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The share of all the work at which each stage begins and ends. */
const STAGES = { reading: [0, 0.8], converting: [0.8, 0.9], packing: [0.9, 1] } as const;

/** Reports the progress of a reader, and lets the event loop run between its steps. */
export class Progress {
  readonly #options: ProgressOptions;
  #fraction = 0;
  #resumedAt = performance.now();

  constructor(options: ProgressOptions) {
    this.#options = options;
  }

  /** Call this after each small step, with how much of the stage is done, from 0 to 1. */
  async step(stage: keyof typeof STAGES, done: number): Promise<void> {
    const [start, end] = STAGES[stage];
    this.#fraction = Math.max(this.#fraction, start + (end - start) * done);
    await this.pause();
  }

  /** Lets the event loop run, if the reader has worked for long enough. */
  async pause(): Promise<void> {
    this.#options.signal?.throwIfAborted();
    if (performance.now() - this.#resumedAt < WORK_MILLISECONDS) return;
    this.#options.onProgress?.(this.#fraction);
    await setImmediate();
    this.#resumedAt = performance.now();
  }

  finish(): void {
    this.#options.onProgress?.(1);
  }
}
