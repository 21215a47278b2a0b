import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { createEngine } from 'arenakit';
import { data } from 'arenakit/data';
import { createHeadlessHost } from 'arenakit/headless';
import { MemoryStorage } from 'arenakit/storage';
import { readdirSync, rmSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as z from 'zod';
import { Readiness } from './readiness.js';
import { serverHealth } from './server-health.js';
import { WriteMonitor } from './write-monitor.js';

afterEach(() => void vi.useRealTimers());

async function open() {
  vi.useFakeTimers({ toFake: ['performance'] });
  const logged = [];
  const host = await createHeadlessHost({ log: ({ message }) => logged.push(message) });
  const log = { warn: (message) => logged.push(message) };
  const stores = { disk: new MemoryStorage(), database: new MemoryStorage() };
  // A test decides whether a storage works after the monitor has bound its methods.
  const broken = new Set();
  for (const [name, store] of Object.entries(stores)) {
    store.transaction = undefined;
    for (const verb of ['read', 'write']) {
      const real = store[verb].bind(store);
      store[verb] = (...what) =>
        broken.has(`${name} ${verb}`) ? Promise.reject(new Error('no luck')) : real(...what);
    }
  }
  const disk = new WriteMonitor(stores.disk, 'the data folder', log);
  const database = new WriteMonitor(stores.database, 'the database', log);
  const engine = await createEngine({
    host,
    storage: disk.storage,
    sharedStorage: database.storage,
  });
  const own = await engine.registerPlugin({ name: 'Game', setup() {} });
  const folder = temporaryFolder();
  const status = { online: true, draining: false, failedWrites: 0 };
  const network = { status: () => status };
  const health = serverHealth({ engine, own, folder, monitors: { disk, database }, network });
  async function wait(seconds) {
    vi.advanceTimersByTime(seconds * 1000);
    for (let tick = 0; tick < seconds * 20; tick++) {
      host.tick();
      await engine.settle();
    }
    return health.failedChecks();
  }
  return { health, own, broken, status, folder, logged, wait };
}

describe("a server's health", () => {
  it('counts failed and queued writes, and is not ready until they succeed', async () => {
    const { health, own, broken, logged, wait } = await open();
    const wins = own.use(data).collection('wins', { schema: z.int().default(0) });
    expect(await wait(1)).toEqual([]);
    broken.add('disk write').add('database write');
    own.createArena('pit', { world: 'world', x: 0, y: 65, z: 0 });
    for (const name of ['ann', 'bob']) void wins.update(name, (count) => count + 1);
    expect(await wait(10)).toEqual(['disk', 'database']);
    expect(health.queuedWrites()).toEqual({ engine: 1, plugins: 2 });
    expect(health.failedWrites().disk).toBe(10);
    expect(health.failedWrites().database).toBeGreaterThan(1);
    expect(logged.filter((line) => line.startsWith('A write to'))).toHaveLength(2);

    broken.clear();
    expect(await wait(4)).toEqual([]);
    expect(health.queuedWrites()).toEqual({ engine: 0, plugins: 0 });
    expect(logged).toContain('The readiness check "disk" passes again.');
  });

  it('finds faults while nothing is being written', async () => {
    const { broken, status, folder, logged, wait } = await open();
    expect([await wait(1), readdirSync(folder)]).toEqual([[], []]);
    rmSync(folder, { recursive: true });
    broken.add('database read');
    Object.assign(status, { online: false, draining: true });
    expect(await wait(1)).toEqual(['disk', 'database', 'redis', 'drain']);
    expect(logged).toContain('The readiness check "database" fails: no luck.');
  });

  it('fails a check that hangs, and does not start it again for each probe', async () => {
    vi.useFakeTimers();
    const hang = vi.fn(() => new Promise(() => {}));
    const readiness = new Readiness(new Map([['database', hang]]), { warn: vi.fn() });
    for (let round = 0; round < 2; round++) {
      const probes = Promise.all([readiness.failures(), readiness.failures()]);
      await vi.advanceTimersByTimeAsync(4000);
      expect(await probes).toEqual([['database'], ['database']]);
    }
    expect(hang).toHaveBeenCalledOnce();
  });
});
