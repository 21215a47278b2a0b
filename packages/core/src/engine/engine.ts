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
  /** This server's own: arenas, signs, belongings and recovery. */
  readonly storage: Storage;
  /** Plugins' own data, which several servers may share. The default is `storage`. */
  readonly sharedStorage?: Storage;
  /** Each plugin's `config.yml` and locales. Without them, the plugin's own values apply. */
  readonly ownerFiles?: OwnerFiles;
  /** One that fails to load is logged, and the rest go on. */
  readonly plugins?: readonly P[];
  /** Installed for every plugin. */
  readonly features?: readonly Feature[];
  /** The same seed and inputs give the same events. The default is the host's clock. */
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

/** Runs plugins on a host. Whoever opened the host and the storage closes them, after `stop`. */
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

  /** Host ticks since it started. */
  get tick(): number {
    return this.#context.scheduler.now;
  }

  /** For a console. Players' commands come through the host. */
  get commands(): Commands {
    return this.#context.extensions.commands;
  }

  /** Those that are running: none that is still being set up, or already being unloaded. */
  get minigames(): readonly Minigame[] {
    return this.#context.plugins.running.map(({ api }) => api);
  }

  /** Throws if no such plugin is loaded. */
  minigame<Name extends string>(name: Name): Minigame<TypesOf<P, Name>> {
    return this.#context.plugins.require(name).api as Minigame<TypesOf<P, Name>>;
  }

  /** Hears the events of every plugin. */
  on<N extends EventName>(name: N, listener: Listener<GameTypes, N>, priority?: Priority): Cancel {
    return this.#scope.on(name, listener, priority);
  }

  /** Hears every event of every name, before its listeners do. For logs and recordings. */
  observe(observer: (name: string, event: object) => unknown): Cancel {
    const { channel, serverChannel, log } = this.#context;
    const cancels = [channel.observe(observer, log), serverChannel.observe(observer, log)];
    return this.#scope.onClose(() => cancels.forEach((cancel) => cancel()));
  }

  /** @internal What recording and replaying need of a round, and plugins must not have. */
  replayAccess(round: Round): RoundReplayAccess {
    return new RoundReplayAccess(this.#context.plugins.require(round.plugin), round);
  }

  /** @internal For a replay. Moves the clock on without running the ticks in between. */
  skipTo(tick: number): void {
    this.#context.scheduler.skipTo(tick);
  }

  /** @internal For a replay. The round in which this play can take place again. */
  resumeRound(plugin: string, { arena, template, number }: PlayName): Round {
    return this.#context.plugins.require(plugin).rounds.resume(arena, template, number).api;
  }

  /** Rejects if a dependency is missing, its owner's files are faulty or its `setup` fails. */
  registerPlugin<G extends GameTypes>(plugin: Plugin<G>): Promise<Minigame<G>> {
    return this.#context.plugins.load(plugin) as Promise<Minigame<G>>;
  }

  /** In the order of their dependencies. One that fails is logged, and the rest go on. */
  registerPlugins(plugins: readonly Plugin[]): Promise<Minigame[]> {
    return this.#context.plugins.loadAll(plugins);
  }

  /**
   * Ends its rounds and sends their players home, as it does for the plugins that need it. A long
   * rollback goes on without the plugin.
   */
  unregisterPlugin(name: string): Promise<void> {
    return this.#context.plugins.unload(name);
  }

  /**
   * Unloads it and loads it again, or `next` in its place, along with the plugins that need it. If
   * `next` fails, this rejects and the old version runs again.
   */
  reloadPlugin(name: string, next?: Plugin): Promise<Minigame> {
    return this.#context.plugins.reload(name, next);
  }

  /** Resolves when no join or write is under way. A write that waits for a retry does not count. */
  settle(): Promise<void> {
    return this.#context.tasks.settle();
  }

  /** Ends every round, restores everything and saves. Rejects if something could not be saved. */
  stop(): Promise<void> {
    return (this.#stopping ??= Promise.resolve().then(() => this.#shutDown()));
  }

  async #shutDown(): Promise<void> {
    const { plugins, rollbacks, scheduler, tasks, features } = this.#context;
    rollbacks.restorer.liftBudget();
    await plugins.stop();
    let failed: string[];
    do {
      scheduler.runDeferred();
      failed = await tasks.finish();
    } while (scheduler.hasDeferred);
    features.close();
    this.#scope.close();
    this.#detach();
    if (failed.length > 0) {
      throw new StorageError(`The engine stopped, but could not ${failed.join('; nor ')}.`);
    }
  }
}

/** Reads what is stored, takes up what a crash left unfinished, and loads the plugins. */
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
  // The first slice of recovery, so that a small arena is idle by the time that its plugin loads.
  context.scheduler.runDeferred();
  await engine.settle();

  await engine.registerPlugins(plugins);
  return engine;
}
