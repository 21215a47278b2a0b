import { idOf } from '@arenakit/base';
import type { Engine, Feature, LogEntry, OwnerFiles, Plugin, Round } from '@arenakit/core';
import { createHeadlessHost, type HeadlessHost } from '@arenakit/headless';
import { createEngine } from '@arenakit/sdk';
import { setImmediate } from 'node:timers/promises';
import { LEGACY_VERSION, type Header } from '../file/format.js';
import type { ReplayStorage } from './storage.js';

/** A plugin may wait for a delay while it loads. */
const LONGEST_LOAD_TICKS = 1200;

export interface ReplayPlugins {
  /** The recorded game, and any other plugins that it needs. */
  readonly plugins: readonly Plugin[];
  readonly features: readonly Feature[] | undefined;
}

/** The server in memory that a replay runs on. */
export interface ReplayServer {
  readonly host: HeadlessHost;
  readonly engine: Engine;
  readonly round: Round;
}

function ownerFilesOf({ game, ownerConfig }: Header): OwnerFiles {
  return {
    read: ({ id }) => {
      const config = id === idOf(game) ? ownerConfig : {};
      return Promise.resolve({ config, locales: {}, faults: [], warnings: [] });
    },
    save: () => Promise.resolve(),
  };
}

async function load(host: HeadlessHost, engine: Engine, plugins: readonly Plugin[]): Promise<void> {
  let loaded = false;
  const loading = engine.registerPlugins(plugins).finally(() => (loaded = true));
  for (let ticks = 0; await setImmediate(true); ticks++) {
    if (loaded) return void (await loading);
    if (ticks >= LONGEST_LOAD_TICKS) break;
    host.tick();
  }
  await loading;
}

/**
 * Builds a server in the state of a recording's first tick. It also sets the clock, so that the
 * repeating tasks of the plugin and of the waiting round run on the same ticks as they did then.
 */
export async function buildServer(
  start: Header,
  { plugins, features }: ReplayPlugins,
  storage: ReplayStorage,
  log: (entry: LogEntry) => void,
): Promise<ReplayServer> {
  const { clock, play, region, data } = start;
  const host = await createHeadlessHost({ spawn: start.spawn, log });
  host.legacyRules = start.version === LEGACY_VERSION;
  for (const name of start.worlds) host.createWorld(name);
  const engine = await createEngine({
    host,
    storage: storage.view({ transactions: data.transactions.local }),
    sharedStorage: storage.view({ transactions: data.transactions.shared }),
    ownerFiles: ownerFilesOf(start),
    seed: start.seed,
    rollbackBudget: start.rollbackBudget,
    features,
  });
  try {
    engine.skipTo(clock.loaded);
    await load(host, engine, plugins);
    engine.skipTo(clock.waiting);
    const round = engine.resumeRound(start.game, play);
    engine.skipTo(clock.engine);
    await setImmediate();
    host.ticks = clock.host;
    const world = host.requireWorld(round.arena.world);
    world.restoreRegion(region.bounds, region.blocks).step(Infinity);
    for (const entity of world.entities.all) entity.remove();
    for (const item of region.items) world.entities.addItem(item);
    engine.replayAccess(round).restore(play);
    return { host, engine, round };
  } catch (error) {
    await engine.stop().catch(() => undefined);
    throw error;
  }
}
