/** One number from a run. With a limit, it is a target, which is met or missed. */
export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly unit: string;
  readonly atMost?: number;
  readonly atLeast?: number;
}

export interface Measurement {
  /** What all of the work cost arenakit. It is compared between the two sizes. */
  readonly cost: Figure;
  /** How much work that was, where it is not the size. */
  readonly work?: number;
  readonly figures: readonly Figure[];
}

/** It is measured at its size and at a tenth of it, each in a new process with `gc()` exposed. */
export interface Benchmark {
  readonly title: string;
  readonly size: number;
  /** What the size counts. */
  readonly of: string;
  measure(size: number): Promise<Measurement>;
}
