import type { FeatureContext, Player } from '@arenakit/core';
import type { Peers } from './directory/peers.js';
import type { Publisher } from './directory/publisher.js';
import type { Showcase } from './directory/showcase.js';
import type { Station } from './wire/station.js';

/** How players reach other servers. `JavaServer` is one. */
export interface Gateway {
  /** False for someone who cannot be sent anywhere, such as a bot. */
  isClient(player: Player): boolean;
  /** They must have disconnected when this returns. */
  transfer(
    player: Player,
    to: { readonly host: string; readonly port: number },
    ticket?: string,
  ): void;
}

/** What the parts of one server's network share. */
export interface Context {
  readonly engine: FeatureContext;
  readonly station: Station;
  readonly peers: Peers;
  readonly publisher: Publisher;
  readonly gateway: Gateway;
  /** The loaded games, by id. */
  readonly games: ReadonlyMap<string, Showcase>;
  /** The ids of those who are about to leave, or have arrived and wait for their party. */
  readonly travelling: Set<string>;
}
