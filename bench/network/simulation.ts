// A process full of simulated servers: simulation.ts REDIS_URL SERVERS ROUNDS_EACH. It tells its parent
// when they are up.
import { setTimeout as sleep } from 'node:timers/promises';
import { Publisher } from '../../dist/network/directory/publisher.js';
import { Link } from '../../dist/network/wire/link.js';
import { Station } from '../../dist/network/wire/station.js';

const SEATS = 8;
const CHANGES_A_SECOND = 5;

const [url = '', servers, roundsEach] = process.argv.slice(2);
const below = (limit: number): number => Math.floor(Math.random() * limit);

/** A real heartbeat, publisher and subscription, with made-up rounds. It reads only what is for it. */
async function simulate(name: string, rounds: number): Promise<void> {
  const link = await Link.open(url);
  const station = new Station(link, name, console, 1000);
  const publisher = new Publisher(station);
  const taken = new Map<string, number>();
  function fill(round: string, players: number): void {
    taken.set(round, players);
    const listed = Array.from({ length: players }, (_, index) => ({
      name: `Player${index}`,
      prefix: '',
      away: false,
    }));
    const seats = { taken: players, free: SEATS - players, started: false };
    const card = { game: 'game', round, arena: round, name: round, phase: 'waiting' } as const;
    publisher.touch('game', round, () => ({ ...card, players, limit: SEATS, listed, seats }));
  }

  const receive = link.onMessage;
  link.onMessage = (text) => text.includes('"reserve"') && receive(text);
  station.on('reserve', ({ id, round }, { run }) => {
    const players = taken.get(round) ?? SEATS;
    fill(round, Math.min(SEATS, players + 1));
    publisher.flush();
    void station.post(run, { type: 'reserved', id, answer: players < SEATS ? ['ticket'] : 'full' });
  });

  for (let index = 0; index < rounds; index++) fill(`map${index}`, below(SEATS + 1));
  // So that their heartbeats are spread over the second, as those of real servers are.
  await sleep(below(1000));
  await station.open({ name, host: '127.0.0.1', port: 1, shared: false, onlineMode: false });
  setInterval(() => fill(`map${below(rounds)}`, below(SEATS + 1)), 1000 / CHANGES_A_SECOND);
}

process.once('disconnect', () => process.exit());
const names = Array.from({ length: Number(servers) }, (_, index) => `s${index}`);
await Promise.all(names.map((name) => simulate(name, Number(roundsEach))));
process.send?.('ready');
