import type { Benchmark } from '../benchmark.js';
import { runTrial, type Outcome } from './trial/trial.js';

const SECONDS = 8;

/**
 * The CPU time is divided by the moves seen, so a server gains nothing by forwarding fewer moves.
 */
const cpuPerMove = ({ cpu, movesSeen }: Outcome): number => cpu / movesSeen;
const percentSeen = ({ movesSeen, movesDue }: Outcome): number => (100 * movesSeen) / movesDue;

export default {
  title: 'Java host, moving clients in sight of each other',
  size: 32,
  of: 'clients',
  async measure(size) {
    const players = Math.max(2, Math.round(size));
    // Walking without turning is the best case for flying-squid: it sends one packet per move, not
    // three.
    const trial = { groups: 1, players, viewDistance: 2, playing: false, seconds: SECONDS };
    const ours = await runTrial({ ...trial, server: 'arenakit' });
    const theirs = await runTrial({ ...trial, server: 'squid' });
    const cost = { label: 'arenakit, CPU', value: ours.cpu / SECONDS, unit: 'ms/s' };
    return {
      cost,
      work: players * (players - 1),
      figures: [
        { label: 'flying-squid, CPU', value: theirs.cpu / SECONDS, unit: 'ms/s' },
        { label: 'arenakit, moves seen', value: percentSeen(ours), unit: '%' },
        { label: 'flying-squid, moves seen', value: percentSeen(theirs), unit: '%' },
        {
          label: "CPU per move seen, against flying-squid's",
          value: cpuPerMove(ours) / cpuPerMove(theirs),
          unit: '×',
          atMost: 1 / 3,
        },
      ],
    };
  },
} satisfies Benchmark;
