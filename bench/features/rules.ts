import { rulesPlugin } from 'arenakit/blueprint';
import { createTestServer } from 'arenakit/testing';
import type { Benchmark } from '../benchmark.js';
import { timeInterleaved } from '../instruments.js';

const PLAYERS = 10;
const TICKS = 5000;

/** The rules wait for phrases that nobody says, and regions that nobody enters. */
async function walkingWith(count: number): Promise<() => void> {
  const rules = Array.from({ length: count }, (_, index) => ({
    when: [{ chat: `phrase ${index}` }, { 'enter-region': { from: [index * 20, 65, 500] } }],
    do: 'heal',
  }));
  const server = await createTestServer({ plugins: [rulesPlugin({ rules })] });
  const players = await Promise.all(
    Array.from({ length: PLAYERS }, (_, index) => server.connect(`P${index}`)),
  );
  return () => {
    for (let tick = 0; tick < TICKS; tick++) {
      for (const { client } of players) client.move({ x: (tick % 400) / 4, y: 65, z: 0.5 });
      server.host.tick();
    }
  };
}

export default {
  title: 'A tick with ten players walking, among rules that do not fire',
  size: 1000,
  of: 'rules',
  async measure(size) {
    const { one, many } = timeInterleaved({
      one: await walkingWith(1),
      many: await walkingWith(size),
    });
    return {
      cost: { label: 'A tick', value: (many * 1000) / TICKS, unit: 'µs' },
      figures: [{ label: 'Over one with one rule', value: many / one, unit: '×' }],
    };
  },
} satisfies Benchmark;
