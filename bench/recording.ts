// Run with `npx tsx --expose-gc bench/recording.ts`. Ratios compare timings from one run on one machine.
import ctf, { brain } from '@arenakit/ctf';
import { createTestServer, verifyReplay, type RecordTo } from '@arenakit/testing';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BOTS = 8;
const MINUTES = 10;

function heapMegabytes(): string {
  globalThis.gc?.();
  return (process.memoryUsage().heapUsed / 2 ** 20).toFixed(1);
}

/** Processor time, which includes packing the file on another thread. */
async function play(minutes: number, record?: RecordTo): Promise<number> {
  const server = await createTestServer({ plugins: [ctf], record });
  for (let i = 0; i < BOTS; i++) server.addBot('CTF', { name: `Bot${i}`, brain });
  const start = process.cpuUsage();
  await server.advance({ seconds: minutes * 60 });
  const { user, system } = process.cpuUsage(start);
  const perTick = (user + system) / server.engine.tick;
  if (record) {
    const before = heapMegabytes();
    await server.advance({ seconds: minutes * 120 });
    console.log(
      `heap after ${minutes} and ${minutes * 3} minutes: ${before}, ${heapMegabytes()} MB`,
    );
  }
  await server.stop();
  return perTick;
}

const folder = mkdtempSync(join(tmpdir(), 'arenakit-bench-'));
await play(MINUTES);
const without = await play(MINUTES);
const recorded = await play(MINUTES, { folder });
console.log(
  `a tick: ${without.toFixed(0)} µs, and ×${(recorded / without).toFixed(2)} when recorded`,
);

const files = readdirSync(folder).map((name) => join(folder, name));
const start = performance.now();
let ticks = 0;
for (const file of files) ticks += (await verifyReplay(file, ctf)).ticks;
const speed = (ticks * 50) / (performance.now() - start);
const kilobytes = files.reduce((sum, file) => sum + statSync(file).size, 0) / 1024;
console.log(`${files.length} rounds: ${(kilobytes / (ticks / 1200)).toFixed(0)} KB a minute`);
console.log(`all replayed, at ${speed.toFixed(0)} times their real speed`);
rmSync(folder, { recursive: true });
