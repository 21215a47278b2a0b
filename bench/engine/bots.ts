import { Stage } from 'arenakit';
import ctf, { brain } from 'arenakit/ctf';
import { createTestServer } from 'arenakit/testing';
import type { Benchmark } from '../benchmark.js';
import { expectCount, median } from '../instruments.js';

const BOTS = 8;
const RUNS = 7;

/** How many times faster than real time one round of the example game runs. */
async function speedOf(seconds: number, seed: number): Promise<number> {
  const server = await createTestServer({ plugins: [ctf], seed });
  const mg = server.minigame('CTF');
  mg.config.set({ playingTime: 0 });
  // Three captures would win it long before.
  mg.on('round:end', ({ cancel }) => cancel());
  for (let i = 0; i < BOTS; i++) server.addBot('CTF', { name: `Bot${i}`, brain });
  while (mg.rounds[0]?.phase !== Stage.PLAYING) await server.advance({ seconds: 1 });
  let blows = 0;
  mg.on('player:damaged', () => blows++);

  const start = performance.now();
  await server.advance({ seconds });
  const elapsed = performance.now() - start;
  expectCount('bots in the round', mg.rounds[0].players.length, BOTS);
  if (blows < seconds / 10) throw new Error(`The bots struck only ${blows} blows.`);
  await server.stop();
  return (seconds * 1000) / elapsed;
}

export default {
  title: 'Eight bots in a round of capture the flag, on the test server',
  size: 300,
  of: 'seconds',
  async measure(size) {
    const speeds: number[] = [];
    while (speeds.length < RUNS) speeds.push(await speedOf(size, speeds.length));
    const speed = median(speeds);
    return {
      cost: { label: 'The round', value: (size * 1000) / speed, unit: 'ms' },
      figures: [
        { label: 'Over real time', value: speed, unit: '×', atLeast: 1000 },
        { label: 'The first run in a process', value: speeds[0] ?? NaN, unit: '×' },
      ],
    };
  },
} satisfies Benchmark;
