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
import { Client, createHeadlessHost, type HeadlessHost, type Profile } from '@arenakit/headless';
import { describeEvent, Recorder, type EventRecord, type RecordTo } from '@arenakit/replay';
import { createEngine } from '@arenakit/sdk';
import { MemoryStorage } from '@arenakit/storage';
import { setImmediate } from 'node:timers/promises';
import * as z from 'zod/mini';
import { Bot, type BotOptions } from '../bots/bot.js';
import { TestPlayer } from './player.js';
import { PowerSwitch } from './power-switch.js';
import { TestWorld } from './world.js';

export interface TestServerOptions<P extends Plugin = Plugin> extends Omit<
  EngineOptions<P>,
  'host' | 'storage'
> {
  /** For the engine, the worlds and the players. The default is in memory. */
  readonly storage?: Storage;
  /** False leaves the dead on the death screen until `respawn()`. By default they leave it in a tick. */
  readonly autoRespawn?: boolean;
  /** Writes rounds to files for `verifyReplay`. They are there when `stop` resolves. */
  readonly record?: RecordTo | undefined;
  /** Where the log goes, besides `server.logs`. The default prints warnings and errors. */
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

interface Parts<P extends Plugin> {
  readonly options: TestServerOptions<P>;
  readonly power: PowerSwitch;
  readonly host: HeadlessHost;
  readonly engine: Engine<P>;
  readonly logs: readonly LogEntry[];
  readonly recorder: Recorder | undefined;
}

/** The real engine on the headless host, in virtual time. */
export class TestServer<P extends Plugin = Plugin> {
  readonly engine: Engine<P>;
  readonly host: HeadlessHost;
  /** The latest 1,000 entries. */
  readonly logs: readonly LogEntry[];
  readonly #options: TestServerOptions<P>;
  readonly #power: PowerSwitch;
  readonly #recorder: Recorder | undefined;
  #running = true;

  /** @internal */
  constructor({ options, power, host, engine, logs, recorder }: Parts<P>) {
    this.engine = engine;
    this.host = host;
    this.logs = logs;
    this.#options = options;
    this.#power = power;
    this.#recorder = recorder;
  }

  minigame<Name extends string>(name: Name): Minigame<TypesOf<P, Name>> {
    return this.engine.minigame(name);
  }

  /** Creates it, empty, if it does not exist. */
  world(name: string): TestWorld {
    return new TestWorld(this.host.createWorld(name));
  }

  /** Someone who has been here before comes back as they left. */
  async connect(name: string, profile: Omit<Profile, 'name'> = {}): Promise<TestPlayer> {
    this.#assertRunning();
    const player = new TestPlayer(this.host, { ...profile, name }, () => this.#settle());
    this.host.connect(player);
    await this.#settle();
    return player;
  }

  /** Connects a player who joins this game and plays it by itself. */
  addBot(game: string, options: BotOptions): Bot {
    this.#assertRunning();
    return new Bot(this.host, this.engine, this.minigame(game).name, options);
  }

  /** Starts keeping a history of all events, in the list that it returns. */
  recordEvents(): readonly EventRecord[] {
    const history: EventRecord[] = [];
    this.engine.observe((name, event) =>
      history.push(describeEvent(this.engine.tick, name, event)),
    );
    return history;
  }

  /** Each tick's writes are durable, and its promises settled, before the next begins. */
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

  /** A clean stop, and then the next server, with nobody connected. */
  async restart(): Promise<TestServer<P>> {
    await this.stop();
    return createTestServer(this.#options);
  }

  /**
   * Stops dead, and gives the next server. Of the engine's writes only the durable ones survive.
   * Worlds and players stay as they are at this instant, or with `rewind` as they were last saved.
   */
  async crash({ rewind = false }: { readonly rewind?: boolean } = {}): Promise<TestServer<P>> {
    this.#assertRunning();
    this.#running = false;
    // A host that cannot save has nothing but its last save to come back to.
    if (!rewind) await this.host.close().catch(() => undefined);
    await this.#power.turnOff();
    await this.#recorder?.close();
    return createTestServer(this.#options);
  }

  async #settle(): Promise<void> {
    do {
      await this.engine.settle();
      if (this.#power.busy) await this.#power.drain();
      // A turn of the event loop, so that plugins' own promise chains run to their end.
      await setImmediate();
    } while (this.#power.busy);
  }

  #assertRunning(): void {
    if (this.#running) return;
    throw new StaleHandleError('This server has stopped. Use the one that restart or crash gave.');
  }
}

/** The seed is 0 unless given, so a test repeats exactly. */
export async function createTestServer<P extends Plugin>(
  given: TestServerOptions<P> = {},
): Promise<TestServer<P>> {
  const {
    storage = new MemoryStorage(),
    log = printProblems,
    autoRespawn,
    record,
    ...forEngine
  } = given;
  const power = new PowerSwitch();
  const recorder = record && new Recorder(record);
  const connect = (backend: Storage): Storage => power.guard(recorder?.watch(backend) ?? backend);
  const own = connect(storage);
  const logs: LogEntry[] = [];
  const keepAndLog = (entry: LogEntry): void => {
    if (!power.on) return;
    if (logs.push(entry) > LOG_ENTRIES_KEPT) logs.shift();
    log(entry);
  };
  const host = await createHeadlessHost({ storage: own, log: keepAndLog });
  const engine = await createEngine({
    ...forEngine,
    seed: given.seed ?? 0,
    host,
    storage: own,
    sharedStorage: given.sharedStorage && connect(given.sharedStorage),
  });
  recorder?.attach(host, engine);
  await engine.settle();
  const options = { ...given, storage, autoRespawn };
  return new TestServer({ options, power, host, engine, logs, recorder });
}
