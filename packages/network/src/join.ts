import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  StaleHandleError,
  type Feature,
  type FeatureContext,
} from '@arenakit/core';
import type { Context, Gateway } from './context.js';
import { createEvents, network } from './events.js';
import { NetworkNode } from './node.js';
import { Link } from './wire/link.js';
import { isServerName } from './wire/messages.js';
import { Station } from './wire/station.js';

export interface NetworkOptions {
  /** `redis://[[user]:password@]host[:port][/database]`. Each database is a network of its own. */
  readonly url: string;
  /** Unique among the live servers. Case is ignored. */
  readonly name: string;
  /** It runs no rounds, and sends its players to the servers that do. */
  readonly lobby?: boolean | undefined;
  /** The default is 1. A server that misses three is taken for dead. */
  readonly heartbeatSeconds?: number | undefined;
  /** How long a seat is kept for someone on their way. The default is 15. */
  readonly ticketSeconds?: number | undefined;
}

/** One server's place in a network. */
export interface Membership {
  readonly name: string;
  /** For `createEngine`, after the usual ones. They serve one engine. */
  readonly features: readonly Feature[];
  /** Makes the server known, once its plugins are loaded. Rejects if it does not fit in. */
  open(gateway: Gateway): Promise<void>;
  /** For `listen`. Uses a ticket up, or gives the reason to turn its bearer away. */
  readonly checkTicket: (who: { readonly id: string }, ticket: string) => string | undefined;
  /** Takes no new rounds. Resolves when the last has ended and the players have been sent on. */
  drain(): Promise<void>;
  close(): Promise<void>;
}

/** Connects to Redis. Rejects if ioredis is not installed, or Redis cannot be used. */
export async function joinNetwork(options: NetworkOptions): Promise<Membership> {
  const { url, lobby = false, heartbeatSeconds = 1, ticketSeconds = 15 } = options;
  if (!isServerName(options.name)) {
    throw new InvalidArgumentError(
      `A server's name has up to 63 letters, digits, dots, - or _, and begins with a letter or a digit, unlike ${show(options.name)}.`,
    );
  }
  const name = options.name.toLowerCase();
  const link = await Link.open(url);
  let node: NetworkNode | undefined;
  let opened: Gateway | undefined;

  // The engine is made before the server listens.
  const gateway: Context['gateway'] = {
    get maxPlayers() {
      return opened?.maxPlayers ?? Infinity;
    },
    isClient: (player) => opened?.isClient(player) ?? false,
    transfer: (player, to, ticket) => opened?.transfer(player, to, ticket),
  };
  function install(engine: FeatureContext): NetworkNode {
    if (node) throw new StaleHandleError("A network's features serve only one engine.");
    const station = new Station(link, name, engine.log, Math.round(heartbeatSeconds * 1000));
    if (lobby) station.role = 'lobby';
    return (node = new NetworkNode(engine, station, gateway, ticketSeconds * 1000));
  }
  function installed(): NetworkNode {
    if (node) return node;
    throw new StaleHandleError("Give the network's features to createEngine first.");
  }

  const features: Feature[] = [
    {
      name: network.name,
      shared: true,
      install(engine) {
        const own = install(engine);
        const eventsFor = createEvents(own.context.station, own.context.peers);
        return (mg) => {
          own.attach(mg);
          return eventsFor(mg);
        };
      },
    },
  ];

  return {
    name,
    features,
    async open(given) {
      const { engine, station } = installed().context;
      const { host, port, onlineMode } = (opened = given);
      const shared = engine.sharedStorage !== engine.storage;
      await station.open({ name, host, port, shared, onlineMode });
    },
    checkTicket: ({ id }, ticket) => installed().bookings.redeem(id, ticket),
    drain: () => installed().drain(),
    close: async () => (node ? node.close() : link.close()),
  };
}
