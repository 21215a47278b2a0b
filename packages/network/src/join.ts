import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  StaleHandleError,
  type Feature,
  type FeatureContext,
} from '@arenakit/core';
import type { NetworkContext, Gateway } from './context.js';
import { createEvents, network } from './events.js';
import { NetworkNode } from './node.js';
import type { StatsSource } from './travel/stats-forwarder.js';
import { RedisConnection } from './wire/redis-connection.js';
import { isServerName } from './wire/messages.js';
import { MessageBus } from './wire/message-bus.js';
import { SharedHash } from './wire/shared-hash.js';

export interface NetworkOptions {
  /** `redis://[[user]:password@]host[:port][/database]`. Each database is a network of its own. */
  readonly url: string;
  /** This server's name. No other live server may have it. Case is ignored. */
  readonly name: string;
  /** A lobby runs no rounds, and sends its players to the servers that do. */
  readonly lobby?: boolean | undefined;
  /** The time between heartbeats. The default is 1. A server that misses three counts as dead. */
  readonly heartbeatSeconds?: number | undefined;
  /** How long a seat stays reserved for a player who is on their way. The default is 15. */
  readonly ticketSeconds?: number | undefined;
  /** How long to wait for another server to answer a request. The default is 2. */
  readonly replySeconds?: number | undefined;
  /** Returns a game's stats. The changes to a visitor's stats are sent to their home server. */
  readonly statsOf: StatsSource;
}

export interface NetworkStatus {
  /** True if the last heartbeat succeeded. */
  readonly online: boolean;
  readonly draining: boolean;
  /** How many writes to Redis have failed since the start. */
  readonly failedWrites: number;
}

/** One server's membership of a network. */
export interface Membership {
  readonly name: string;
  /** Pass these to `createEngine`, after the default features. Only one engine can use them. */
  readonly features: readonly Feature[];
  /**
   * Announces this server to the others. Call it after the plugins have loaded. It rejects if the
   * name is taken, or if this server cannot work with a live one.
   */
  open(gateway: Gateway): Promise<void>;
  /**
   * Pass this to `listen`. It uses up a valid ticket, or returns the reason to refuse the client.
   */
  readonly checkTicket: (who: { readonly id: string }, ticket: string) => string | undefined;
  /** Opens a hash that all servers of the network share. It works before `open` too. */
  sharedHash(name: string): SharedHash;
  /** Sends a heartbeat at once, which also updates the list of the other servers. */
  refresh(): Promise<void>;
  /**
   * Stops taking new rounds. Resolves when the last round has ended and the players have been sent
   * to other servers. Rounds that still run after `maxSeconds` are ended.
   */
  drain(maxSeconds?: number): Promise<void>;
  readonly status: () => NetworkStatus;
  close(): Promise<void>;
}

/** Connects to Redis. Rejects if ioredis is not installed, or Redis cannot be used. */
export async function joinNetwork(options: NetworkOptions): Promise<Membership> {
  const {
    url,
    lobby = false,
    heartbeatSeconds = 1,
    ticketSeconds = 15,
    replySeconds = 2,
  } = options;
  if (!isServerName(options.name)) {
    throw new InvalidArgumentError(
      `A server's name has up to 63 letters, digits, dots, - or _, and begins with a letter or a digit, unlike ${show(options.name)}.`,
    );
  }
  const name = options.name.toLowerCase();
  const connection = await RedisConnection.open(url);
  let node: NetworkNode | undefined;
  let openGateway: Gateway | undefined;

  // The engine is created before the server listens, so the real gateway only arrives with `open`.
  const gateway: NetworkContext['gateway'] = {
    get maxPlayers() {
      return openGateway?.maxPlayers ?? Infinity;
    },
    get proxied() {
      return openGateway?.proxied ?? false;
    },
    isClient: (player) => openGateway?.isClient(player) ?? false,
    transfer: (player, to, ticket) => openGateway?.transfer(player, to, ticket),
  };
  function install(engine: FeatureContext): NetworkNode {
    if (node) throw new StaleHandleError("A network's features serve only one engine.");
    const heartbeatMs = Math.round(heartbeatSeconds * 1000);
    const bus = new MessageBus(connection, name, engine.log, heartbeatMs, lobby ? 'lobby' : 'game');
    node = new NetworkNode(engine, bus, {
      gateway,
      ticketMs: ticketSeconds * 1000,
      replyTimeoutMs: replySeconds * 1000,
      statsOf: options.statsOf,
    });
    return node;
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
        const installedNode = install(engine);
        const eventsFor = createEvents(installedNode.context.bus, installedNode.context.peers);
        return (mg) => {
          installedNode.attach(mg);
          return eventsFor(mg);
        };
      },
    },
  ];

  return {
    name,
    features,
    async open(realGateway) {
      const { engine, bus } = installed().context;
      const { host, port, onlineMode, proxied = false } = realGateway;
      openGateway = realGateway;
      const shared = engine.sharedStorage !== engine.storage;
      await bus.open({ name, host, port, shared, onlineMode, proxied });
    },
    checkTicket: ({ id }, ticket) => installed().reservations.redeem(id, ticket),
    sharedHash: (hash) => new SharedHash(connection, hash),
    refresh: () => installed().context.bus.refresh(),
    drain: (maxSeconds = Infinity) => installed().drain(maxSeconds),
    status() {
      const { online, draining } = installed().context.bus;
      return { online, draining, failedWrites: connection.failedWrites };
    },
    close: async () => (node ? node.close() : connection.close()),
  };
}
