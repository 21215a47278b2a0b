import type { Benchmark } from '../benchmark.js';
import { percentile } from '../instruments.js';
import type { Tick } from './trial/meter.js';
import { runTrial } from './trial/trial.js';

const PLAYERS = 8;
/** The trial is long enough to include one of the host's autosaves. */
const SECONDS = 30;

export default {
  title: 'Java host, moving clients in rounds of 8',
  size: 200,
  of: 'clients',
  async measure(size) {
    const groups = Math.ceil(size / PLAYERS);
    const { cpu, ticks, movesSeen, movesDue } = await runTrial({
      server: 'arenakit',
      groups,
      players: PLAYERS,
      viewDistance: 6,
      playing: true,
      seconds: SECONDS,
    });
    const ofTicks = (what: keyof Tick, percent: number): number =>
      percentile(
        ticks.map((tick) => tick[what]),
        percent,
      );
    const span = (ticks.at(-1)?.start ?? NaN) - (ticks[0]?.start ?? NaN);
    return {
      cost: { label: 'CPU', value: cpu / SECONDS, unit: 'ms/s' },
      work: groups * PLAYERS,
      figures: [
        { label: 'Ticks', value: ((ticks.length - 1) * 1000) / span, unit: '/s', atLeast: 19.95 },
        { label: 'A tick, median', value: ofTicks('time', 50), unit: 'ms' },
        { label: 'A tick, 99th percentile', value: ofTicks('time', 99), unit: 'ms', atMost: 25 },
        { label: 'A tick, longest', value: ofTicks('time', 100), unit: 'ms' },
        { label: "A tick's CPU, median", value: ofTicks('cpu', 50), unit: 'ms' },
        { label: "A tick's CPU, 99th percentile", value: ofTicks('cpu', 99), unit: 'ms' },
        {
          label: 'With the work between ticks, 99th percentile',
          value: ofTicks('busy', 99),
          unit: 'ms',
        },
        { label: 'Moves seen', value: (100 * movesSeen) / movesDue, unit: '%', atLeast: 90 },
      ],
    };
  },
} satisfies Benchmark;
