import { actions } from '@arenakit/actions';
import { createCommands } from '@arenakit/commands';
import { startConsole, TickTimes } from '@arenakit/console';
import { idOf, messageOf, type Engine, type Feature } from '@arenakit/core';
import { ownerFilesIn, schematicsIn } from '@arenakit/files';
import { createHeadlessHost, type HeadlessHost } from '@arenakit/headless';
import { stats } from '@arenakit/match';
import { createEngine, defaultFeatures } from '@arenakit/sdk';
import { openFileStorage, openMysqlStorage } from '@arenakit/storage';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { BUNDLED_GAMES, loadModule, type Game } from '../games.js';
import { addBots, addMoreBots, type Playable } from './bots.js';
import { readConsole } from './console.js';
import { openDoor, type DoorOptions } from './door.js';
import { Lifetime } from './lifetime.js';
import { logActivity, printEntry } from './log.js';
import { permissions } from './permissions.js';
import { ensureFooting } from './platform.js';
import { serverPlugin } from './server-plugin.js';
import { startTicking } from './ticker.js';

export interface ServeOptions extends DoorOptions {
  readonly data: string;
  readonly mysql?: string;
  readonly consolePort?: number;
  readonly bots?: number;
  readonly op?: readonly string[];
}

async function featuresFor(dataFolder: string): Promise<Feature[]> {
  const folder = join(dataFolder, 'schematics');
  await mkdir(folder, { recursive: true });
  const commands = createCommands({ schematics: schematicsIn(folder) });
  const usual = defaultFeatures.map((one) => (one.name === commands.name ? commands : one));
  // So that standalone rules hear each game from the moment that it is loaded.
  return [...usual, actions];
}

async function register(engine: Engine, games: Game[]): Promise<Playable[]> {
  const loaded = await engine.registerPlugins(games.map((game) => game.default));
  if (loaded.length === 0) {
    throw new Error('No plugin could be loaded, so there is nothing to serve.');
  }
  return loaded.map((mg) => ({
    mg,
    brain: games.find((game) => idOf(String(game.default.name)) === mg.id)?.brain,
  }));
}

async function openHost(
  { data, mysql }: ServeOptions,
  lifetime: Lifetime,
): Promise<{ host: HeadlessHost; engine: Engine }> {
  const storage = await openFileStorage(data);
  lifetime.atStop(() => storage.close());
  const sharedStorage = mysql === undefined ? undefined : await openMysqlStorage(mysql);
  lifetime.atStop(() => sharedStorage?.close());
  const host = await createHeadlessHost({ storage, clock: Date.now, log: printEntry });
  lifetime.atStop(async () => {
    await host.close().catch((cause: unknown) => {
      throw new Error(`Could not save worlds and players: ${messageOf(cause)}`, { cause });
    });
  });
  const features = await featuresFor(storage.folder);
  const ownerFiles = ownerFilesIn(storage.folder);
  const engine = await createEngine({ host, storage, sharedStorage, features, ownerFiles });
  lifetime.atStop(() => engine.stop());
  return { host, engine };
}

async function start(
  names: readonly string[],
  options: ServeOptions,
  lifetime: Lifetime,
): Promise<void> {
  const games: Game[] = [];
  for (const name of names.length > 0 ? names : BUNDLED_GAMES) games.push(await loadModule(name));
  const { host, engine } = await openHost(options, lifetime);

  // Before the games, so that none of them can take the name of a command such as stop.
  const own = await engine.registerPlugin(serverPlugin(engine, () => lifetime.requestStop()));
  const granted = own.use(permissions);
  for (const name of options.op ?? []) await granted.grant(name, '*');
  // Plugins may wait for a delay while they load.
  const tickTimes = new TickTimes();
  const stopTicking = startTicking(() => tickTimes.measure(() => host.tick()), own.log);
  lifetime.atStop(stopTicking);
  const loaded = await register(engine, games);
  ensureFooting(host);
  logActivity(engine, own.log);

  const door = await openDoor(host, options, { granted, log: own.log });
  lifetime.atStop(async () => {
    stopTicking();
    // Rounds end first. Clients go in the same turn, since nothing guards the worlds after that.
    await Promise.allSettled([engine.stop(), Promise.resolve().then(() => door.close())]);
  });
  addBots(host, engine, loaded, options.bots ?? 0);
  const page = await startConsole({
    engine,
    host,
    tickTimes,
    port: options.consolePort,
    token: process.env.ARENAKIT_CONSOLE_TOKEN || undefined,
    digTicks: door.digTicks,
    addBots: (game, count) => addMoreBots(host, engine, loaded, game, count),
    leaderboards: (mg, count) => mg.use(stats).leaderboards(count),
  });
  lifetime.atStop(() => page.close());
  console.log(`The console is at ${page.url}`);
  lifetime.atStop(readConsole(engine.commands, own));
  console.log(
    `arenakit is ready: ${loaded.map(({ mg }) => mg.name).join(', ')} ${door.description}.`,
  );
}

/** Runs a server until it is told to stop, and then ends the process. */
export function runServer(names: readonly string[], options: ServeOptions): Promise<never> {
  const lifetime = new Lifetime();
  return lifetime.run(() => start(names, options, lifetime));
}
