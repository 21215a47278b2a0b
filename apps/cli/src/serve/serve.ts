import { idOf } from '@arenakit/base';
import { startConsole, TickTimes } from '@arenakit/console/internal';
import type { Engine } from '@arenakit/core';
import {
  formatProblem,
  loadServerSettings,
  writeServerFile,
  type GivenSettings,
  type ServerSettings,
} from '@arenakit/files/internal';
import { stats } from '@arenakit/match';
import { BUNDLED_GAMES, loadModule, type Game } from '../games.js';
import { LiveGames } from '../watch/live-games.js';
import { addBackupCommand } from './backup-command.js';
import { Backups } from './backups.js';
import { addBots, type LoadedGame } from './bots.js';
import { checksNames, openJavaListener } from './java-listener.js';
import { Shutdown } from './shutdown.js';
import { logActivity, printEntry } from './log.js';
import { connectToNetwork } from './network.js';
import { openEngine } from './open-engine.js';
import { permissions } from './permissions.js';
import { ensureSpawnPlatform } from './spawn-platform.js';
import { serverPlugin } from './server-plugin.js';
import { readTerminal } from './terminal.js';
import { startTicking } from './ticker.js';

export type ServeFlags = GivenSettings & { readonly data: string };
export type ServeOptions = ServerSettings & { readonly data: string };

async function readOptions(games: readonly string[], flags: ServeFlags): Promise<ServeOptions> {
  const given = games.length > 0 ? { ...flags, games: [...games] } : flags;
  const { settings, warnings } = await loadServerSettings(flags.data, given, process.env);
  for (const warning of warnings) {
    printEntry({ level: 'warn', source: 'arenakit', message: formatProblem(warning) });
  }
  if (settings.lobby && settings.bots > 0) {
    throw new Error('--lobby cannot be used with --bots, because a lobby runs no rounds.');
  }
  return { ...settings, data: flags.data };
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

async function start(options: ServeOptions, shutdown: Shutdown): Promise<void> {
  const live = options.watch ? new LiveGames() : undefined;
  const games: Game[] = [];
  for (const name of options.games?.length ? options.games : BUNDLED_GAMES) {
    games.push(await (live?.load(name) ?? loadModule(name)));
  }
  const network = await connectToNetwork(options, shutdown);
  const { host, engine, ...stores } = await openEngine(options, shutdown, network?.features);
  await writeServerFile(options.data);

  // This plugin loads before the games, so that no game can take the name of a command such as
  // stop.
  const own = await engine.registerPlugin(
    serverPlugin(engine, () => shutdown.requestStop(), {
      namesAreChecked: checksNames(options),
      ops: options.op,
      sharedAccess: network?.sharedHash('access'),
    }),
  );
  const backups = new Backups({ host, ...stores }, options, own.log);
  addBackupCommand(own, backups);
  const granted = own.use(permissions);
  // Ticks start before the games load, because a plugin may wait for a delay while it loads.
  const tickTimes = new TickTimes();
  let ready = false;
  const tick = (): void => tickTimes.measure(() => host.tick());
  const stopTicking = startTicking(tick, own.log, () => ready);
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
  const addMoreBots = addBots(host, engine, loaded, options.bots);
  const page = await startConsole({
    engine,
    host,
    tickTimes,
    serverName: network?.name,
    port: options.consolePort,
    token: options.consoleToken,
    digTicks: listener.server.digTicks,
    addBots: addMoreBots,
    leaderboards: (mg, count) => mg.use(stats).leaderboards(count),
  });
  shutdown.atStop(() => page.close());
  // The owner's token outlasts this run, so it is kept out of the log.
  const url = options.consoleToken
    ? page.url.replace(options.consoleToken, 'YOUR_TOKEN')
    : page.url;
  console.log(`The console is at ${url}`);
  if (live) shutdown.atStop(await live.watch({ engine, data: options.data, log: own.log }));
  shutdown.atStop(() => backups.close());
  shutdown.atStop(readTerminal(engine.commands, own));
  ready = true;
  console.log(
    `arenakit is ready: ${loaded.map(({ mg }) => mg.name).join(', ')} ${listener.description}.`,
  );
}

/** Runs a server until it is told to stop, and then ends the process. */
export function runServer(names: readonly string[], flags: ServeFlags): Promise<never> {
  const shutdown = new Shutdown();
  return shutdown.run(async () => start(await readOptions(names, flags), shutdown));
}
