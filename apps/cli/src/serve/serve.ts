import { idOf } from '@arenakit/base';
import { TickTimes, type ConsoleOptions } from '@arenakit/console/internal';
import type { Engine } from '@arenakit/core';
import {
  formatProblem,
  loadServerSettings,
  secretsIn,
  writeServerFile,
  type GivenSettings,
  type Problem,
  type ServerSettings,
} from '@arenakit/files/internal';
import { stats } from '@arenakit/match';
import { BUNDLED_GAMES } from '../bundled.js';
import { loadModule, type Game } from '../games.js';
import { LiveGames } from '../watch/live-games.js';
import { addBackupCommand } from './backup-command.js';
import { Backups } from './backups.js';
import { addBots, type LoadedGame } from './bots.js';
import { serverHealth } from './health/server-health.js';
import { checksNames, openJavaListener } from './java-listener.js';
import { MAX_STOP_SECONDS, Shutdown } from './shutdown.js';
import { logActivity } from './log/activity.js';
import { ServerLog } from './log/server-log.js';
import { connectToNetwork } from './network.js';
import { openConsole } from './open-console.js';
import { openEngine } from './open-engine.js';
import { permissions } from './permissions.js';
import { ensureSpawnPlatform } from './spawn-platform.js';
import { serverPlugin } from './server-plugin.js';
import { readTerminal } from './terminal.js';
import { startTicking } from './ticker.js';
import { Watchdog } from './watchdog/watchdog.js';

export type ServeFlags = GivenSettings & { readonly data: string };
export type ServeOptions = ServerSettings & { readonly data: string };

/** The parts of the process that exist before anything is loaded. */
interface ProcessParts {
  readonly log: ServerLog;
  readonly shutdown: Shutdown;
  readonly watchdog: Watchdog;
}

async function loadGames(
  options: ServeOptions,
  { log, watchdog }: ProcessParts,
): Promise<{ games: Game[]; live: LiveGames | undefined }> {
  const onWarning = (problem: Problem): void => log.own.warn(formatProblem(problem));
  const live = options.watch ? new LiveGames(onWarning) : undefined;
  const games: Game[] = [];
  for (const name of options.games?.length ? options.games : BUNDLED_GAMES) {
    // The plugin's name is not known while its file is being imported.
    watchdog.addGame(name, name);
    const game = await (live?.load(name) ?? loadModule(name, { onWarning }));
    watchdog.addGame(name, String(game.default.name));
    games.push(game);
  }
  return { games, live };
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

async function start(options: ServeOptions, parts: ProcessParts): Promise<void> {
  const { log, shutdown, watchdog } = parts;
  if (options.lobby && options.bots > 0) {
    throw new Error('--lobby cannot be used with --bots, because a lobby runs no rounds.');
  }
  const { games, live } = await loadGames(options, parts);
  const network = await connectToNetwork(options, shutdown);
  const { host, engine, monitors, ...stores } = await openEngine(
    options,
    shutdown,
    log,
    network?.features,
  );
  await writeServerFile(options.data);

  // This plugin loads before the games, so that no game can take the name of a command such as
  // stop.
  const own = await engine.registerPlugin(
    serverPlugin(engine, () => shutdown.requestStop(), {
      namesAreChecked: checksNames(options),
      enforceWhitelist: options.enforceWhitelist,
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
  logActivity(engine, host, log);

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
  const consoleParts: ConsoleOptions = {
    engine,
    host,
    tickTimes,
    serverName: network?.name,
    digTicks: listener.server.digTicks,
    addBots: addMoreBots,
    leaderboards: (mg, count) => mg.use(stats).leaderboards(count),
    health: serverHealth({ engine, own, folder: options.data, monitors, network }),
  };
  shutdown.atStop(await openConsole(consoleParts, options, log));
  if (live) shutdown.atStop(await live.watch({ engine, data: options.data, log: own.log }));
  shutdown.atStop(() => backups.close());
  shutdown.atStop(readTerminal(engine.commands, own, log));
  ready = true;
  watchdog.setRunning();
  log.print(
    `arenakit is ready: ${loaded.map(({ mg }) => mg.name).join(', ')} ${listener.description}.`,
    { event: 'ready', address: listener.server.address, port: listener.server.port },
  );
}

/** Runs a server until it is told to stop, and then ends the process. */
export async function runServer(games: readonly string[], flags: ServeFlags): Promise<never> {
  const given = games.length > 0 ? { ...flags, games: [...games] } : flags;
  const { settings, warnings } = await loadServerSettings(flags.data, given, process.env);
  const { logLevel, logFormat, maxStallSeconds } = settings;
  const logOptions = { logLevel, logFormat, secrets: secretsIn(settings) };
  const log = new ServerLog(logOptions);
  for (const warning of warnings) log.own.warn(formatProblem(warning));

  const watchdog = new Watchdog(maxStallSeconds, logOptions, log.own);
  const shutdown = new Shutdown(log);
  shutdown.onStopping = () => watchdog.setStopping(MAX_STOP_SECONDS);
  return shutdown.run(() => start({ ...settings, data: flags.data }, { log, shutdown, watchdog }));
}
