import type { Logger } from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';
import { listen, MissingLibrariesError, type JavaServer } from '@arenakit/java';
import { isIPv6 } from 'node:net';
import type { Permissions } from './permissions.js';

export interface DoorOptions {
  readonly port: number;
  readonly address?: string;
  /** False only if it was turned off. Otherwise the address decides. */
  readonly onlineMode: boolean;
}

/** How Minecraft clients come in, if they can. */
export interface Door {
  /** Completes "Spleef ...". */
  readonly description: string;
  readonly digTicks?: JavaServer['digTicks'];
  close(): Promise<void>;
}

export async function openDoor(
  host: HeadlessHost,
  { port, address, onlineMode }: DoorOptions,
  { granted, log }: { readonly granted: Permissions; readonly log: Logger },
): Promise<Door> {
  try {
    const server = await listen(host, {
      port,
      address,
      onlineMode: onlineMode ? undefined : false,
      permissionsOf: ({ name }) => granted.of(name),
    });
    if (!onlineMode)
      log.warn("Online mode is off: whoever can connect may take any name, even an op's.");
    const where = isIPv6(server.address) ? `[${server.address}]` : server.address;
    const mode = server.onlineMode ? 'online' : 'offline';
    return {
      description: `on ${where}:${server.port}, for Minecraft 1.21.4 in ${mode} mode`,
      digTicks: server.digTicks,
      close: () => server.close(),
    };
  } catch (error) {
    if (!(error instanceof MissingLibrariesError)) throw error;
    console.log(error.message);
    return { description: 'for bots only', close: () => Promise.resolve() };
  }
}
