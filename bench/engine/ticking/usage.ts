import { setTimeout as sleep } from 'node:timers/promises';
import { bytesInUse, cpuMilliseconds, expectCount, median } from '../../instruments.js';

const WARM_UP_SECONDS = 15;
const WINDOWS = 5;
const WINDOW_SECONDS = 3;

export interface Usage {
  /** The CPU time of the whole process, in milliseconds per second. */
  readonly cpu: number;
  readonly bytesEach: number;
}

/**
 * Measures CPU and memory in real time. `open` must create `size` rounds or rooms, which each call
 * `onSecond` once a second.
 */
export async function usageOf(
  size: number,
  open: (onSecond: () => void) => Promise<void>,
): Promise<Usage> {
  let calls = 0;
  const empty = bytesInUse();
  await open(() => calls++);
  await sleep(WARM_UP_SECONDS * 1000);

  calls = 0;
  const windows: number[] = [];
  while (windows.length < WINDOWS) {
    const start = cpuMilliseconds();
    await sleep(WINDOW_SECONDS * 1000);
    windows.push((cpuMilliseconds() - start) / WINDOW_SECONDS);
  }
  expectCount('ticks', calls, size * WINDOWS * WINDOW_SECONDS, 0.08);
  return { cpu: median(windows), bytesEach: (bytesInUse() - empty) / size };
}
