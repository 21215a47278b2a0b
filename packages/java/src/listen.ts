import type { HeadlessHost } from '@arenakit/headless';
import { LIBRARIES, MissingLibrariesError } from './errors.js';
import type { JavaServer } from './java-server.js';
import { readOptions, type ListenOptions } from './options.js';

function explainMissing(error: unknown): never {
  const { code = '', message = '' } = error as Partial<NodeJS.ErrnoException>;
  const named = Object.keys(LIBRARIES).some((library) => message.includes(`'${library}'`));
  const missing = named && code.endsWith('MODULE_NOT_FOUND');
  throw missing ? new MissingLibrariesError({ cause: error }) : error;
}

/**
 * Lets Minecraft Java Edition 1.21.4 clients join a host. The caller must keep ticking the host.
 * Rejects with `MissingLibrariesError` or `CannotListenError`.
 *
 * @example
 * ```ts
 * import { createHeadlessHost } from 'arenakit/headless';
 * import { listen } from 'arenakit/java';
 *
 * const host = await createHeadlessHost();
 * const server = await listen(host, { port: 25565, motd: '<gold>Spleef tonight' });
 * setInterval(() => host.tick(), 50);
 * console.log(`Players can join on port ${server.port}.`);
 * ```
 */
export async function listen(host: HeadlessHost, options: ListenOptions = {}): Promise<JavaServer> {
  const settings = readOptions(options);
  const { startServer } = await import('./server.js').catch(explainMissing);
  return startServer(host, settings);
}
