import type { Block, Player } from '@arenakit/core';
import type { ProxyKind } from './options.js';

/** The server to which `transfer` sends a client. */
export interface Destination {
  readonly host: string;
  readonly port: number;
}

/**
 * A running server, as `listen` returns it.
 *
 * @example
 * ```ts
 * import { createHeadlessHost } from 'arenakit/headless';
 * import { listen } from 'arenakit/java';
 *
 * const host = await createHeadlessHost();
 * const server = await listen(host);
 *
 * // Later, send every client to another server, and stop this one.
 * for (const player of host.players) server.transfer(player, { host: 'localhost', port: 25566 });
 * await server.close();
 * ```
 */
export interface JavaServer {
  readonly port: number;
  readonly address: string;
  /** It is false behind a proxy, because the proxy checks the players' names. */
  readonly onlineMode: boolean;
  readonly proxy: ProxyKind | undefined;
  /** @internal Returns the ticks that a dig takes: 0 at the first touch, Infinity for never. */
  readonly digTicks: (block: Block, player: Player) => number;
  /** Returns whether a Minecraft client controls this player. It is false for a server-side bot. */
  isClient(player: Player): boolean;
  /**
   * Sends the player's client to another server, and disconnects the player at once. The other
   * server's `checkTicket` receives the ticket, which can have up to 5,120 bytes. Nothing happens
   * to a player who has no client.
   */
  transfer(player: Player, to: Destination, ticket?: string): void;
  /**
   * Asks the proxy to move the player to the server that has this name in the proxy's config. The
   * player stays connected until the proxy has reached that server, and stays here if it cannot.
   * Throws unless the server has the option `proxy`. Nothing happens to a player who has no client.
   */
  switchServer(player: Player, name: string): void;
  /**
   * Returns the IP address of a player's client. Behind a proxy, it is the address that the proxy
   * has forwarded. Returns undefined for a player who has no client.
   */
  addressOf(player: Player): string | undefined;
  /** Kicks every client and disconnects its player from the host. The host keeps running. */
  close(): Promise<void>;
}
