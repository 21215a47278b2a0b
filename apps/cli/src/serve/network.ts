import { commands } from '@arenakit/commands';
import type { Feature, Minigame } from '@arenakit/core';
import { show } from '@arenakit/core/internal';
import type { Destination, JavaServer, TicketCheck } from '@arenakit/java';
import { joinNetwork, network, type NetworkNode } from '@arenakit/network';
import type { Lifetime } from './lifetime.js';

export interface NetworkFlags {
  readonly redis?: string;
  readonly name?: string;
  readonly lobby?: boolean;
  readonly publicAddress?: string;
  readonly address?: string;
}

/** This server's place in a network. */
export interface Membership {
  readonly features: readonly Feature[];
  readonly checkTicket: TicketCheck;
  /** Once clients can come in. `own` is the plugin that has the server's commands. */
  open(server: JavaServer | undefined, own: Minigame): Promise<void>;
}

type PublicAddress = Pick<Destination, 'host'> & Partial<Destination>;

/** `host`, `host:port`, or `[IPv6]:port`. */
function readAddress(text: string): PublicAddress {
  const [, bracketed, name, digits] =
    /^(?:\[([\da-f:.]+)\]|([\w.-]{1,253}))(?::(\d+))?$/i.exec(text) ?? [];
  const host = bracketed ?? name;
  const port = digits === undefined ? undefined : Number(digits);
  if (host !== undefined && port === undefined) return { host };
  if (host !== undefined && port && port <= 65_535) return { host, port };
  throw new Error(`--public-address is a host, host:port or [IPv6]:port, not ${show(text)}.`);
}

function addCommands(own: Minigame, drain: () => void): void {
  own.use(commands).addTopLevel('servers', {
    run({ reply }) {
      const { servers } = own.use(network);
      reply('arenakit.network.servers', { number: servers.length, names: servers.join(', ') });
    },
  });
  own.use(commands).addTopLevel('drain', {
    permission: 'stop',
    run({ player, reply }) {
      drain();
      if (player) reply('arenakit.network.draining');
    },
  });
}

function drainOnce(node: NetworkNode, own: Minigame, lifetime: Lifetime): () => void {
  let begun = false;
  return () => {
    if (begun) return;
    begun = true;
    own.log.info('Draining: this server takes no new rounds, and stops when its last one ends.');
    void node.drain().then(() => lifetime.requestStop());
  };
}

/** Connects to Redis, if the flags ask for that. */
export async function enterNetwork(
  flags: NetworkFlags,
  lifetime: Lifetime,
): Promise<Membership | undefined> {
  const { redis: url, name, lobby, publicAddress, address = '' } = flags;
  if (!url) {
    if (name === undefined && publicAddress === undefined && !lobby) return undefined;
    throw new Error('--name, --lobby and --public-address are for a network, and need --redis.');
  }
  if (name === undefined)
    throw new Error('--redis needs --name, which tells this server from the others.');
  const given = publicAddress === undefined ? undefined : readAddress(publicAddress);
  if (!given && /^[0.:]+$/.test(address)) {
    throw new Error(
      `No client can be sent to ${address}. Say where they reach this server with --public-address.`,
    );
  }
  const node = await joinNetwork({ url, name, lobby });
  lifetime.atStop(() => node.close());

  return {
    features: node.features,
    checkTicket: node.checkTicket,
    async open(server, own) {
      if (!server)
        throw new Error(
          'A network needs the Minecraft libraries, to send players between servers.',
        );
      const { host = server.address, port = server.port } = given ?? {};
      await node.open({ host, port, gateway: server });
      // Again, so that it leaves the network before its rounds end.
      lifetime.atStop(() => node.close());
      const drain = drainOnce(node, own, lifetime);
      addCommands(own, drain);
      lifetime.onTerminate = drain;
      own.log.info(
        `On the network as ${node.name}, which clients reach at ${host} on port ${port}.`,
      );
    },
  };
}
