import type { Logger } from '@arenakit/core';
import type { ServerSettings } from '@arenakit/files/internal';
import { listVersions } from '@arenakit/game-data';
import type { HeadlessHost } from '@arenakit/headless';
import { listen, type JavaServer, type TicketCheck } from '@arenakit/java';
import { isIPv6 } from 'node:net';
import type { Permissions } from './permissions.js';

const PROXY_NAMES = { velocity: 'Velocity', bungeecord: 'BungeeCord' };

/** The port that Minecraft clients connect to. */
export interface JavaListener {
  /** The end of the line that says the server is ready. */
  readonly description: string;
  readonly server: JavaServer;
  /** How many clients may be connected at once. */
  readonly maxPlayers: number;
  close(): Promise<void>;
}

interface LoginRules {
  readonly granted: Permissions;
  readonly log: Logger;
  readonly checkTicket?: TicketCheck | undefined;
}

export async function openJavaListener(
  host: HeadlessHost,
  { port, address, motd, viewDistance, maxPlayers, onlineMode, proxy, proxySecret }: ServerSettings,
  { granted, log, checkTicket }: LoginRules,
): Promise<JavaListener> {
  const server = await listen(host, {
    port,
    address,
    motd,
    viewDistance,
    onlineMode,
    maxPlayers,
    permissionsOf: ({ name }) => granted.of(name),
    checkTicket,
    proxy,
    proxySecret,
  });
  if (onlineMode === false && !proxy)
    log.warn("Online mode is off: whoever can connect may take any name, even an op's.");
  const where = isIPv6(server.address) ? `[${server.address}]` : server.address;
  const mode = server.onlineMode ? 'in online mode' : 'in offline mode';
  const access = proxy ? `behind ${PROXY_NAMES[proxy]}` : mode;
  return {
    description: `on ${where}:${server.port}, for Minecraft ${listVersions()} ${access}`,
    server,
    maxPlayers,
    close: () => server.close(),
  };
}
