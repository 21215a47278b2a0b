import type { LogEntry, Minigame, Round, RoundConfig } from '@arenakit/core';
import {
  createHeadlessHost,
  type HeadlessHost,
  type HeadlessPlayer,
  type HeadlessWorld,
} from '@arenakit/headless';
import { createEngine } from '@arenakit/sdk';
import { MemoryStorage } from '@arenakit/storage';
import { expect, onTestFinished } from 'vitest';
import {
  connectMineflayer,
  openPacketClient,
  until,
  type MineflayerClient,
  type PacketClient,
} from '@arenakit/test-support/java-clients';
import type { JavaServer } from './java-server.js';
import { LIMITS, type Limits } from './limits.js';
import { readOptions, type ListenOptions } from './options.js';
import { startServer } from './server.js';

/** This is ten times as fast as a real server, so that waiting for a tick costs little. */
const TICK_MS = 5;

interface FixtureOptions extends ListenOptions {
  readonly limits?: Partial<Limits>;
  readonly sessionServer?: string;
  /** Runs before the server listens. */
  readonly prepare?: (host: HeadlessHost) => void;
}

/** A ticking host with a stone floor at y = 64, served on loopback until the test ends. */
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
  async bot(name: string, locale?: string): Promise<[MineflayerClient, HeadlessPlayer]> {
    const client = await connectMineflayer(this.server.port, name, { locale });
    return [client, this.host.getPlayer(name)!];
  }

  /** Connects a packet client that confirms teleports, and returns it with its player. */
  async packetClient(name: string): Promise<[PacketClient, HeadlessPlayer]> {
    const wire = openPacketClient(this.server.port, name);
    wire.client.on('position', ({ teleportId }) => wire.write('teleport_confirm', { teleportId }));
    await until(() => expect(wire.names).toContain('update_health'));
    await wire.settle();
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

  advance(ticks: number): Promise<void> {
    const { host } = this;
    const end = host.ticks + ticks;
    return new Promise((resolve) => {
      host.changes.on('tick', function check() {
        if (host.ticks < end) return;
        host.changes.off('tick', check);
        resolve();
      });
    });
  }
}

export async function startJavaFixture(options: FixtureOptions = {}): Promise<JavaFixture> {
  const log: LogEntry[] = [];
  const host = await createHeadlessHost({ log: (entry) => log.push(entry) });
  host.requireWorld('world').fill({ x: -16, y: 64, z: -16 }, { x: 15, y: 64, z: 15 }, 'stone');
  options.prepare?.(host);
  const server = await startServer(host, {
    ...readOptions({ port: 0, viewDistance: 2, ...options }),
    limits: { ...LIMITS, ...options.limits },
    // A test must never contact Mojang's server.
    sessionServer: options.sessionServer ?? '',
  });
  const timer = setInterval(() => host.tick(), TICK_MS);
  onTestFinished(async () => {
    clearInterval(timer);
    await server.close();
    expect(log.filter(({ level }) => level === 'error')).toEqual([]);
  });
  return new JavaFixture(host, server, log);
}
