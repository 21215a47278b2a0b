// Measures one real lobby among simulated servers. It starts its own Redis.
import { defaultFeatures, type Minigame, type Player } from 'arenakit';
import { directory } from 'arenakit/core';
import { queue, records } from 'arenakit/match';
import { createTestServer } from 'arenakit/testing';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { joinNetwork } from '#network/internal.js';
import { startRedis, type TestRedis } from '@arenakit/test-support/redis';
import type { Benchmark, Figure, Measurement } from '../benchmark.js';

const ROUNDS_EACH = 100;
const QUIET_SECONDS = 10;
const JOINS = 1000;
const JOINS_A_SECOND = 100;
const GIGABIT_BYTES = 125e6;

type Database = ReturnType<TestRedis['createNetwork']>;
/** Processor times are in seconds. `bytes` counts the bytes that Redis has sent. */
type Usage = Record<'seconds' | 'updates' | 'commands' | 'bytes' | 'redis' | 'lobby', number>;

async function usageSoFar({ ask }: Database): Promise<Usage> {
  const info = await ask((client) => client.info('everything'));
  const read = (name: string): number =>
    Number(new RegExp(`^${name}:(?:calls=)?([\\d.]+)`, 'm').exec(info)?.[1]);
  const { user, system } = process.cpuUsage();
  return {
    seconds: performance.now() / 1000,
    updates: read('cmdstat_exec'),
    commands: read('total_commands_processed'),
    bytes: read('total_net_output_bytes'),
    redis: read('used_cpu_sys') + read('used_cpu_user'),
    lobby: (user + system) / 1e6,
  };
}

async function usageOf(database: Database, work: () => Promise<unknown>): Promise<Usage> {
  const before = await usageSoFar(database);
  await work();
  const usage = await usageSoFar(database);
  for (const key of Object.keys(usage) as (keyof Usage)[]) usage[key] -= before[key];
  return usage;
}

/**
 * Joins one round at a time, by the queue and by a sign in turn. Each join is timed until its
 * transfer.
 */
async function join(mg: Minigame, player: Player, times: number[][]): Promise<void> {
  for (let index = 0; index < JOINS; index++) {
    const pause = sleep(1000 / JOINS_A_SECOND);
    const start = performance.now();
    const arena = index % 2 ? `map${(index >> 1) % ROUNDS_EACH}` : undefined;
    const result = await mg.use(queue).join(player, arena);
    if (result.ok && result.sent) times[index % 2]?.push(performance.now() - start);
    await pause;
  }
}

function latencies(method: string, times: number[]): Figure[] {
  const sorted = [...times].sort((a, b) => a - b);
  const at = (share: number): number => sorted[Math.floor(sorted.length * share)] ?? NaN;
  return [
    { label: `A join ${method}, median`, value: at(0.5), unit: 'ms' },
    { label: `A join ${method}, 99th percentile`, value: at(0.99), unit: 'ms' },
  ];
}

/**
 * Every server receives every message, so the work of Redis grows with the square of the servers.
 */
function loadFigures(servers: number, quiet: Usage, busy: Usage): Figure[] {
  const rate = (key: keyof Usage): number => quiet[key] / quiet.seconds;
  const serversAt = (share: number): number => servers / Math.sqrt(share);
  const perJoin = (busy.lobby - rate('lobby') * busy.seconds) / JOINS;
  const rows: [label: string, value: number, unit: string][] = [
    ['Rounds that change', rate('updates'), 'a second'],
    ['Redis commands', rate('commands'), 'a second'],
    ['Redis commands, with joins', busy.commands / busy.seconds, 'a second'],
    ['Those joins', JOINS / busy.seconds, 'a second'],
    ['Sent by Redis', rate('bytes') / 1e6, 'MB a second'],
    ["Redis's processor time", rate('redis') * 100, '% of a core'],
    ["The lobby's processor time", rate('lobby') * 100, '% of a core'],
    ["The lobby's processor time for a join", perJoin * 1000, 'ms'],
    [
      'Extrapolated: a gigabit link is full at',
      serversAt(rate('bytes') / GIGABIT_BYTES),
      'servers',
    ],
    ["Extrapolated: Redis's core is full at", serversAt(rate('redis')), 'servers'],
    ["Extrapolated: a lobby's core is full at", (1 - rate('lobby')) / perJoin, 'joins a second'],
  ];
  return rows.map(([label, value, unit]) => ({ label, value, unit }));
}

async function measureLobby(database: Database, servers: number): Promise<Measurement> {
  const membership = await joinNetwork({
    url: database.url,
    name: 'lobby',
    lobby: true,
    statsOf: (mg) => mg.use(records),
  });
  const features = [...defaultFeatures, ...membership.features];
  const server = await createTestServer({ plugins: [{ name: 'Game', setup() {} }], features });
  const mg: Minigame = server.minigame('Game');
  const player = await server.connect('Ann');
  const gateway = { host: '127.0.0.1', port: 1, onlineMode: false, maxPlayers: 100 };
  try {
    const opened = performance.now();
    await membership.open({ ...gateway, isClient: () => true, transfer() {} });
    while (mg.use(directory).list().length < servers * ROUNDS_EACH) {
      if (performance.now() - opened > 60_000) throw new Error('Some rounds never showed.');
      await sleep(20);
    }
    const reading = performance.now() - opened;

    const times: [byQueue: number[], bySign: number[]] = [[], []];
    const quiet = await usageOf(database, () => sleep(QUIET_SECONDS * 1000));
    const busy = await usageOf(database, () => join(mg, player, times));
    return {
      cost: { label: 'The lobby follows the changes', value: quiet.lobby * 1000, unit: 'ms' },
      work: quiet.updates,
      figures: [
        ...latencies('by the queue', times[0]),
        ...latencies('by a sign', times[1]),
        { label: 'Joins that got a seat', value: (times.flat().length / JOINS) * 100, unit: '%' },
        { label: 'Reading all rounds at the start', value: reading, unit: 'ms' },
        ...loadFigures(servers, quiet, busy),
      ],
    };
  } finally {
    await membership.close();
  }
}

export default {
  title: 'A network',
  size: 10_000,
  of: `rounds, ${ROUNDS_EACH} to a server`,
  async measure(size) {
    const servers = Math.ceil(size / ROUNDS_EACH);
    const redis = await startRedis();
    const database = redis.createNetwork();
    const settings = [database.url, servers, ROUNDS_EACH].map(String);
    const simulation = fork(new URL('network/simulation.ts', import.meta.url), settings);
    try {
      const failed = once(simulation, 'exit').then(() => {
        throw new Error('The simulated servers failed. This benchmark needs a quiet machine.');
      });
      const measured = once(simulation, 'message').then(() => measureLobby(database, servers));
      return await Promise.race([measured, failed]);
    } finally {
      simulation.kill();
      await redis.stop();
    }
  },
} satisfies Benchmark;
