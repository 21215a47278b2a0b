import { cooldowns } from 'arenakit/ui';
import type { Benchmark } from '../benchmark.js';
import { timeInterleaved } from '../instruments.js';
import { startServer } from '../server.js';

const PLAYERS = 10;
const TICKS = 50_000;
/** The cooldowns last longer than all the ticks that are run, so none of them expires. */
const SECONDS = 1_000_000;

async function idleTicksWith(pending: number): Promise<() => void> {
  const { host, mg, connect } = await startServer();
  const players = Array.from({ length: PLAYERS }, (_, index) => connect(`P${index}`));
  for (let kind = 0; kind < pending / PLAYERS; kind++) {
    const cooldown = mg.use(cooldowns).perPlayer(SECONDS + kind, { onExpire: () => undefined });
    for (const player of players) cooldown.start(player);
  }
  return () => {
    for (let tick = 0; tick < TICKS; tick++) host.tick();
  };
}

export default {
  title: 'An idle tick with ten players, while cooldowns are pending',
  size: 100_000,
  of: 'cooldowns',
  async measure(size) {
    const { none, many } = timeInterleaved({
      none: await idleTicksWith(0),
      many: await idleTicksWith(size),
    });
    return {
      cost: { label: 'A tick', value: (many * 1000) / TICKS, unit: 'µs' },
      figures: [{ label: 'Over one with none', value: many / none, unit: '×' }],
    };
  },
} satisfies Benchmark;
