import { idOf } from '@arenakit/base';
import { startConsole, TickTimes } from '@arenakit/console/internal';
import type { Engine } from '@arenakit/core';
import { stats } from '@arenakit/match';
import { BUNDLED_GAMES, loadModule, type Game } from '../games.js';
import { LiveGames } from '../watch/live-games.js';
import { addBots, type Playable } from './bots.js';
import { openDoor, type DoorOptions } from './door.js';
import { Lifetime } from './lifetime.js';
import { logActivity } from './log.js';
import { enterNetwork, type NetworkFlags } from './network.js';
import { openEngine, type OpeningOptions } from './opening.js';
import { permissions } from './permissions.js';
import { ensureFooting } from './platform.js';
import { serverPlugin } from './server-plugin.js';
import { readTerminal } from './terminal.js';
import { startTicking } from './ticker.js';

export interface ServeOptions extends OpeningOptions, DoorOptions, NetworkFlags {
  readonly watch?: boolean;
  readonly consolePort?: number;
  readonly bots?: number;
  readonly op?: readonly string[];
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

async function start(
  names: readonly string[],
  options: ServeOptions,
  lifetime: Lifetime,
): Promise<void> {
  const live = options.watch ? new LiveGames() : undefined;
  const games: Game[] = [];
  for (const name of names.length > 0 ? names : BUNDLED_GAMES) {
    games.push(await (live?.load(name) ?? loadModule(name)));
  }
  const network = await enterNetwork(options, lifetime);
  const { host, engine } = await openEngine(options, lifetime, network?.features);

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

  const door = await openDoor(host, options, {
    granted,
    log: own.log,
    checkTicket: network?.checkTicket,
  });
  lifetime.atStop(async () => {
    stopTicking();
    // Rounds end first. Clients go in the same turn, since nothing guards the worlds after that.
    await Promise.allSettled([engine.stop(), Promise.resolve().then(() => door.close())]);
  });
  await network?.open(door, own);
  const addMoreBots = addBots(host, engine, loaded, options.bots ?? 0);
  const page = await startConsole({
    engine,
    host,
    tickTimes,
    serverName: network?.name,
    port: options.consolePort,
    token: process.env.ARENAKIT_CONSOLE_TOKEN || undefined,
    digTicks: door.server?.digTicks,
    addBots: addMoreBots,
    leaderboards: (mg, count) => mg.use(stats).leaderboards(count),
  });
  lifetime.atStop(() => page.close());
  console.log(`The console is at ${page.url}`);
  if (live) lifetime.atStop(await live.watch({ engine, data: options.data, log: own.log }));
  lifetime.atStop(readTerminal(engine.commands, own));
  console.log(
    `arenakit is ready: ${loaded.map(({ mg }) => mg.name).join(', ')} ${door.description}.`,
  );
}

/** Runs a server until it is told to stop, and then ends the process. */
export function runServer(names: readonly string[], options: ServeOptions): Promise<never> {
  const lifetime = new Lifetime();
  return lifetime.run(() => start(names, options, lifetime));
}
