import { check, formatLogEntry } from '@arenakit/base';
import {
  InvalidArgumentError,
  StaleHandleError,
  TICKS_PER_SECOND,
  type Engine,
  type EngineOptions,
  type LogEntry,
  type Minigame,
  type Plugin,
  type Storage,
  type TypesOf,
} from '@arenakit/core';
import { CHANGE_CAUSES } from '@arenakit/core/internal';
import { Client, createHeadlessHost, type HeadlessHost, type Profile } from '@arenakit/headless';
import { describeEvent, Recorder, type EventRecord, type RecordTo } from '@arenakit/replay';
import { createEngine } from '@arenakit/sdk';
import { MemoryStorage } from '@arenakit/storage';
import { setImmediate } from 'node:timers/promises';
import * as z from 'zod/mini';
import { Bot, type BotOptions } from '../bots/bot.js';
import { LoginRefusedError } from './login-refused-error.js';
import { TestPlayer } from './player.js';
import { CrashableStorage } from './crashable-storage.js';
import { TestWorld } from './world.js';

export interface TestServerOptions<P extends Plugin = Plugin> extends Omit<
  EngineOptions<P>,
  'host' | 'storage'
> {
  /** The storage for the engine, the worlds and the players. The default is in memory. */
  readonly storage?: Storage;
  /**
   * By default, a dead player respawns at the next tick. With false, they stay on the death screen
   * until `respawn()`.
   */
  readonly autoRespawn?: boolean;
  /**
   * With true, a test player falls whenever they have no floor, as a bot does. By default, they
   * fall only after knockback or a push.
   */
  readonly gravity?: boolean;
  /** Records rounds to files for `verifyReplay`. The files are complete when `stop` resolves. */
  readonly record?: RecordTo | undefined;
  /** Receives each log entry, as `server.logs` does. The default prints warnings and errors. */
  readonly log?: (entry: LogEntry) => void;
}

const LOG_ENTRIES_KEPT = 1000;

const durationSchema = z.strictObject({
  seconds: z.optional(z.number().check(z.gte(0))),
  ticks: z.optional(z.int().check(z.gte(0))),
});

function printProblems(entry: LogEntry): void {
  if (entry.level === 'warn' || entry.level === 'error') console.error(formatLogEntry(entry));
}

interface TestServerParts<P extends Plugin> {
  readonly options: TestServerOptions<P>;
  readonly storages: CrashableStorage;
  readonly host: HeadlessHost;
  readonly engine: Engine<P>;
  readonly logs: readonly LogEntry[];
  readonly recorder: Recorder | undefined;
}

/** Runs the real engine on the headless host, in virtual time. `createTestServer` makes one. */
export class TestServer<P extends Plugin = Plugin> {
  readonly engine: Engine<P>;
  readonly host: HeadlessHost;
  /** The latest 1,000 entries. */
  readonly logs: readonly LogEntry[];
  readonly #options: TestServerOptions<P>;
  readonly #storages: CrashableStorage;
  readonly #recorder: Recorder | undefined;
  #running = true;

  /** @internal */
  constructor({ options, storages, host, engine, logs, recorder }: TestServerParts<P>) {
    this.engine = engine;
    this.host = host;
    this.logs = logs;
    this.#options = options;
    this.#storages = storages;
    this.#recorder = recorder;
  }

  minigame<Name extends string>(name: Name): Minigame<TypesOf<P, Name>> {
    return this.engine.minigame(name);
  }

  /** Returns the world with this name. If there is none, it creates an empty one. */
  world(name: string): TestWorld {
    return new TestWorld(this.host.createWorld(name));
  }

  /**
   * Connects a player. A player who has connected before comes back as they left. Rejects with a
   * `LoginRefusedError` if a listener cancels `server:login`.
   */
  async connect(name: string, profile: Omit<Profile, 'name'> = {}): Promise<TestPlayer> {
    this.#assertRunning();
    const player = new TestPlayer(this.host, this.engine, { ...profile, name }, () =>
      this.#settle(),
    );
    const refusal = this.host.reviewLogin(player);
    if (refusal !== undefined) {
      await this.#settle();
      throw new LoginRefusedError(name, refusal);
    }
    this.host.connect(player);
    if (this.#options.gravity) player.physics.enableGravity();
    await this.#settle();
    return player;
  }

  /** Connects a bot, which joins this game and plays it by itself. */
  addBot(game: string, options: BotOptions): Bot {
    this.#assertRunning();
    return new Bot(this.host, this.engine, this.minigame(game).name, options);
  }

  /** Returns a list, and from now on adds every event to it. */
  recordEvents(): readonly EventRecord[] {
    const history: EventRecord[] = [];
    this.engine.observe((name, event) =>
      history.push(describeEvent(this.engine.tick, name, event)),
    );
    return history;
  }

  /**
   * Runs ticks. Each tick's writes are durable, and its promises settled, before the next begins.
   */
  async advance(by: { readonly seconds?: number; readonly ticks?: number }): Promise<void> {
    const fail = (fault: string): Error => new InvalidArgumentError(`advance: ${fault}.`);
    const { seconds = 0, ticks = 0 } = check(durationSchema, by, fail);
    this.#assertRunning();
    await this.#settle();
    for (let left = Math.round(seconds * TICKS_PER_SECOND) + ticks; left > 0; left--) {
      if (this.#options.autoRespawn !== false) {
        for (const player of this.host.players) if (player.dead) new Client(player).respawn();
      }
      this.host.tick();
      await this.#settle();
    }
  }

  async stop(): Promise<void> {
    if (!this.#running) return;
    this.#running = false;
    try {
      await this.engine.stop();
    } finally {
      for (const player of this.host.players) this.host.disconnect(player);
      await Promise.all([this.host.close(), this.#recorder?.close()]);
    }
  }

  /** Stops cleanly, and returns a new server on the same storage, with nobody connected. */
  async restart(): Promise<TestServer<P>> {
    await this.stop();
    return createTestServer(this.#options);
  }

  /**
   * Stops at once, as in a crash, and returns a new server on the same storage. Only the engine's
   * durable writes survive. Worlds and players stay as they are at this instant. With `rewind`,
   * they go back to the last save.
   */
  async crash({ rewind = false }: { readonly rewind?: boolean } = {}): Promise<TestServer<P>> {
    this.#assertRunning();
    this.#running = false;
    // If the host cannot save, the next server starts from its last save.
    if (!rewind) await this.host.close().catch(() => undefined);
    await this.#storages.crash();
    await this.#recorder?.close();
    return createTestServer(this.#options);
  }

  async #settle(): Promise<void> {
    do {
      await this.engine.settle();
      if (this.#storages.busy) await this.#storages.drain();
      // Wait one turn of the event loop, so that plugins' own promise chains can finish.
      await setImmediate();
    } while (this.#storages.busy);
  }

  #assertRunning(): void {
    if (this.#running) return;
    throw new StaleHandleError('This server has stopped. Use the one that restart or crash gave.');
  }
}

/**
 * Starts a server for a test. The default seed is 0, so a test repeats exactly.
 *
 * @example
 * ```ts
 * import spleef from 'arenakit/spleef';
 * import { createTestServer } from 'arenakit/testing';
 *
 * const server = await createTestServer({ plugins: [spleef] });
 * const ann = await server.connect('Ann');
 * await ann.command('/spleef join');
 * await server.advance({ seconds: 30 });
 * await server.stop();
 * ```
 */
export async function createTestServer<P extends Plugin>(
  given: TestServerOptions<P> = {},
): Promise<TestServer<P>> {
  const {
    storage = new MemoryStorage(),
    log = printProblems,
    autoRespawn,
    gravity,
    record,
    ...forEngine
  } = given;
  const storages = new CrashableStorage();
  const recorder = record && new Recorder(record);
  const connect = (backend: Storage): Storage => storages.wrap(recorder?.watch(backend) ?? backend);
  const own = connect(storage);
  const logs: LogEntry[] = [];
  const keepAndLog = (entry: LogEntry): void => {
    if (storages.crashed) return;
    if (logs.push(entry) > LOG_ENTRIES_KEPT) logs.shift();
    log(entry);
  };
  const host = await createHeadlessHost({ storage: own, log: keepAndLog });
  // A test can cause these changes with `world.change`. Nothing causes them on a real server.
  for (const cause of CHANGE_CAUSES) host.capabilities.add(`change:${cause}`);
  const engine = await createEngine({
    ...forEngine,
    seed: given.seed ?? 0,
    host,
    storage: own,
    sharedStorage: given.sharedStorage && connect(given.sharedStorage),
  });
  recorder?.attach(host, engine);
  await engine.settle();
  const options = { ...given, storage, autoRespawn, gravity };
  return new TestServer({ options, storages, host, engine, logs, recorder });
}
