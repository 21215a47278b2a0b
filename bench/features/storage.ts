import type { Json, Storage } from 'arenakit';
import { data } from 'arenakit/data';
import { openFileStorage, openMysqlStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as z from 'zod/mini';
import { mariadbd, startMariadb } from '@arenakit/test-support/mariadb';
import type { Benchmark, Figure } from '../benchmark.js';
import { expectCount, median } from '../instruments.js';
import { temporaryFolder } from '../server.js';

const FEW = 1000;
const SAVES = 500;
const COLLECTION = 'shared/bench/stats';
const schema = z.object({ name: z.string(), wins: z.int() });

type FillStorage = (documents: Map<string, Json>) => Promise<Storage & { close(): Promise<void> }>;

interface LoadedCollection {
  readonly seconds: number;
  /** Saves one entry, and returns the milliseconds until it was safely stored. */
  save(serial: number): Promise<number>;
  close(): Promise<void>;
}

const keyOf = (index: number): string => `player-${index}`;

async function load(fill: FillStorage, size: number): Promise<LoadedCollection> {
  const document = { version: 1, data: { name: 'Ann', wins: 0 } };
  const sharedStorage = await fill(
    new Map(Array.from({ length: size }, (_, index) => [keyOf(index), document])),
  );
  const server = await createTestServer({ sharedStorage });
  const mg = await server.engine.registerPlugin({ name: 'Bench', setup: () => undefined });
  const start = performance.now();
  const stats = mg.use(data).collection('stats', { schema });
  await stats.ready;
  const seconds = (performance.now() - start) / 1000;
  expectCount('entries', stats.getAll().length, size);
  return {
    seconds,
    async save(serial) {
      const before = performance.now();
      stats.save(keyOf((serial * 7919) % size), { name: 'Ann', wins: serial });
      await stats.flush();
      return performance.now() - before;
    },
    close: () => server.stop().then(() => sharedStorage.close()),
  };
}

async function figuresOf(
  name: string,
  fill: FillStorage,
  size: number,
): Promise<[Figure, ...Figure[]]> {
  const few = await load(fill, FEW);
  const many = await load(fill, size);
  const amongFew: number[] = [];
  const amongMany: number[] = [];
  for (let serial = 1; serial <= SAVES; serial++) {
    amongFew.push(await few.save(serial));
    amongMany.push(await many.save(serial));
  }
  await Promise.all([few.close(), many.close()]);
  const save = median(amongMany);
  return [
    { label: `${name}: a save`, value: save, unit: 'ms' },
    { label: `${name}: over one among 1,000`, value: save / median(amongFew), unit: '×' },
    { label: `${name}: loading all`, value: many.seconds, unit: 's' },
  ];
}

const fillFiles: FillStorage = async (documents) => {
  const storage = await openFileStorage(temporaryFolder());
  mkdirSync(dirname(storage.locate(COLLECTION, 'any')));
  // Write the files directly, because the storage would sync each of the 100,000 to disk.
  for (const [key, document] of documents) {
    writeFileSync(storage.locate(COLLECTION, key), JSON.stringify(document));
  }
  return storage;
};

async function onMariadb(size: number): Promise<Figure[]> {
  const db = await startMariadb();
  const fill: FillStorage = async (documents) => {
    const storage = await openMysqlStorage((await db.createDatabase()).url);
    await storage.transaction(COLLECTION, [], () => documents)();
    return storage;
  };
  return figuresOf('MariaDB', fill, size).finally(() => db.remove());
}

export default {
  title: "Saving one entry of a plugin's collection, in files and in MariaDB if it is installed",
  size: 100_000,
  of: 'entries',
  async measure(size) {
    const [cost, ...figures] = await figuresOf('Files', fillFiles, size);
    return { cost, figures: [...figures, ...(mariadbd ? await onMariadb(size) : [])] };
  },
} satisfies Benchmark;
