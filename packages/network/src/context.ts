import type { FeatureContext, Minigame, Player } from '@arenakit/core';
import type { Peers } from './directory/peers.js';
import type { RoundPublisher } from './directory/round-publisher.js';
import type { LocalListings } from './directory/local-listings.js';
import type { Address } from './wire/messages.js';
import type { MessageBus } from './wire/message-bus.js';

/** Describes how clients reach this server, and sends them to other servers. */
export interface Gateway extends Pick<Address, 'host' | 'port'> {
  readonly onlineMode: boolean;
  /** True if a proxy moves the players between the servers. No ticket travels with them then. */
  readonly proxied?: boolean;
  /** The number of clients that this server lets in. */
  readonly maxPlayers: number;
  /** Returns false for a player who cannot be sent to another server, such as a bot. */
  isClient(player: Player): boolean;
  /**
   * Sends a player to another server. Unless a proxy moves the player, the player must be
   * disconnected when this returns.
   */
  transfer(player: Player, to: Pick<Address, 'name' | 'host' | 'port'>, ticket?: string): void;
}

/** The objects that the parts of one server's network code share. */
export interface NetworkContext {
  readonly engine: FeatureContext;
  readonly bus: MessageBus;
  readonly peers: Peers;
  readonly publisher: RoundPublisher;
  readonly gateway: Pick<Gateway, 'maxPlayers' | 'proxied' | 'isClient' | 'transfer'>;
  /** The loaded games, by id. */
  readonly games: ReadonlyMap<string, LocalListings>;
  /**
   * The ids of the players who are about to leave, or who have arrived and wait for their party.
   */
  readonly travelling: Set<string>;
  /** How long to wait for another server to answer a request. */
  readonly replyTimeoutMs: number;
}

/**
 * Returns any loaded game. Use it for things that all games share: parties and the SDK's messages.
 */
export function firstGame({ games }: NetworkContext): Minigame | undefined {
  const [first] = games.values();
  return first?.mg;
}
