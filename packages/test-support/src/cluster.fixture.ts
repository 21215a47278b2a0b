import { defaultFeatures, type Minigame, type PluginConfig } from 'arenakit';
import { directory } from 'arenakit/core';
import { parties, records, stats } from 'arenakit/match';
import { network } from 'arenakit/network';
import { createTestServer, type TestPlayer } from 'arenakit/testing';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { joinNetwork, type NetworkOptions } from '@arenakit/network/internal';
import { redisServer, startRedis, type TestRedis } from './redis.fixture.js';

export const SIGN = { world: 'world', x: 0, y: 65, z: 3 };

/** Retries until the assertions hold. */
export const until = <T>(assertions: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(assertions, { timeout: 20_000, interval: 5 });

/** Starts one Redis for all the tests of a file. */
export function sharedRedis(): () => TestRedis {
  let redis: TestRedis;
  beforeAll(async () => void (redis = redisServer && (await startRedis())));
  afterAll(() => redis?.stop());
  return () => redis;
}

interface ServerOptions extends Partial<NetworkOptions> {
  readonly arenas?: readonly string[];
  readonly config?: PluginConfig;
  readonly gateway?: {
    readonly maxPlayers?: number;
    readonly onlineMode?: boolean;
    readonly proxied?: boolean;
  };
}

interface Trip {
  readonly name: string;
  readonly id: string;
  readonly to: string;
  readonly ticket: string | undefined;
  /** Behind a proxy, a player stays on the old server until this is called. */
  readonly leave?: () => void;
}

/**
 * Runs engines in this process, on a real Redis. They tick only when a test tells them to, and
 * their clients are simulated.
 */
export function cluster(redis: TestRedis, defaults: ServerOptions = {}) {
  const { url, ...database } = redis.createNetwork();
  const servers = new Map<string, Awaited<ReturnType<typeof start>>>();
  /** Transfers that no client has followed yet. */
  const trips: Trip[] = [];

  async function start(name: string, overrides: ServerOptions = {}) {
    const { arenas = ['Pit'], config, ...options } = { ...defaults, ...overrides };
    const statsOf = (mg: Minigame) => mg.use(records);
    const node = await joinNetwork({ url, name, statsOf, heartbeatSeconds: 0.3, ...options });
    onTestFinished(() => node.close());
    let gameStats;
    const plugin = {
      name: 'Game',
      config: { minPlayers: 99, maxPlayers: 4, preparationTime: 0, playingTime: 60, ...config },
      setup(mg: Minigame) {
        arenas.forEach((arena, i) => mg.defineArena(arena, { ...SIGN, x: 100 * (i + 1) }));
        gameStats = mg.use(stats).define({ kills: 'Kills' });
      },
    };
    const features = [...defaultFeatures, ...node.features];
    const server = await createTestServer({ plugins: [plugin], features, log() {} });
    onTestFinished(() => expect(server.logs.filter(({ level }) => level === 'error')).toEqual([]));
    await node.open({
      host: name,
      port: 25565,
      onlineMode: false,
      maxPlayers: 100,
      ...options.gateway,
      isClient: (player) => !player.name.startsWith('Bot'),
      transfer(player, { host }, ticket?: string) {
        const trip = { name: player.name, id: player.id, to: host };
        const leave = () => server.host.disconnect(player);
        if (options.gateway?.proxied) return void trips.push({ ...trip, ticket: undefined, leave });
        leave();
        trips.push({ ...trip, ticket });
      },
    });
    const mg: Minigame = server.minigame('Game');
    const started = {
      node,
      server,
      mg,
      gameStats,
      connect: (player: string) => server.connect(player),
      advance: (seconds: number) => server.advance({ seconds }),
      listed: () =>
        mg
          .use(directory)
          .list()
          .map(({ id }) => id)
          .sort(),
      entry: (id: string) => mg.use(directory).find(id),
      sign: () => server.world('world').getSign(SIGN),
      inRound: (arena = 'pit') => mg.getRound(arena)?.players.map((player) => player.name) ?? [],
      warnings: () => server.logs.filter(({ level }) => level === 'warn').map((log) => log.message),
      async party(...names: string[]) {
        const players: TestPlayer[] = [];
        for (const each of names) players.push(await server.connect(each));
        for (const guest of players.slice(1)) {
          mg.use(parties).invite(players[0], guest);
          mg.use(parties).accept(guest);
        }
        return players;
      },
    };
    servers.set(name, started);
    return started;
  }

  /** Starts several servers. Resolves when each server knows all the others and their rounds. */
  async function startAll(wanted: Record<string, ServerOptions>) {
    const all = await Promise.all(Object.entries(wanted).map((each) => start(...each)));
    // A server that started early would otherwise see the later ones only at its next heartbeat.
    await Promise.all(all.map(({ node }) => node.refresh()));
    const rounds = all.flatMap(({ listed, node }) =>
      listed().filter((id) => id.endsWith(`@${node.name}`)),
    );
    for (const { mg, listed } of all) {
      await until(() =>
        expect([mg.use(network).servers.length, listed()]).toEqual([all.length, rounds.sort()]),
      );
    }
    return Object.fromEntries(all.map((one) => [one.node.name, one]));
  }

  /** Waits for a player's transfer, and returns it without following it. */
  async function tripOf(name: string): Promise<Trip> {
    await until(() => expect(trips.map((trip) => trip.name)).toContain(name));
    return trips.splice(
      trips.findIndex((trip) => trip.name === name),
      1,
    )[0];
  }

  /** Follows a transfer as a client does: it shows the ticket, and then connects. */
  function land({ name, id, to, ticket, leave }: Trip): Promise<TestPlayer> {
    leave?.();
    const { node, connect } = servers.get(to);
    const refusal = ticket && node.checkTicket({ id }, ticket);
    return refusal ? Promise.reject(new Error(refusal)) : connect(name);
  }

  const follow = async (name: string) => land(await tripOf(name));
  return { url, ...database, start, startAll, trips, tripOf, land, follow };
}
