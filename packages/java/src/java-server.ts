import type { Block, Player } from '@arenakit/core';

/** Where a client is sent. */
export interface Destination {
  readonly host: string;
  readonly port: number;
}

/** What `listen` gives. */
export interface JavaServer {
  readonly port: number;
  readonly address: string;
  readonly onlineMode: boolean;
  /** @internal How long Minecraft has this player dig at a block: 0 at a touch, Infinity for never. */
  readonly digTicks: (block: Block, player: Player) => number;
  /** Whether a Minecraft client is playing them now, as opposed to a server-side bot. */
  isClient(player: Player): boolean;
  /**
   * Sends their client to another server, whose `checkTicket` gets the ticket of up to 5,120 bytes.
   * They disconnect at once. Nothing happens to someone who has no client.
   */
  transfer(player: Player, to: Destination, ticket?: string): void;
  /** Kicks every client and disconnects them from the host, which goes on running. */
  close(): Promise<void>;
}
