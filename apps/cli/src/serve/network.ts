import { show } from '@arenakit/base';
import { commands } from '@arenakit/commands';
import type { Minigame } from '@arenakit/core';
import type { ProxyKind } from '@arenakit/java';
import { records } from '@arenakit/match';
import { network } from '@arenakit/network';
import { joinNetwork, type Membership } from '@arenakit/network/internal';
import { drainOnce } from './drain.js';
import type { JavaListener } from './java-listener.js';
import type { Shutdown } from './shutdown.js';

export interface NetworkFlags {
  readonly redis?: string;
  readonly name?: string;
  readonly lobby?: boolean;
  readonly publicAddress?: string;
  readonly address?: string;
  readonly proxy?: ProxyKind;
  readonly drainSeconds: number;
}

export interface NetworkConnection extends Pick<
  Membership,
  'name' | 'features' | 'checkTicket' | 'sharedHash' | 'status'
> {
  /** Call this when clients can connect. `own` is the plugin that has the server's commands. */
  open(listener: JavaListener, own: Minigame): Promise<void>;
}

/** Parses `host`, `host:port` or `[IPv6]:port`. */
function readAddress(text: string): { host: string; port?: number } {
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

/** Connects to Redis, if the flags ask for that. */
export async function connectToNetwork(
  flags: NetworkFlags,
  shutdown: Shutdown,
): Promise<NetworkConnection | undefined> {
  const { redis: url, name, lobby, publicAddress, proxy, address = '' } = flags;
  if (!url) {
    if (name === undefined && publicAddress === undefined && !lobby) return undefined;
    throw new Error('--name, --lobby and --public-address are for a network, and need --redis.');
  }
  if (name === undefined) {
    throw new Error('--redis needs --name, which tells this server from the others.');
  }
  const given = publicAddress === undefined ? undefined : readAddress(publicAddress);
  const publicHost = given?.host ?? address;
  // A proxy finds a server by its name, so no address is needed behind one.
  if (!proxy && /^[0.:]+$/.test(publicHost)) {
    throw new Error(
      `No client can be sent to ${publicHost}. Say where they reach this server with --public-address.`,
    );
  }
  const membership = await joinNetwork({ url, name, lobby, statsOf: (mg) => mg.use(records) });
  shutdown.atStop(() => membership.close());

  return {
    ...membership,
    async open({ server, maxPlayers }, own) {
      const { host = server.address, port = server.port } = given ?? {};
      await membership.open({
        host,
        port,
        maxPlayers,
        onlineMode: server.onlineMode,
        proxied: proxy !== undefined,
        isClient: (player) => server.isClient(player),
        transfer: (player, to, ticket) =>
          proxy ? server.switchServer(player, to.name) : server.transfer(player, to, ticket),
      });
      // This is registered a second time, so that the server leaves the network before its rounds
      // end.
      shutdown.atStop(() => membership.close());
      const drain = drainOnce(membership, flags.drainSeconds, own.log, () =>
        shutdown.requestStop(),
      );
      addCommands(own, drain);
      shutdown.onTerminate = drain;
      const route = proxy
        ? "which must also be its name in the proxy's config"
        : `which clients reach at ${host} on port ${port}`;
      own.log.info(`On the network as ${membership.name}, ${route}.`);
    },
  };
}
