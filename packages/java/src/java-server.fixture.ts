import { setImmediate } from 'node:timers/promises';
import type { LogEntry, Minigame, Round, RoundConfig } from '@arenakit/core';
import {
  createHeadlessHost,
  type HeadlessHost,
  type HeadlessPlayer,
  type HeadlessWorld,
} from '@arenakit/headless';
import { createEngine } from '@arenakit/sdk';
import { MemoryStorage } from '@arenakit/storage';
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import {
  connectMineflayer,
  openPacketClient,
  until,
  type MineflayerClient,
  type MineflayerOptions,
  type PacketClient,
} from '@arenakit/test-support/java-clients';
import type { JavaServer } from './java-server.js';
import { LIMITS, type Limits } from './limits.js';
import { readOptions, type ListenOptions } from './options.js';
import { startServer } from './server.js';

/** This is ten times as fast as a real server, so that waiting for a tick costs little. */
const TICK_MS = 5;
/** The last batch is usually smaller than this. It can be full if the view changed on the way. */
const FULL_BATCH = 16;
/** After this many rounds of waiting without a new batch, no more chunks are on their way. */
const MAX_EMPTY_ROUNDS = 50;

interface FixtureOptions extends ListenOptions {
  readonly limits?: Partial<Limits>;
  /** Runs before the server listens. */
  readonly prepare?: (host: HeadlessHost) => void;
}

/** A ticking host with a stone floor at y = 64, served on loopback. */
export class JavaFixture {
  readonly host: HeadlessHost;
  readonly world: HeadlessWorld;
  readonly server: JavaServer;
  /** The host's log. The test fails if an error is still in the log at the end. */
  readonly log: LogEntry[];

  constructor(host: HeadlessHost, server: JavaServer, log: LogEntry[]) {
    this.host = host;
    this.world = host.requireWorld('world');
    this.server = server;
    this.log = log;
  }

  /** Connects a mineflayer client, and returns it with its player. */
  async bot(
    name: string,
    options?: MineflayerOptions,
  ): Promise<[MineflayerClient, HeadlessPlayer]> {
    const client = await connectMineflayer(this.server.port, name, options);
    await this.#waitForChunks(client);
    return [client, this.host.getPlayer(name)!];
  }

  /** Connects a packet client that confirms teleports, and returns it with its player. */
  async packetClient(
    name: string,
    { waitForChunks = true, version }: { waitForChunks?: boolean; version?: string } = {},
  ): Promise<[PacketClient, HeadlessPlayer]> {
    const wire = openPacketClient(this.server.port, name, { version });
    wire.client.on('position', ({ teleportId }) => wire.write('teleport_confirm', { teleportId }));
    await until(() => expect(wire.names).toContain('update_health'));
    await (waitForChunks ? this.#waitForChunks(wire) : wire.settle());
    return [wire, this.host.getPlayer(name)!];
  }

  /** Starts an engine with one arena, which reaches from x = 8 to x = 12. */
  async arena(config: Partial<RoundConfig> = {}): Promise<{ mg: Minigame; round: Round }> {
    const engine = await createEngine({ host: this.host, storage: new MemoryStorage(), seed: 1 });
    onTestFinished(() => engine.stop());
    const plugin = { name: 'Test', config: { minPlayers: 99, ...config }, setup: () => undefined };
    const mg = await engine.registerPlugin(plugin);
    const spawn = { world: 'world', x: 10.5, y: 65, z: 0.5 };
    mg.defineArena('pit', spawn, { x: 8, y: 60, z: -2 }, { x: 12, y: 70, z: 2 });
    return { mg, round: mg.createRound('pit') };
  }

  /** Runs ticks without waiting for the timer. Sockets and promises get a turn after each tick. */
  async advance(ticks: number): Promise<void> {
    const end = this.host.ticks + ticks;
    while (this.host.ticks < end) {
      this.host.tick();
      await setImmediate();
    }
  }

  /** Chunks are sent over several ticks. A late batch would mix with the packets under test. */
  async #waitForChunks(client: PacketClient): Promise<void> {
    const batches = () => client.all('chunk_batch_finished');
    const receivedLastBatch = (): boolean =>
      batches().some(({ batchSize }) => batchSize < FULL_BATCH);
    // Each round sends a packet, so waiting without a limit would get the client kicked.
    let emptyRounds = 0;
    while (!receivedLastBatch() && emptyRounds < MAX_EMPTY_ROUNDS && !client.client.ended) {
      const before = batches().length;
      await Promise.all([client.settle(), this.advance(4)]);
      emptyRounds = batches().length === before ? emptyRounds + 1 : 0;
    }
    await client.settle();
  }
}

async function start(options: FixtureOptions) {
  const log: LogEntry[] = [];
  const host = await createHeadlessHost({ log: (entry) => log.push(entry) });
  host.requireWorld('world').fill({ x: -16, y: 64, z: -16 }, { x: 15, y: 64, z: 15 }, 'stone');
  // Ticks follow the real time here. With regeneration, health would depend on the machine's speed.
  host.changes.on('tick', () => host.players.forEach(({ bodyState }) => (bodyState.foodTimer = 0)));
  options.prepare?.(host);
  const server = await startServer(host, {
    ...readOptions({ port: 0, viewDistance: 2, ...options }),
    limits: { ...LIMITS, ...options.limits },
    // A test must never contact Mojang's server.
    sessionServer: options.sessionServer ?? '',
  });
  const timer = setInterval(() => host.tick(), TICK_MS);
  const stop = (): Promise<void> => {
    clearInterval(timer);
    return server.close();
  };
  return { fixture: new JavaFixture(host, server, log), stop };
}

function expectNoErrors({ log }: JavaFixture): void {
  expect(log.splice(0).filter(({ level }) => level === 'error')).toEqual([]);
}

/** Starts a server that stops at the end of the current test. */
export async function startJavaFixture(options: FixtureOptions = {}): Promise<JavaFixture> {
  const { fixture, stop } = await start(options);
  onTestFinished(async () => {
    await stop();
    expectNoErrors(fixture);
  });
  return fixture;
}

/** Starts one server for all tests of the current `describe`. The returned function returns it. */
export function shareJavaFixture(): () => JavaFixture {
  let running: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    running = await start({});
  });
  afterEach(() => expectNoErrors(running.fixture));
  afterAll(async () => {
    await running.stop();
    expectNoErrors(running.fixture);
  });
  return () => running.fixture;
}
