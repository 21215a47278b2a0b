import {
  directory,
  InvalidArgumentError,
  StaleHandleError,
  type Feature,
  type FeatureContext,
} from '@arenakit/core';
import { check, show } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import type { Gateway } from './context.js';
import { createEvents, network } from './events.js';
import { Member } from './member.js';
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

/** Where clients reach this server, and how they leave it. */
export interface Entrance {
  readonly host: string;
  readonly port: number;
  readonly gateway: Gateway;
}

/** One server's connection to its network. */
export interface NetworkNode {
  readonly name: string;
  /** For `createEngine`, after the usual ones. They serve one engine. */
  readonly features: readonly Feature[];
  /** Makes the server known, once its plugins are loaded. Rejects if its name is in use. */
  open(entrance: Entrance): Promise<void>;
  /** For `listen`. Uses a ticket up, or gives the reason to turn its bearer away. */
  readonly checkTicket: (who: { readonly id: string }, ticket: string) => string | undefined;
  /** Takes no new rounds. Resolves when the last has ended and the players have been sent on. */
  drain(): Promise<void>;
  close(): Promise<void>;
}

const seconds = z.optional(z.number().check(z.gte(0.01), z.lte(3600)));
const optionsSchema = z.strictObject({
  name: z.string(),
  lobby: z.optional(z.boolean()),
  heartbeatSeconds: seconds,
  ticketSeconds: seconds,
});

/** Connects to Redis. Rejects if ioredis is not installed, or Redis cannot be used. */
export async function joinNetwork({ url, ...options }: NetworkOptions): Promise<NetworkNode> {
  check(optionsSchema, options, (fault) => new InvalidArgumentError(`joinNetwork: ${fault}.`));
  const { lobby = false, heartbeatSeconds = 1, ticketSeconds = 15 } = options;
  if (!isServerName(options.name)) {
    throw new InvalidArgumentError(
      `A server's name has up to 63 letters, digits, dots, - or _, and begins with a letter or a digit, unlike ${show(options.name)}.`,
    );
  }
  const name = options.name.toLowerCase();
  const link = await Link.open(url);
  let member: Member | undefined;
  let entrance: Entrance | undefined;
  let draining: Promise<void> | undefined;

  const gateway: Gateway = {
    isClient: (player) => entrance?.gateway.isClient(player) ?? false,
    transfer: (player, to, ticket) => entrance?.gateway.transfer(player, to, ticket),
  };
  function install(engine: FeatureContext): Member {
    if (member) throw new StaleHandleError("A network's features serve only one engine.");
    const station = new Station(link, name, engine.log, Math.round(heartbeatSeconds * 1000));
    if (lobby) station.role = 'lobby';
    return (member = new Member(engine, station, gateway, ticketSeconds * 1000));
  }
  function installed(): Member {
    if (member) return member;
    throw new StaleHandleError("Give the network's features to createEngine first.");
  }

  const features: Feature[] = [
    {
      name: directory.name,
      install(engine) {
        const own = install(engine);
        return (mg) => own.directoryFor(mg);
      },
    },
    {
      name: network.name,
      install() {
        const own = installed();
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
      const { host, port } = (entrance = given);
      await station.open({ name, host, port, shared: engine.sharedStorage !== engine.storage });
    },
    checkTicket: ({ id }, ticket) => installed().bookings.redeem(id, ticket),
    drain: () => (draining ??= installed().drain()),
    async close() {
      member?.stop();
      await member?.context.station.close();
      link.close();
    },
  };
}
