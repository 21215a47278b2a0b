import ctf, { brain } from 'arenakit/ctf';
import { createTestServer, verifyReplay, type RecordTo } from 'arenakit/testing';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from '../benchmark.js';
import { bytesInUse, cpuMilliseconds } from '../instruments.js';
import { temporaryFolder } from '../server.js';

const BOTS = 8;

/** Plays the game with bots. The CPU time includes compressing the file on another thread. */
async function play(minutes: number, record?: RecordTo): Promise<{ cpu: number; heap: number }> {
  const server = await createTestServer({ plugins: [ctf], record });
  for (let i = 0; i < BOTS; i++) server.addBot('CTF', { name: `Bot${i}`, brain });
  const start = cpuMilliseconds();
  await server.advance({ seconds: minutes * 60 });
  const usage = { cpu: cpuMilliseconds() - start, heap: bytesInUse() / 1e6 };
  await server.stop();
  return usage;
}

export default {
  title: 'Recording eight bots at capture the flag, and replaying it',
  size: 30,
  of: 'minutes',
  async measure(size) {
    const folder = temporaryFolder();
    await play(10, { folder: temporaryFolder() });
    const plain = await play(size);
    const recorded = await play(size, { folder });

    const files = readdirSync(folder).map((name) => join(folder, name));
    const start = performance.now();
    let ticks = 0;
    for (const file of files) ticks += (await verifyReplay(file, ctf)).ticks;
    const speed = (ticks * 50) / (performance.now() - start);
    const kilobytes = files.reduce((sum, file) => sum + statSync(file).size, 0) / 1000;
    return {
      cost: { label: 'CPU', value: recorded.cpu, unit: 'ms' },
      figures: [
        { label: 'Over not recording', value: recorded.cpu / plain.cpu, unit: '×' },
        { label: 'The heap at the end', value: recorded.heap, unit: 'MB' },
        { label: 'A minute of the file', value: kilobytes / (ticks / 1200), unit: 'kB' },
        { label: 'A replay, over real time', value: speed, unit: '×' },
      ],
    };
  },
} satisfies Benchmark;
