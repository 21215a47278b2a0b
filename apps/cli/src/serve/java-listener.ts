import type { Logger } from '@arenakit/core';
import type { ServerSettings } from '@arenakit/files/internal';
import { listVersions } from '@arenakit/game-data';
import type { HeadlessHost } from '@arenakit/headless';
import { listen, type JavaServer, type TicketCheck } from '@arenakit/java';
import { isLoopback } from '@arenakit/java/internal';
import { isIPv6 } from 'node:net';
import { OFFLINE_WARNING } from './permission-commands.js';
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

interface ListenerParts {
  readonly granted: Permissions;
  readonly log: Logger;
  readonly checkTicket?: TicketCheck | undefined;
}

/** Returns whether Mojang or a proxy decides who may use a name. */
export function checksNames({ proxy, onlineMode, address }: ServerSettings): boolean {
  return proxy !== undefined || (onlineMode ?? !isLoopback(address));
}

export async function openJavaListener(
  host: HeadlessHost,
  settings: ServerSettings,
  { granted, log, checkTicket }: ListenerParts,
): Promise<JavaListener> {
  const { maxPlayers, onlineMode, proxy } = settings;
  // The settings that concern the listener have the same names as its options.
  const server = await listen(host, {
    ...settings,
    permissionsOf: (player) => granted.atLogin(player),
    checkTicket,
  });
  const isRisky = onlineMode === false || granted.hasOp;
  if (isRisky && !checksNames(settings)) log.warn(OFFLINE_WARNING);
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
