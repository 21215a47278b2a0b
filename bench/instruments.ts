/** Returns the CPU time of all threads of this process, so garbage collection is included. */
export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Collects garbage, and returns the size of the heap and of the buffers. */
export function bytesInUse(): number {
  if (!globalThis.gc) throw new Error('Run it with --expose-gc.');
  // The second pass frees the buffers that the first found.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function percentile(values: readonly number[], percent: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  return sorted[Math.ceil((sorted.length * percent) / 100) - 1] ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 50);

/**
 * Returns the median CPU time of each workload, in milliseconds. The workloads take turns, so other
 * activity on the machine affects them all equally. The first turn is a warm-up.
 */
export function timeInterleaved<Name extends string>(
  workloads: Record<Name, () => unknown>,
  turns = 15,
): Record<Name, number> {
  const runs = Object.entries<() => unknown>(workloads).map(([name, work]) => {
    return { name, work, times: [] as number[] };
  });
  for (let turn = 0; turn <= turns; turn++) {
    for (const { work, times } of runs) {
      const start = cpuMilliseconds();
      work();
      if (turn > 0) times.push(cpuMilliseconds() - start);
    }
  }
  const medians = runs.map(({ name, times }) => [name, median(times)]);
  return Object.fromEntries(medians) as Record<Name, number>;
}

/** Throws if a count is wrong, so that a benchmark never times work that was not done. */
export function expectCount(what: string, actual: number, expected: number, slack = 0): void {
  if (Math.abs(actual - expected) <= expected * slack) return;
  throw new Error(`Expected ${expected} ${what}, but there were ${actual}.`);
}
