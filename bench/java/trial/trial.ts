import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expectCount } from '../../instruments.js';
import { LightClient } from './client.js';
import { arenaName } from './field.js';
import type { MeterReading, Request, Setup } from './meter.js';
import { STEPS_PER_SECOND, Walk } from './walk.js';

const TIMEOUT_MS = 90_000;
const WARM_UP_SECONDS = 6;
/** How far a seen position may be from the true one, in blocks. One step is 0.2 blocks. */
const TOLERANCE = 0.01;

export interface Trial extends Omit<Setup, 'folder'> {
  readonly server: 'arenakit' | 'squid';
  /** Whether the clients turn and dig, as well as walk. */
  readonly playing: boolean;
  readonly seconds: number;
}

export interface Outcome extends MeterReading {
  /** The number of steps, each counted once for every client that should see it. */
  readonly movesDue: number;
  /** This is less than `movesDue` if the server merged two steps that arrived within one tick. */
  readonly movesSeen: number;
}

type Pair = readonly [watcher: LightClient, walker: LightClient];

async function answerOf<T>(server: ChildProcess): Promise<T> {
  const answered = new AbortController();
  const { signal } = answered;
  const fail = (why: string) => (): never => {
    throw new Error(`The server ${why}.`);
  };
  const [message] = await Promise.race([
    once(server, 'message', { signal }),
    once(server, 'exit', { signal }).then(fail('has exited')),
    setTimeout(TIMEOUT_MS, undefined, { signal }).then(fail('is not running a full game')),
  ]).finally(() => answered.abort());
  return message as T;
}

function ask(server: ChildProcess, request: Request): Promise<MeterReading> {
  server.send(request);
  return answerOf(server);
}

async function until(what: string, clients: LightClient[], isDone: () => boolean): Promise<void> {
  const deadline = performance.now() + TIMEOUT_MS;
  for (;;) {
    const gone = clients.find(({ connected }) => !connected);
    if (gone) throw new Error(`The server dropped ${gone.name}.`);
    if (isDone()) return;
    if (performance.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    await setTimeout(5);
  }
}

function seesCorrectPosition([watcher, { entityId, position }]: Pair): boolean {
  const { x = NaN, y = NaN, z = NaN } = watcher.seen.get(entityId) ?? {};
  return Math.hypot(x - position.x, y - position.y, z - position.z) < TOLERANCE;
}

const movesSeenBy = ([watcher, { entityId }]: Pair): number =>
  watcher.seen.get(entityId)?.moves ?? 0;

/** Logs the clients in and adds them to `clients`. Returns the pairs that should see each other. */
async function logIn(port: number, trial: Trial, clients: LightClient[]): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (let group = 0; group < trial.groups; group++) {
    // One at a time, since flying-squid does not show players who log in together to each other.
    for (let i = 0; i < trial.players; i++) {
      const client = new LightClient(port, `P${group}_${i}`, trial.viewDistance);
      clients.push(client);
      await until(`${client.name} has spawned`, clients, () => client.spawned);
    }
    const members = clients.slice(-trial.players);
    for (const one of members) {
      if (trial.server === 'arenakit') one.command(`spleef join ${arenaName(group)}`);
      for (const other of members) if (other !== one) pairs.push([one, other]);
    }
  }
  return pairs;
}

async function drive(server: ChildProcess, trial: Trial, clients: LightClient[]): Promise<Outcome> {
  const pairs = await logIn(await answerOf(server), trial, clients);
  const settle = (): Promise<void> =>
    until('all see the others where they are', clients, () => pairs.every(seesCorrectPosition));
  await ask(server, 'collect');
  await settle();
  const walk = new Walk(clients, trial);
  await walk.continueFor(WARM_UP_SECONDS);
  await settle();

  for (const { seen } of clients) for (const other of seen.values()) other.moves = 0;
  await ask(server, 'read');
  const dug = await walk.continueFor(trial.seconds);
  // A server that has fallen behind is still measured while it catches up.
  await settle();
  const reading = await ask(server, 'read');

  expectCount('broken blocks', reading.blocksBroken, dug);
  const movesSeen = pairs.reduce((sum, pair) => sum + movesSeenBy(pair), 0);
  return { ...reading, movesDue: trial.seconds * STEPS_PER_SECOND * pairs.length, movesSeen };
}

/** Starts a server in its own process, and measures it while clients in this process walk on it. */
export async function runTrial(trial: Trial): Promise<Outcome> {
  const folder = await mkdtemp(join(tmpdir(), 'arenakit-bench-'));
  const setup: Setup = { ...trial, folder };
  const server = fork(
    new URL(`./${trial.server}-server.ts`, import.meta.url),
    [JSON.stringify(setup)],
    {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    },
  );
  const exited = once(server, 'exit');
  const clients: LightClient[] = [];
  try {
    return await drive(server, trial, clients);
  } finally {
    if (server.connected) server.disconnect();
    await exited;
    for (const client of clients) client.close();
    await rm(folder, { recursive: true, force: true });
  }
}
