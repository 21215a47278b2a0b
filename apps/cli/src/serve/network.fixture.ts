import mineflayer from 'mineflayer';
import { once } from 'node:events';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import {
  connectMineflayer,
  MineflayerClient,
  type PacketClient,
} from '@arenakit/test-support/java-clients';
import { arriveWith, transferOf } from '@arenakit/test-support/java-transfer';
import { redisServer, startRedis } from '@arenakit/test-support/redis';
import { mariadbd, startMariadb } from '@arenakit/test-support/mariadb';
import { serve, writeFile, type ServerProcess } from './process.fixture.js';

/** Signs for Spleef's pit on the servers b and c, and for the player with the most wins. */
export const SIGNS = {
  b: { x: 2, y: 65, z: -1 },
  c: { x: 2, y: 65, z: 1 },
  top: { x: 1, y: 65, z: -1 },
};
export const RACE = { arenas: 5, seats: 4 };

const SPLEEF = `
  import { stats } from 'arenakit/match';
  import spleef from 'arenakit/spleef';
  const signs = ${JSON.stringify(SIGNS)};
  const at = (name) => ({ world: 'world', ...signs[name] });
  export default {
    ...spleef,
    config: { ...spleef.config, preparationTime: 0 },
    setup(mg) {
      spleef.setup(mg);
      for (const server of ['b', 'c']) mg.lobby.addSign(at(server), { arena: 'pit@' + server });
      mg.use(stats).define().addSign(at('top'), { stat: 'wins', place: 1 });
    },
  };
`;

/** A game whose rounds never start. It logs each seat that is taken, and the outcome of each join. */
const racingGame = (name: string, z: number): string => `
  import { arg, commands } from 'arenakit';
  import { queue } from 'arenakit/match';
  export default {
    name: '${name}',
    config: { minPlayers: 99, maxPlayers: ${RACE.seats} },
    setup(mg) {
      const note = (kind, details) => mg.log.info(kind + ' ' + JSON.stringify(details));
      for (let i = 0; i < ${RACE.arenas}; i++) {
        mg.defineArena('r' + i, { world: 'world', x: 1000 * (i + 1), y: 65, z: ${z} });
      }
      mg.on('player:joined', ({ player, round }) =>
        note('seated', { name: player.name, players: round.players.length }),
      );
      async function join(player, wish) {
        const { round, sent } = await mg.use(queue).join(player, wish === 'any' ? undefined : wish);
        if (wish === 'any') mg.use(queue).leave(player);
        note('asked', { name: player.name, granted: Boolean(round ?? sent), sent });
      }
      mg.use(commands).add('ask', {
        args: { wishes: arg.rest() },
        run: ({ player, args }) => Promise.all(args.wishes.split(' ').map((wish) => join(player, wish))),
      });
      mg.use(commands).add('free', {
        run: () => note('free', mg.use(queue).listings.find(({ id }) => id === 'r0')?.freeSeats),
      });
    },
  };
`;

/**
 * Starts four `arenakit serve` processes and a Redis, for all the tests of a file. `a` is a lobby.
 * `c` and `d` share a database, if MariaDB is installed.
 */
export function sharedNetwork() {
  const closers: (() => unknown)[] = [];
  const atEnd = (close: () => unknown): void => void closers.unshift(close);
  const network = {} as Awaited<ReturnType<typeof start>>;

  async function start() {
    const redis = await startRedis();
    atEnd(redis.stop);
    const mariadb = mariadbd && (await startMariadb());
    atEnd(() => mariadb?.remove());
    const mysql = mariadb ? ['--mysql', (await mariadb.createDatabase()).url] : [];
    const { url, ...database } = redis.createNetwork();
    const games = [
      writeFile('spleef.mjs', SPLEEF, atEnd),
      writeFile('race.mjs', racingGame('Race', 0), atEnd),
      // One test keeps a seat reserved in this game, while the other tests use Race.
      writeFile('idle.mjs', racingGame('Idle', 1000), atEnd),
    ];
    const launch = (name: string, flags: string[] = []): Promise<ServerProcess> =>
      serve([...games, '--redis', url, '--console-port', '0', '--name', name, ...flags], { atEnd });
    const [a, b, c, d] = await Promise.all([
      launch('a', ['--lobby', '--max-players', '3']),
      launch('b'),
      launch('c', mysql),
      launch('d', mysql),
    ]);
    return { redis, ...database, a, b, c, d };
  }

  beforeAll(async () => void (redisServer && Object.assign(network, await start())), 180_000);
  afterAll(async () => {
    for (const close of closers) await close();
  });
  return network;
}

function disconnectAtEnd<Client extends PacketClient>(client: Client): Client {
  onTestFinished(() => client.disconnect());
  return client;
}

export const connect = async (server: ServerProcess, name: string): Promise<MineflayerClient> =>
  disconnectAtEnd(await connectMineflayer(server.port, name));

/** mineflayer does not follow a transfer by itself. */
export async function follow(old: MineflayerClient): Promise<MineflayerClient> {
  const { host, port, cookie } = await transferOf(old);
  const { username, version } = old.bot;
  const options = { host, port, username, version, viewDistance: 2, logErrors: false };
  const client = disconnectAtEnd(
    arriveWith(new MineflayerClient(mineflayer.createBot(options)), cookie),
  );
  await once(client.bot, 'spawn');
  return client;
}

/** Returns the details that Race and Idle have logged under this word. */
export function notes(kind: string, ...servers: ServerProcess[]) {
  const lines = new RegExp(`\\[(?:Race|Idle)\\] .*?${kind} (.*)\\n`, 'g');
  return servers.flatMap(({ output }) =>
    Array.from(output.matchAll(lines), ([, json]) => JSON.parse(json)),
  );
}
