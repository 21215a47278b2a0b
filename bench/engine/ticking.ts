import { measureInChildProcess } from '../child-process.js';
import type { Benchmark } from '../benchmark.js';
import type { Usage } from './ticking/usage.js';

export default {
  title: 'Rounds ticking in real time, beside Colyseus rooms',
  size: 10_000,
  of: 'rounds',
  async measure(size) {
    const ours = await measureInChildProcess<Usage>(
      new URL('ticking/rounds.ts', import.meta.url),
      size,
    );
    const theirs = await measureInChildProcess<Usage>(
      new URL('ticking/rooms.ts', import.meta.url),
      size,
    );
    const memory = ours.bytesEach / theirs.bytesEach;
    return {
      cost: { label: 'CPU', value: ours.cpu, unit: 'ms/s' },
      figures: [
        { label: 'CPU of Colyseus', value: theirs.cpu, unit: 'ms/s' },
        { label: 'CPU over Colyseus', value: ours.cpu / theirs.cpu, unit: '×', atMost: 1 / 5 },
        { label: 'A round with its arena', value: ours.bytesEach / 1000, unit: 'kB' },
        { label: 'A Colyseus room', value: theirs.bytesEach / 1000, unit: 'kB' },
        { label: 'Memory over Colyseus', value: memory, unit: '×', atMost: 1 / 6 },
      ],
    };
  },
} satisfies Benchmark;
