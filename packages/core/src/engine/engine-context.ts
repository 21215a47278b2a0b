import { createLogger, messageOf, type Logger } from '@arenakit/base';
import { ARENA_FORMAT, type ArenaRecord } from '../arena/record.js';
import type { Host } from '../contracts/host/host.js';
import type { HostPlayer } from '../contracts/host/player.js';
import type { Storage } from '../contracts/storage.js';
import { Connections } from '../extensions/connections.js';
import { EngineExtensions } from '../extensions/engine-extensions.js';
import { FeatureRegistry } from '../extensions/feature-registry.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import { BackgroundTasks } from '../kernel/background-tasks.js';
import { CapabilityChecker } from '../kernel/capabilities.js';
import { Channel } from '../kernel/channel.js';
import type { DocumentCollection } from '../kernel/document-collection.js';
import { OpenCollections } from '../kernel/open-collections.js';
import { Scheduler } from '../kernel/scheduler.js';
import { Visibility } from '../kernel/visibility.js';
import { Worlds } from '../kernel/worlds.js';
import { Belongings } from '../recovery/belongings/belongings.js';
import { Rewards } from '../recovery/rewards/rewards.js';
import type { ArenaPlace } from '../recovery/rollback/arena-rollback.js';
import { Rollbacks } from '../recovery/rollback/rollbacks.js';
import { PlayerRegistry } from '../round/members/player-registry.js';
import type { RoundRuntime } from '../round/round-runtime.js';
import { PluginLoader, type LoaderSettings } from './plugin-loader.js';

interface EngineSettings extends LoaderSettings {
  readonly host: Host;
  readonly storage: Storage;
  readonly sharedStorage: Storage;
  readonly seed: number | string;
  readonly rollbackBudget: number;
}

/**
 * Builds the parts of one engine and connects them. No part imports this class. Each part declares
 * an interface with the few things that it needs.
 */
export class EngineContext {
  readonly host: Host;
  readonly storage: Storage;
  readonly sharedStorage: Storage;
  readonly seed: number | string;

  readonly log: Logger;
  readonly scheduler: Scheduler;
  readonly tasks: BackgroundTasks;
  readonly collections: OpenCollections;
  readonly worlds: Worlds;
  readonly capabilities: CapabilityChecker;
  readonly visibility: Visibility;
  /** Carries the events of every plugin. */
  readonly channel = new Channel();
  /** Carries the `server:*` events, which belong to no plugin. */
  readonly serverChannel = new Channel();

  readonly storedArenas: DocumentCollection<ArenaRecord>;
  readonly belongings: Belongings;
  readonly rewards: Rewards;
  readonly rollbacks: Rollbacks;

  readonly players: PlayerRegistry;
  readonly connections: Connections;
  readonly extensions: EngineExtensions;
  readonly interceptors: PlayerInterceptors;
  readonly features: FeatureRegistry;
  readonly plugins: PluginLoader;

  constructor({ host, storage, sharedStorage, seed, rollbackBudget, ...settings }: EngineSettings) {
    this.host = host;
    this.storage = storage;
    this.sharedStorage = sharedStorage;
    this.seed = seed;

    const log = createLogger('arenakit', (entry) => host.log(entry));
    const scheduler = new Scheduler((error) => log.error(messageOf(error), error));
    const tasks = new BackgroundTasks(scheduler, log);
    const collections = new OpenCollections({ storage, scheduler, tasks, log });
    this.log = log;
    this.scheduler = scheduler;
    this.tasks = tasks;
    this.collections = collections;
    this.worlds = new Worlds(host);
    this.capabilities = new CapabilityChecker(host);
    this.visibility = new Visibility(host);

    this.players = new PlayerRegistry(host, this.worlds);
    this.visibility.onVanishing((player) => {
      const member = this.players.members.get(player.id)?.api;
      const vanished = this.visibility.isVanished(player);
      if (member && member.vanished !== vanished) member.setVanished(vanished);
    });
    this.connections = new Connections(this, this.channel);
    this.extensions = new EngineExtensions(this.players, scheduler);
    this.interceptors = this.extensions.interceptors;

    const kernel = { host, log, scheduler, tasks, collections };
    this.storedArenas = collections.open(ARENA_FORMAT);
    this.rewards = new Rewards({
      ...kernel,
      isOutsideRounds: (player) =>
        !this.players.seats.has(player.id) && this.belongings.carriesOwnItems(player),
      askForRoom: (player, count) => this.#askForRoom(player, count),
    });
    this.belongings = new Belongings({
      ...kernel,
      rewards: this.rewards,
      onMoved: (player) => this.interceptors.moving(player),
    });
    this.rollbacks = new Rollbacks(
      {
        ...kernel,
        worlds: this.worlds,
        onBlocksRestored: (world, bounds) => this.extensions.blocksRestored(world, bounds),
        onSaved: (place, reopen) => this.#reopenThroughHooks(place, reopen),
        onIdle: (rollback) => this.plugins.find(rollback.place.plugin)?.rounds.arenaIdle(rollback),
      },
      rollbackBudget,
    );

    this.features = new FeatureRegistry(this);
    this.plugins = new PluginLoader(this, settings);
  }

  /** Returns the round that is using the arena with this tag. */
  roundWithTag(tag: string): RoundRuntime | undefined {
    const place = this.rollbacks.inUse(tag)?.place;
    return place && this.plugins.find(place.plugin)?.rounds.byId.get(place.arena);
  }

  /** Any running plugin can translate the SDK's message. Without one, it is sent in English. */
  #askForRoom(player: HostPlayer, count: number): void {
    const [plugin] = this.plugins.running;
    if (plugin) plugin.locale.send(player, 'arenakit.reward.waiting', { count });
    else player.sendMessage(`Make room in your inventory. Rewards waiting: ${count}`);
  }

  #reopenThroughHooks({ plugin, arena }: ArenaPlace, reopen: () => void): void {
    const hooks = this.plugins.find(plugin)?.rounds.byId.get(arena)?.hooks;
    if (hooks) hooks.restored(reopen);
    else reopen();
  }
}
