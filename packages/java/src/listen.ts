import type { HeadlessHost } from '@arenakit/headless';
import type { JavaServer } from './java-server.js';
import { readOptions, type ListenOptions } from './options.js';

/**
 * Lets Minecraft Java Edition clients join a host. docs/java.md lists their versions. The caller must
 * keep ticking the host. Rejects with `CannotListenError`.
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
  // A program that imports this package and never listens does not pay for loading the server.
  const { startServer } = await import('./server.js');
  return startServer(host, settings);
}
