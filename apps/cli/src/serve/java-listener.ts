import type { Logger } from '@arenakit/core';
import { listVersions } from '@arenakit/game-data';
import type { HeadlessHost } from '@arenakit/headless';
import { listen, type JavaServer, type ProxyKind, type TicketCheck } from '@arenakit/java';
import { isIPv6 } from 'node:net';
import type { Permissions } from './permissions.js';

const PROXY_NAMES = { velocity: 'Velocity', bungeecord: 'BungeeCord' };

export interface JavaListenerOptions {
  readonly port: number;
  readonly address?: string;
  readonly maxPlayers: number;
  /** False only with `--no-online-mode`. Otherwise the address decides the mode. */
  readonly onlineMode: boolean;
  readonly proxy?: ProxyKind;
}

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
  { port, address, maxPlayers, onlineMode, proxy }: JavaListenerOptions,
  { granted, log, checkTicket }: LoginRules,
): Promise<JavaListener> {
  const server = await listen(host, {
    port,
    address,
    onlineMode: onlineMode ? undefined : false,
    maxPlayers,
    permissionsOf: ({ name }) => granted.of(name),
    checkTicket,
    proxy,
  });
  if (!onlineMode && !proxy)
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
