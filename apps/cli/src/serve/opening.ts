import { messageOf } from '@arenakit/base';
import { createCommands } from '@arenakit/commands';
import type { Engine, Feature, Storage } from '@arenakit/core';
import { ownerFilesIn, schematicsIn } from '@arenakit/files';
import { createHeadlessHost, type HeadlessHost } from '@arenakit/headless';
import { createEngine, defaultFeatures } from '@arenakit/sdk';
import { openFileStorage, openMysqlStorage } from '@arenakit/storage';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { recorderFor } from '../replay/record.js';
import type { Lifetime } from './lifetime.js';
import { printEntry } from './log.js';

export interface OpeningOptions {
  readonly data: string;
  readonly mysql?: string;
  readonly record?: string;
}

async function featuresFor(dataFolder: string): Promise<Feature[]> {
  const folder = join(dataFolder, 'schematics');
  await mkdir(folder, { recursive: true });
  const commands = createCommands({ schematics: schematicsIn(folder) });
  return defaultFeatures.map((one) => (one.name === commands.name ? commands : one));
}

/** Opens the storage, the host and an engine with no plugins yet, each to be closed at the stop. */
export async function openEngine(
  { data, mysql, record }: OpeningOptions,
  lifetime: Lifetime,
  moreFeatures: readonly Feature[] = [],
): Promise<{ host: HeadlessHost; engine: Engine }> {
  const recorder = recorderFor(record);
  lifetime.atStop(() => recorder?.close());
  const recorded = (storage: Storage): Storage => recorder?.watch(storage) ?? storage;

  const storage = await openFileStorage(data);
  lifetime.atStop(() => storage.close());
  const database = mysql === undefined ? undefined : await openMysqlStorage(mysql);
  lifetime.atStop(() => database?.close());
  const host = await createHeadlessHost({ storage, clock: Date.now, log: printEntry });
  lifetime.atStop(async () => {
    await host.close().catch((cause: unknown) => {
      throw new Error(`Could not save worlds and players: ${messageOf(cause)}`, { cause });
    });
  });

  const engine = await createEngine({
    host,
    storage: recorded(storage),
    sharedStorage: database && recorded(database),
    features: [...(await featuresFor(storage.folder)), ...moreFeatures],
    ownerFiles: ownerFilesIn(storage.folder),
  });
  lifetime.atStop(() => engine.stop());
  recorder?.attach(host, engine);
  return { host, engine };
}
