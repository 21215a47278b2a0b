/** Of all of this process's threads, so garbage collection counts. */
export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The heap and buffers, after collection. */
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
 * The median CPU milliseconds of each piece of work. They take turns, so that whatever else the machine
 * does weighs on all alike. The first turn is a warm-up.
 */
export function inTurns<Name extends string>(
  works: Record<Name, () => unknown>,
  turns = 15,
): Record<Name, number> {
  const runs = Object.entries<() => unknown>(works).map(([name, work]) => {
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

/** A benchmark must fail rather than time work that was not done. */
export function expectCount(what: string, actual: number, expected: number, slack = 0): void {
  if (Math.abs(actual - expected) <= expected * slack) return;
  throw new Error(`Expected ${expected} ${what}, but there were ${actual}.`);
}
