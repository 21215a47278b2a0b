// Runs many simulated servers in one process, and tells the parent when they have started. Usage:
// simulation.ts REDIS_URL SERVERS ROUNDS_EACH
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { RoundPublisher } from '#network/directory/round-publisher.js';
import { RedisConnection } from '#network/wire/redis-connection.js';
import { EVERYONE } from '#network/wire/redis-store.js';
import { MessageBus } from '#network/wire/message-bus.js';

const SEATS = 8;
const CHANGES_A_SECOND = 5;

const [url = '', servers, roundsEach] = process.argv.slice(2);
const randomBelow = (limit: number): number => Math.floor(Math.random() * limit);

/** Stops the benchmark, because its figures are useless if servers drop out of the network. */
function giveUp(why: unknown): never {
  console.error(String(why));
  process.exit(1);
}

/** Costs Redis as much as a real server's subscription, but costs this process almost nothing. */
function subscribeAndDiscard(channel: string): void {
  const { hostname, port, password } = new URL(url);
  const socket = connect(Number(port), hostname).on('error', giveUp).resume();
  socket.write(`AUTH "${decodeURIComponent(password)}"\r\nSUBSCRIBE ${channel}\r\n`);
}

/**
 * Simulates a server with a real heartbeat, publisher and subscription, and with made-up rounds. It
 * parses only the messages that are addressed to it.
 */
async function simulate(name: string, rounds: number): Promise<void> {
  const connection = await RedisConnection.open(url);
  const bus = new MessageBus(connection, name, { ...console, warn: giveUp }, 1000);
  const publisher = new RoundPublisher(bus);
  const taken = new Map<string, number>();
  function fill(round: string, players: number): void {
    taken.set(round, players);
    const listed = Array.from({ length: players }, (_, index) => ({
      name: `Player${index}`,
      prefix: '',
      away: false,
    }));
    const seats = { taken: players, free: SEATS - players, started: false };
    const status = { game: 'game', round, arena: round, name: round, phase: 'waiting' } as const;
    publisher.markChanged('game', round, () => ({
      ...status,
      players,
      limit: SEATS,
      listed,
      seats,
    }));
  }

  const listen = connection.listen.bind(connection);
  connection.listen = () => listen(bus.run);
  subscribeAndDiscard(connection.prefix + EVERYONE);
  bus.parser.parseHeartbeats = () => [];
  bus.on('reserve', ({ id, round }, { run }) => {
    const players = taken.get(round) ?? SEATS;
    fill(round, Math.min(SEATS, players + 1));
    publisher.flush();
    void bus.send(run, { type: 'reserved', id, answer: players < SEATS ? ['ticket'] : 'full' });
  });

  for (let index = 0; index < rounds; index++) fill(`map${index}`, randomBelow(SEATS + 1));
  await bus.open({ name, host: '127.0.0.1', port: 1, shared: false, onlineMode: false });
  setInterval(
    () => fill(`map${randomBelow(rounds)}`, randomBelow(SEATS + 1)),
    1000 / CHANGES_A_SECOND,
  );
}

process.once('disconnect', () => process.exit());
for (let index = 0; index < Number(servers); index++) {
  await simulate(`s${index}`, Number(roundsEach));
  // Spread the servers' heartbeats over the second, as on a real network.
  await sleep(1000 / Number(servers));
}
process.send?.('ready');
