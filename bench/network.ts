// Run with `npx tsx bench/network.ts [servers] [changes a second on each]`. It starts its own Redis.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { directory, type Logger, type Minigame } from '@arenakit/core';
import { queue } from '@arenakit/match';
import { joinNetwork } from '@arenakit/network';
import { defaultFeatures } from '@arenakit/sdk';
import { createTestServer } from '@arenakit/testing';
import { Publisher } from '../packages/network/src/directory/publisher.js';
import { startRedis } from '../packages/network/src/redis.fixture.js';
import { Link } from '../packages/network/src/wire/link.js';
import { Station } from '../packages/network/src/wire/station.js';

const [SERVERS = 100, CHANGES = 5] = process.argv.slice(2).map(Number);
const ROUNDS_EACH = 100;
const SEATS = 8;
const SECONDS = 10;
const JOINS_A_SECOND = 50;

/** A real heartbeat, publisher and subscription, with made-up rounds. It does not read what it hears. */
async function simulate(url: string, name: string): Promise<void> {
  const link = await Link.open(url);
  const station = new Station(link, name, console as Logger, 1000);
  const publisher = new Publisher(station);
  const taken = new Map<string, number>();
  function set(round: string, players: number): void {
    taken.set(round, players);
    const listed = Array.from({ length: players }, (_, i) => ({
      name: `Player${i}`,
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
    set(round, Math.min(SEATS, players + 1));
    publisher.flush();
    void station.post(run, { type: 'reserved', id, answer: players < SEATS ? ['ticket'] : 'full' });
  });
  const any = (count: number): number => Math.floor(Math.random() * count);
  for (let index = 0; index < ROUNDS_EACH; index++) set(`map${index}`, any(SEATS + 1));
  await station.open({ name, host: '127.0.0.1', port: 1, shared: false });
  await sleep(any(1000));
  setInterval(() => set(`map${any(ROUNDS_EACH)}`, any(SEATS + 1)), 1000 / CHANGES);
}

function percentiles(times: number[]): string {
  const sorted = times.sort((a, b) => a - b);
  const at = (share: number): string =>
    (sorted[Math.floor(sorted.length * share)] ?? NaN).toFixed(1);
  return `median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms (${sorted.length} joins)`;
}

/** A real lobby, among simulated servers that share another process. */
async function measure(): Promise<void> {
  const redis = await startRedis();
  const { url, ask } = redis.createNetwork();
  const others = fork(import.meta.filename, process.argv.slice(2), {
    env: { ...process.env, BENCH_REDIS: url },
  });
  process.once('exit', () => others.kill());
  await once(others, 'message');

  const node = await joinNetwork({ url, name: 'lobby', lobby: true });
  const features = [...defaultFeatures, ...node.features];
  const server = await createTestServer({ plugins: [{ name: 'Game', setup() {} }], features });
  const mg: Minigame = server.minigame('Game');
  const gateway = { isClient: () => true, transfer() {} };
  const opened = performance.now();
  await node.open({ host: '127.0.0.1', port: 1, gateway });
  while (mg.use(directory).list().length < SERVERS * ROUNDS_EACH) await sleep(20);
  console.log(`${SERVERS} servers, ${SERVERS * ROUNDS_EACH} rounds`);
  console.log(`Reading the directory  ${(performance.now() - opened).toFixed(0)} ms`);

  async function counters(): Promise<number[]> {
    const info = await ask((client) => client.info('everything'));
    const read = (name: string): number =>
      Number(new RegExp(`^${name}:(?:calls=)?([\\d.]+)`, 'm').exec(info)?.[1]);
    const { user, system } = process.cpuUsage();
    const cpu = read('used_cpu_sys') + read('used_cpu_user');
    const work = [
      read('cmdstat_exec'),
      read('total_commands_processed'),
      read('total_net_output_bytes'),
    ];
    return [performance.now() / 1000, ...work, cpu, (user + system) / 1e6];
  }
  async function report(title: string, work: () => Promise<unknown>): Promise<void> {
    const before = await counters();
    await work();
    const [seconds = 1, ...used] = (await counters()).map(
      (value, index) => value - (before[index] ?? 0),
    );
    const [updates = 0, commands = 0, bytes = 0, cpu = 0, own = 0] = used.map(
      (value) => value / seconds,
    );
    console.log(
      `${title.padEnd(22)} ${seconds.toFixed(0)} s: ${updates.toFixed(0)} updates/s, ${commands.toFixed(0)} commands/s, ${(bytes / 1e6).toFixed(1)} MB/s out; ` +
        `of a core, Redis ${(cpu * 100).toFixed(0)}% and the lobby ${(own * 100).toFixed(0)}%`,
    );
  }

  const player = await server.connect('Ann');
  const times = { queue: [] as number[], sign: [] as number[] };
  await report('Without joins', () => sleep(SECONDS * 500));
  await report('With joins', async () => {
    for (let index = 0; index < SECONDS * JOINS_A_SECOND; index++) {
      const [pause, start] = [sleep(1000 / JOINS_A_SECOND), performance.now()];
      const result = await mg
        .use(queue)
        .join(player, index % 2 ? `map${index % ROUNDS_EACH}` : undefined);
      if (result.ok && result.sent)
        times[index % 2 ? 'sign' : 'queue'].push(performance.now() - start);
      await pause;
    }
  });
  console.log(`Join by the queue      ${percentiles(times.queue)}`);
  console.log(`Join by a sign         ${percentiles(times.sign)}`);
  await node.close();
  others.kill();
  await redis.stop();
}

const { BENCH_REDIS } = process.env;
if (BENCH_REDIS) {
  await Promise.all(
    Array.from({ length: SERVERS }, (_, index) => simulate(BENCH_REDIS, `s${index}`)),
  );
  process.send?.('ready');
} else await measure();
