import type { Benchmark } from '../benchmark.js';
import { runTrial } from './trial/trial.js';

const PLAYERS = 8;
/** Long enough to hold one of the host's autosaves. */
const SECONDS = 30;

function percentile99(times: readonly number[]): number {
  return [...times].sort((a, b) => a - b)[Math.ceil(times.length * 0.99) - 1] ?? NaN;
}

export default {
  title: 'Java host, moving clients in rounds of 8',
  size: 200,
  of: 'clients',
  async measure(size) {
    const groups = Math.ceil(size / PLAYERS);
    const { cpu, ticksPerSecond, ticks, busy, movesSeen, movesDue } = await runTrial({
      server: 'arenakit',
      groups,
      players: PLAYERS,
      viewDistance: 6,
      playing: true,
      seconds: SECONDS,
    });
    const cost = { label: 'CPU', value: cpu / SECONDS, unit: 'ms/s' };
    return {
      cost,
      work: groups * PLAYERS,
      figures: [
        { label: 'Ticks', value: ticksPerSecond, unit: '/s', atLeast: 19.95 },
        { label: 'A tick, 99th percentile', value: percentile99(ticks), unit: 'ms', atMost: 25 },
        {
          label: 'With the work between ticks, 99th percentile',
          value: percentile99(busy),
          unit: 'ms',
        },
        { label: 'The longest tick', value: Math.max(...ticks), unit: 'ms' },
        { label: 'Moves seen', value: (100 * movesSeen) / movesDue, unit: '%', atLeast: 90 },
      ],
    };
  },
} satisfies Benchmark;
