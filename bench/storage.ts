// Run with `npx tsx bench/storage.ts`. Ratios compare timings from one run on one machine.
import { data } from '@arenakit/data';
import { openFileStorage, openMysqlStorage } from '@arenakit/storage';
import { createTestServer } from '@arenakit/testing';
import type { Storage } from '@arenakit/core';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as z from 'zod/mini';
import { mariadbd, startMariadb } from '../packages/storage/src/mysql/mariadb.fixture.js';

const SIZES = [1000, 100_000];
const SAVES = 500;
const COLLECTION = 'shared/bench/stats';
const schema = z.object({ name: z.string(), wins: z.int() });

type Backend = Storage & { close(): Promise<void> };

const keyOf = (index: number): string => `player-${index}`;
const documentsFor = (size: number) =>
  new Map(
    Array.from({ length: size }, (_, i) => [
      keyOf(i),
      { version: 1, data: { name: 'Ann', wins: 0 } },
    ]),
  );
const median = (times: number[]): number => times.sort((a, b) => a - b)[times.length >> 1] ?? NaN;

async function measure(name: string, fill: (size: number) => Promise<Backend>): Promise<void> {
  const cases = [];
  for (const size of SIZES) {
    const sharedStorage = await fill(size);
    const server = await createTestServer({ sharedStorage });
    const mg = await server.engine.registerPlugin({ name: 'Bench', setup() {} });
    const start = performance.now();
    const stats = mg.use(data).collection('stats', { schema });
    await stats.ready;
    const load = performance.now() - start;
    if (stats.getAll().length !== size) throw new Error('Not every entry was loaded.');
    cases.push({ size, sharedStorage, server, stats, load, times: [] as number[] });
  }
  // The sizes take turns, so that other work on the machine weighs on both alike.
  for (let save = 1; save <= SAVES; save++) {
    for (const { size, stats, times } of cases) {
      const start = performance.now();
      stats.save(keyOf((save * 7919) % size), { name: 'Ann', wins: save });
      await stats.flush();
      times.push(performance.now() - start);
    }
  }
  for (const { size, times, load, server, sharedStorage } of cases) {
    const figures = `save ${median(times).toFixed(2)} ms, load ${(load / 1000).toFixed(2)} s`;
    console.log(`${name.padEnd(12)} ${String(size).padStart(7)} entries: ${figures}`);
    await server.stop();
    await sharedStorage.close();
  }
  const [small = NaN, large = NaN] = cases.map(({ times }) => median(times));
  console.log(`${name.padEnd(12)} ratio of saves: ${(large / small).toFixed(2)}\n`);
}

const folder = mkdtempSync(join(tmpdir(), 'arenakit-bench-'));
try {
  await measure('lowdb files', async (size) => {
    const storage = await openFileStorage(join(folder, String(size)));
    mkdirSync(dirname(storage.locate(COLLECTION, 'any')));
    // Behind its back, to spare 100,000 syncs.
    for (const [key, document] of documentsFor(size)) {
      writeFileSync(storage.locate(COLLECTION, key), JSON.stringify(document));
    }
    return storage;
  });
} finally {
  rmSync(folder, { recursive: true });
}

if (mariadbd) {
  const db = await startMariadb();
  try {
    await measure('MariaDB', async (size) => {
      const storage = await openMysqlStorage((await db.createDatabase()).url);
      await storage.transaction(COLLECTION, [], () => documentsFor(size))();
      return storage;
    });
  } finally {
    await db.remove();
  }
}
