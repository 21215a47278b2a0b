import { idOf } from '@arenakit/base';
import { startConsole, TickTimes } from '@arenakit/console/internal';
import type { Engine } from '@arenakit/core';
import { stats } from '@arenakit/match';
import { BUNDLED_GAMES, loadModule, type Game } from '../games.js';
import { LiveGames } from '../watch/live-games.js';
import { addBots, type LoadedGame } from './bots.js';
import { openJavaListener, type JavaListenerOptions } from './java-listener.js';
import { Shutdown } from './shutdown.js';
import { logActivity } from './log.js';
import { connectToNetwork, type NetworkFlags } from './network.js';
import { openEngine, type OpenEngineOptions } from './open-engine.js';
import { permissions } from './permissions.js';
import { ensureSpawnPlatform } from './spawn-platform.js';
import { serverPlugin } from './server-plugin.js';
import { readTerminal } from './terminal.js';
import { startTicking } from './ticker.js';

export interface ServeOptions extends OpenEngineOptions, JavaListenerOptions, NetworkFlags {
  readonly watch?: boolean;
  readonly consolePort?: number;
  readonly bots?: number;
  readonly op?: readonly string[];
}

async function register(engine: Engine, games: Game[]): Promise<LoadedGame[]> {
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
  shutdown: Shutdown,
): Promise<void> {
  const live = options.watch ? new LiveGames() : undefined;
  const games: Game[] = [];
  for (const name of names.length > 0 ? names : BUNDLED_GAMES) {
    games.push(await (live?.load(name) ?? loadModule(name)));
  }
  const network = await connectToNetwork(options, shutdown);
  const { host, engine } = await openEngine(options, shutdown, network?.features);

  // This plugin loads before the games, so that no game can take the name of a command such as
  // stop.
  const own = await engine.registerPlugin(serverPlugin(engine, () => shutdown.requestStop()));
  const granted = own.use(permissions);
  for (const name of options.op ?? []) await granted.grant(name, '*');
  // Ticks start before the games load, because a plugin may wait for a delay while it loads.
  const tickTimes = new TickTimes();
  const stopTicking = startTicking(() => tickTimes.measure(() => host.tick()), own.log);
  shutdown.atStop(stopTicking);
  const loaded = await register(engine, games);
  ensureSpawnPlatform(host);
  logActivity(engine, own.log);

  const listener = await openJavaListener(host, options, {
    granted,
    log: own.log,
    checkTicket: network?.checkTicket,
  });
  shutdown.atStop(async () => {
    stopTicking();
    // Rounds end first. Clients are disconnected in the same turn of the event loop, because
    // nothing protects the worlds once the engine has stopped.
    await Promise.allSettled([engine.stop(), Promise.resolve().then(() => listener.close())]);
  });
  await network?.open(listener, own);
  const addMoreBots = addBots(host, engine, loaded, options.bots ?? 0);
  const page = await startConsole({
    engine,
    host,
    tickTimes,
    serverName: network?.name,
    port: options.consolePort,
    token: process.env.ARENAKIT_CONSOLE_TOKEN || undefined,
    digTicks: listener.server.digTicks,
    addBots: addMoreBots,
    leaderboards: (mg, count) => mg.use(stats).leaderboards(count),
  });
  shutdown.atStop(() => page.close());
  console.log(`The console is at ${page.url}`);
  if (live) shutdown.atStop(await live.watch({ engine, data: options.data, log: own.log }));
  shutdown.atStop(readTerminal(engine.commands, own));
  console.log(
    `arenakit is ready: ${loaded.map(({ mg }) => mg.name).join(', ')} ${listener.description}.`,
  );
}

/** Runs a server until it is told to stop, and then ends the process. */
export function runServer(names: readonly string[], options: ServeOptions): Promise<never> {
  const shutdown = new Shutdown();
  return shutdown.run(() => start(names, options, shutdown));
}
