import type { FeatureContext, Minigame, Player } from '@arenakit/core';
import type { Peers } from './directory/peers.js';
import type { Publisher } from './directory/publisher.js';
import type { Showcase } from './directory/showcase.js';
import type { Address } from './wire/messages.js';
import type { Station } from './wire/station.js';

/** How clients reach this server, and how they leave it. */
export interface Gateway extends Pick<Address, 'host' | 'port'> {
  readonly onlineMode: boolean;
  /** How many clients it lets in. */
  readonly maxPlayers: number;
  /** False for someone who cannot be sent anywhere, such as a bot. */
  isClient(player: Player): boolean;
  /** They must have disconnected when this returns. */
  transfer(player: Player, to: Pick<Address, 'host' | 'port'>, ticket?: string): void;
}

/** What the parts of one server's network share. */
export interface Context {
  readonly engine: FeatureContext;
  readonly station: Station;
  readonly peers: Peers;
  readonly publisher: Publisher;
  readonly gateway: Pick<Gateway, 'maxPlayers' | 'isClient' | 'transfer'>;
  /** The loaded games, by id. */
  readonly games: ReadonlyMap<string, Showcase>;
  /** The ids of those who are about to leave, or have arrived and wait for their party. */
  readonly travelling: Set<string>;
}

/** For what every game has alike: the parties, and the SDK's messages. */
export function anyGame({ games }: Context): Minigame | undefined {
  const [first] = games.values();
  return first?.mg;
}
