import type { Logger } from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';
import { listen, MissingLibrariesError, type JavaServer, type TicketCheck } from '@arenakit/java';
import { isIPv6 } from 'node:net';
import type { Permissions } from './permissions.js';

export interface DoorOptions {
  readonly port: number;
  readonly address?: string;
  readonly maxPlayers: number;
  /** False only if it was turned off. Otherwise the address decides. */
  readonly onlineMode: boolean;
}

/** How Minecraft clients come in, if they can. */
export interface Door {
  /** Completes "Spleef ...". */
  readonly description: string;
  /** Absent if only bots can play. */
  readonly server?: JavaServer;
  /** How many clients it lets in. */
  readonly maxPlayers: number;
  close(): Promise<void>;
}

interface Doorman {
  readonly granted: Permissions;
  readonly log: Logger;
  readonly checkTicket?: TicketCheck | undefined;
}

export async function openDoor(
  host: HeadlessHost,
  { port, address, maxPlayers, onlineMode }: DoorOptions,
  { granted, log, checkTicket }: Doorman,
): Promise<Door> {
  try {
    const server = await listen(host, {
      port,
      address,
      onlineMode: onlineMode ? undefined : false,
      maxPlayers,
      permissionsOf: ({ name }) => granted.of(name),
      checkTicket,
    });
    if (!onlineMode)
      log.warn("Online mode is off: whoever can connect may take any name, even an op's.");
    const where = isIPv6(server.address) ? `[${server.address}]` : server.address;
    const mode = server.onlineMode ? 'online' : 'offline';
    return {
      description: `on ${where}:${server.port}, for Minecraft 1.21.4 in ${mode} mode`,
      server,
      maxPlayers,
      close: () => server.close(),
    };
  } catch (error) {
    if (!(error instanceof MissingLibrariesError)) throw error;
    console.log(error.message);
    return { description: 'for bots only', maxPlayers: 0, close: () => Promise.resolve() };
  }
}
