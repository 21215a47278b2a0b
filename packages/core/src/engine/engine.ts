import { check, InvalidArgumentError, type Cancel } from '@arenakit/base';
import { enableMapSet } from 'immer';
import * as z from 'zod/mini';
import type { OwnerFiles } from '../config/owner-files.js';
import type { Commands } from '../contracts/commands.js';
import { StorageError } from '../contracts/errors.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { Host } from '../contracts/host/host.js';
import type { Storage } from '../contracts/storage.js';
import type { EventName, Listener } from '../plugin-api/events.js';
import type { Feature } from '../plugin-api/feature.js';
import type { Minigame } from '../plugin-api/minigame.js';
import type { Plugin, TypesOf } from '../plugin-api/plugin.js';
import type { Round } from '../plugin-api/round.js';
import { Scope, type Priority } from '../plugin-api/scope.js';
import { EngineContext } from './engine-context.js';
import { createHostListener } from './host-listener.js';
import { RoundReplayAccess, type PlayName } from './round-replay-access.js';

export interface EngineOptions<P extends Plugin = Plugin> {
  readonly host: Host;
  /** The storage of this server alone. It holds arenas, signs, belongings and recovery data. */
  readonly storage: Storage;
  /**
   * The storage for plugins' own data, which several servers may share. The default is `storage`.
   */
  readonly sharedStorage?: Storage;
  /** Each plugin's `config.yml` and locales. Without them, the plugin's own values apply. */
  readonly ownerFiles?: OwnerFiles;
  /** The plugins to load. If one fails to load, the error is logged and the others still load. */
  readonly plugins?: readonly P[];
  /** The features that are installed for every plugin. */
  readonly features?: readonly Feature[];
  /**
   * The same seed and the same inputs produce the same events. The default is the time on the
   * host's clock.
   */
  readonly seed?: number | string;
  /** How many blocks all rollbacks together may handle in a tick. The default is 20,000. */
  readonly rollbackBudget?: number;
}

const port = (method: string, what: string): z.ZodMiniType =>
  z.custom((value) => method in Object(value), `expected ${what}`);

const optionsSchema = z.strictObject({
  host: port('attach', 'a Host'),
  storage: port('write', 'a Storage'),
  sharedStorage: z.optional(port('write', 'a Storage')),
  ownerFiles: z.optional(port('save', 'OwnerFiles')),
  plugins: z.optional(z.array(z.unknown())),
  features: z.optional(z.array(port('install', 'a Feature'))),
  seed: z.optional(z.union([z.number(), z.string()])),
  rollbackBudget: z.optional(z.int().check(z.positive())),
});

/**
 * Runs plugins on a host. `createEngine` returns one. The engine does not close the host or the
 * storage, so close them yourself after `stop`.
 *
 * @example
 * ```ts
 * engine.on('round:ended', ({ round, reason }) => {
 *   engine.minigame(round.plugin).log.info(`${round.id} ended: ${reason}`);
 * });
 *
 * await engine.registerPlugin(plugin);
 * await engine.reloadPlugin(plugin.name);
 * await engine.stop();
 * ```
 */
export class Engine<P extends Plugin = Plugin> {
  readonly #context: EngineContext;
  readonly #scope: Scope;
  readonly #detach: () => void;
  #stopping: Promise<void> | undefined;

  /** @internal */
  constructor(context: EngineContext) {
    this.#context = context;
    this.#scope = new Scope(context, context.channel);
    this.#detach = context.host.attach(createHostListener(context));
  }

  get seed(): number | string {
    return this.#context.seed;
  }

  /** The number of host ticks since the engine started. */
  get tick(): number {
    return this.#context.scheduler.now;
  }

  /** @internal How many of the engine's and the features' documents wait to be written. */
  get queuedWrites(): number {
    return this.#context.collections.queuedWrites;
  }

  /** The engine's commands, for a console to run. Players' commands come through the host. */
  get commands(): Commands {
    return this.#context.extensions.commands;
  }

  /**
   * The plugins that are running. It leaves out plugins that are still being set up, or are being
   * unloaded.
   */
  get minigames(): readonly Minigame[] {
    return this.#context.plugins.running.map(({ api }) => api);
  }

  /** Returns the `Minigame` of a plugin. Throws if no such plugin is loaded. */
  minigame<Name extends string>(name: Name): Minigame<TypesOf<P, Name>> {
    return this.#context.plugins.require(name).api as Minigame<TypesOf<P, Name>>;
  }

  /** Listens to an event of every plugin. */
  on<N extends EventName>(name: N, listener: Listener<GameTypes, N>, priority?: Priority): Cancel {
    return this.#scope.on(name, listener, priority);
  }

  /**
   * Calls `observer` for every event, before the event's listeners run. Use it for logs and
   * recordings.
   */
  observe(observer: (name: string, event: object) => unknown): Cancel {
    const { channel, serverChannel, log } = this.#context;
    const cancels = [channel.observe(observer, log), serverChannel.observe(observer, log)];
    return this.#scope.onClose(() => cancels.forEach((cancel) => cancel()));
  }

  /**
   * @internal Returns the access to a round that recording and replay need. Plugins must not have
   * it.
   */
  replayAccess(round: Round): RoundReplayAccess {
    return new RoundReplayAccess(this.#context.plugins.require(round.plugin), round);
  }

  /** @internal Moves the clock ahead for a replay, without running the ticks in between. */
  skipTo(tick: number): void {
    this.#context.scheduler.skipTo(tick);
  }

  /** @internal Returns the round in which a replay can repeat this play. */
  resumeRound(plugin: string, { arena, template, number }: PlayName): Round {
    return this.#context.plugins.require(plugin).rounds.resume(arena, template, number).api;
  }

  /**
   * Loads a plugin. Rejects if a dependency is missing, if the owner's files have errors, or if
   * `setup` fails.
   */
  registerPlugin<G extends GameTypes>(plugin: Plugin<G>): Promise<Minigame<G>> {
    return this.#context.plugins.load(plugin) as Promise<Minigame<G>>;
  }

  /**
   * Loads plugins in the order of their dependencies. If one fails, the error is logged and the
   * others still load.
   */
  registerPlugins(plugins: readonly Plugin[]): Promise<Minigame[]> {
    return this.#context.plugins.loadAll(plugins);
  }

  /**
   * Unloads a plugin and the plugins that need it. Their rounds end, and the players get their
   * belongings back. A long rollback continues without the plugin.
   */
  unregisterPlugin(name: string): Promise<void> {
    return this.#context.plugins.unload(name);
  }

  /**
   * Unloads a plugin and loads it again, together with the plugins that need it. If `next` is
   * passed, it replaces the plugin. If `next` fails to load, this rejects and the old version runs
   * again.
   */
  reloadPlugin(name: string, next?: Plugin): Promise<Minigame> {
    return this.#context.plugins.reload(name, next);
  }

  /**
   * Resolves when no join or write is running. It does not wait for a write that is waiting for a
   * retry.
   */
  settle(): Promise<void> {
    return this.#context.tasks.settle();
  }

  /** Ends every round, restores everything and saves. Rejects if something could not be saved. */
  stop(): Promise<void> {
    return (this.#stopping ??= Promise.resolve().then(() => this.#shutDown()));
  }

  async #shutDown(): Promise<void> {
    const { plugins, rollbacks, scheduler, features } = this.#context;
    rollbacks.restorer.removeBudget();
    await plugins.stop();
    let failed = await this.#finishWork();
    features.close();
    // A feature's clean-up may have changed its documents.
    if (scheduler.hasDeferred) failed = await this.#finishWork();
    this.#scope.close();
    this.#detach();
    if (failed.length > 0) {
      throw new StorageError(`The engine stopped, but could not ${failed.join('; nor ')}.`);
    }
  }

  /** Runs all remaining work without waiting for a tick. Returns the purposes of failed tasks. */
  async #finishWork(): Promise<string[]> {
    const { scheduler, tasks } = this.#context;
    let failed: string[];
    do {
      scheduler.runDeferred();
      failed = await tasks.finish();
    } while (scheduler.hasDeferred);
    return failed;
  }
}

/**
 * Starts an engine. It reads the stored data, finishes any recovery from a crash, and loads the
 * plugins.
 */
export async function createEngine<P extends Plugin>(
  options: EngineOptions<P>,
): Promise<Engine<P>> {
  check(optionsSchema, options, (fault) => new InvalidArgumentError(`createEngine: ${fault}.`));
  const { host, storage, sharedStorage = storage, plugins = [], features = [] } = options;
  const { seed = host.now(), rollbackBudget = 20_000, ownerFiles } = options;
  enableMapSet();
  const context = new EngineContext({
    host,
    storage,
    sharedStorage,
    seed,
    rollbackBudget,
    features,
    ownerFiles,
  });
  for (const feature of features) context.features.installOnEngine(feature);
  await context.collections.loaded();

  context.belongings.recover();
  context.rewards.recover();
  context.rollbacks.recover();
  const engine = new Engine<P>(context);
  for (const player of host.players) context.belongings.onConnect(player);
  // Run the first step of recovery now, so that a small arena is idle when its plugin loads.
  context.scheduler.runDeferred();
  await engine.settle();

  await engine.registerPlugins(plugins);
  return engine;
}
