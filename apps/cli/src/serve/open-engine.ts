import { messageOf } from '@arenakit/base';
import { createCommands } from '@arenakit/commands';
import type { Engine, Feature, Storage } from '@arenakit/core';
import { mapsIn, ownerFilesIn, schematicsIn } from '@arenakit/files';
import { createHeadlessHost, type HeadlessHost } from '@arenakit/headless';
import { schedule } from '@arenakit/schedule';
import { createEngine, defaultFeatures } from '@arenakit/sdk';
import { openMysqlStorage } from '@arenakit/storage';
import { openFolder } from '@arenakit/storage/internal';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { recorderFor } from '../replay/record.js';
import type { BackupSources } from './backups.js';
import type { Shutdown } from './shutdown.js';
import type { WriteMonitors } from './health/server-health.js';
import { WriteMonitor } from './health/write-monitor.js';
import type { ServerLog } from './log/server-log.js';

export interface OpenEngineOptions {
  readonly data: string;
  readonly mysql?: string;
  readonly record?: string;
}

async function featuresFor(dataFolder: string): Promise<Feature[]> {
  const schematics = join(dataFolder, 'schematics');
  const maps = join(dataFolder, 'maps');
  for (const folder of [schematics, maps]) await mkdir(folder, { recursive: true });
  const commands = createCommands({ schematics: schematicsIn(schematics), maps: mapsIn(maps) });
  return defaultFeatures.map((one) => (one.name === commands.name ? commands : one));
}

/**
 * Opens the storage, the host and an engine without plugins. Each is closed when the server stops.
 */
export async function openEngine(
  { data, mysql, record }: OpenEngineOptions,
  shutdown: Shutdown,
  log: ServerLog,
  moreFeatures: readonly Feature[] = [],
): Promise<BackupSources & { host: HeadlessHost; engine: Engine; monitors: WriteMonitors }> {
  const recorder = recorderFor(record);
  shutdown.atStop(() => recorder?.close());
  const recorded = (storage: Storage): Storage => recorder?.watch(storage) ?? storage;

  const storage = await openFolder(data, { warn: log.own.warn });
  shutdown.atStop(() => storage.close());
  const database = mysql === undefined ? undefined : await openMysqlStorage(mysql);
  shutdown.atStop(() => database?.close());
  const monitors = {
    disk: new WriteMonitor(storage, 'the data folder', log.own),
    database: database && new WriteMonitor(database, 'the database', log.own),
  };
  const host = await createHeadlessHost({
    storage: monitors.disk.storage,
    clock: Date.now,
    log: (entry) => log.write(entry),
  });
  shutdown.atStop(async () => {
    await host.close().catch((cause: unknown) => {
      throw new Error(`Could not save worlds and players: ${messageOf(cause)}`, { cause });
    });
  });

  const engine = await createEngine({
    host,
    storage: recorded(monitors.disk.storage),
    sharedStorage: monitors.database && recorded(monitors.database.storage),
    features: [...(await featuresFor(storage.folder)), ...moreFeatures, schedule],
    ownerFiles: ownerFilesIn(storage.folder),
  });
  shutdown.atStop(() => engine.stop());
  recorder?.attach(host, engine);
  // This stores the index of an older folder, so that the next start is quick even after a kill.
  // If it fails, the monitor logs that, and the next autosave tries again.
  await host.save().catch(() => undefined);
  return { host, engine, monitors, storage, database };
}
