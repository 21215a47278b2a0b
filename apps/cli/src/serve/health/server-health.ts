import type { ServerHealth } from '@arenakit/console/internal';
import type { Engine, Minigame } from '@arenakit/core';
import { data } from '@arenakit/data';
import type { NetworkStatus } from '@arenakit/network/internal';
import { rm, statfs, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readiness, type ReadinessCheck } from './readiness.js';
import type { WriteMonitor } from './write-monitor.js';

const MEBIBYTE = 2 ** 20;
/** With less free space than this, the next save of a world may not fit. */
const LEAST_FREE_BYTES = 16 * MEBIBYTE;
/** Backups leave out a file with this ending. */
const PROBE_FILE = '.probe.json.tmp';

export interface WriteMonitors {
  readonly disk: WriteMonitor;
  readonly database?: WriteMonitor | undefined;
}

interface HealthSources {
  readonly engine: Engine;
  /** The plugin that has the server's commands. */
  readonly own: Minigame;
  readonly folder: string;
  readonly monitors: WriteMonitors;
  readonly network?: { status(): NetworkStatus } | undefined;
}

function failIf(condition: boolean, reason: string): void {
  if (condition) throw new Error(reason);
}

async function checkDisk(folder: string, monitor: WriteMonitor): Promise<void> {
  const { bavail, bsize, blocks } = await statfs(folder);
  const free = bavail * bsize;
  // Some network file systems do not know their size.
  failIf(blocks > 0 && free < LEAST_FREE_BYTES, `only ${Math.floor(free / MEBIBYTE)} MiB are free`);
  // A real write also finds a quota, a lack of inodes, and a disk that has become read-only.
  await writeFile(join(folder, PROBE_FILE), Buffer.alloc(4096));
  await rm(join(folder, PROBE_FILE));
  failIf(monitor.failing, 'writes are failing');
}

async function checkDatabase(monitor: WriteMonitor): Promise<void> {
  await monitor.storage.read('readiness', 'probe');
  failIf(monitor.failing, 'writes are failing');
}

/** Returns the source of `/ready`, and of the metrics about writes. */
export function serverHealth(sources: HealthSources): ServerHealth {
  const { engine, own, folder, network } = sources;
  const { disk, database } = sources.monitors;
  const checks = new Map<string, ReadinessCheck>([['disk', () => checkDisk(folder, disk)]]);
  if (database) checks.set('database', () => checkDatabase(database));
  if (network) {
    checks.set('redis', () => failIf(!network.status().online, 'the last heartbeat failed'));
    checks.set('drain', () => failIf(network.status().draining, 'the server is draining'));
  }
  const readiness = new Readiness(checks, own.log);
  const pluginData = own.use(data);
  return {
    failedChecks: () => readiness.failures(),
    failedWrites: () => ({
      disk: disk.failures,
      database: database?.failures ?? 0,
      redis: network?.status().failedWrites ?? 0,
    }),
    queuedWrites: () => ({ engine: engine.queuedWrites, plugins: pluginData.allQueuedWrites }),
  };
}
