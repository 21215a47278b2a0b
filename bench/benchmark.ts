/**
 * One number from a run. A figure with `atMost` or `atLeast` is a target, which is met or missed.
 */
export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly unit: string;
  readonly atMost?: number;
  readonly atLeast?: number;
}

export interface Measurement {
  /** The cost of all the work for arenakit. The report compares it between the two sizes. */
  readonly cost: Figure;
  /** The amount of work, if that is different from the size. */
  readonly work?: number;
  readonly figures: readonly Figure[];
}

/**
 * A benchmark runs at its size and at a tenth of it, each time in a new process that has `gc()`.
 */
export interface Benchmark {
  readonly title: string;
  readonly size: number;
  /** The unit of the size, such as `rounds`. */
  readonly of: string;
  measure(size: number): Promise<Measurement>;
}
