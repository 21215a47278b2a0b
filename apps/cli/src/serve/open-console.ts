import { startConsole, type ConsoleOptions } from '@arenakit/console/internal';
import type { ServerSettings } from '@arenakit/files/internal';
import type { ServerLog } from './log/server-log.js';

/** Starts the console and the health port, and prints where they are. Returns how to close them. */
export async function openConsole(
  parts: ConsoleOptions,
  settings: ServerSettings,
  log: ServerLog,
): Promise<() => Promise<void>> {
  const { consolePort, consoleToken, printConsoleToken, healthPort, healthAddress } = settings;
  const page = await startConsole({
    ...parts,
    port: consolePort,
    token: consoleToken,
    probes: healthPort === undefined ? undefined : { port: healthPort, address: healthAddress },
  });
  // The owner's token outlasts this run, and JSON is written to be stored.
  const showsToken = printConsoleToken && consoleToken === undefined && !log.isJson;
  const url = showsToken ? page.url : page.url.replace(/token=.*/, 'token=YOUR_TOKEN');
  const advice = showsToken || consoleToken ? '' : ' (set consoleToken to choose one)';
  log.print(`The console is at ${url}${advice}`, { event: 'console', port: page.port });
  if (page.probePort !== undefined) {
    const message = `Health checks listen on port ${page.probePort} of ${healthAddress}.`;
    log.print(message, { event: 'health', port: page.probePort });
  }
  return () => page.close();
}
