import { createLogger, ExtensionList, idOf, type Logger } from '@arenakit/base';
import { ArenaCopies } from '../arena/copies.js';
import type { ArenaRecord } from '../arena/record.js';
import { ArenaRegistry } from '../arena/registry.js';
import { StoredTemplates } from '../arena/stored-templates.js';
import { ConfigLayers } from '../config/config-layers.js';
import type { ReloadResult } from '../config/owner-config.js';
import type { OwnerFiles } from '../config/owner-files.js';
import { StaleHandleError } from '../contracts/errors.js';
import type { Storage } from '../contracts/storage.js';
import type { FeatureRegistry } from '../extensions/feature-registry.js';
import { PluginExtensions } from '../extensions/plugin-extensions.js';
import { PluginFeatures } from '../extensions/plugin-features.js';
import type { CapabilityChecker } from '../kernel/capabilities.js';
import { Channel } from '../kernel/channel.js';
import type { DocumentCollection } from '../kernel/document-collection.js';
import { TICKS_PER_SECOND, type Scheduler, type Task } from '../kernel/scheduler.js';
import { Locale } from '../plugin-api/locale.js';
import { Minigame, type MinigameBackend } from '../plugin-api/minigame.js';
import type { PluginWatcher } from '../plugin-api/plugin-control.js';
import type { Plugin } from '../plugin-api/plugin.js';
import { Scope } from '../plugin-api/scope.js';
import type { Rewards } from '../recovery/rewards/rewards.js';
import { PluginRounds } from '../round/plugin-rounds.js';
import type { RoundPlugin } from '../round/round-context.js';
import type { RoundServer } from '../round/round-runtime.js';
import type { StageTable } from '../round/stages/stage-table.js';
import type { CheckedPlugin } from './check-plugin.js';

const LONGEST_UNLOAD_SECONDS = 30;

/** The parts of the engine from which a plugin is built. */
export interface PluginServer extends RoundServer {
  readonly channel: Channel;
  readonly serverChannel: Channel;
  readonly capabilities: CapabilityChecker;
  readonly storage: Storage;
  readonly storedArenas: DocumentCollection<ArenaRecord>;
  readonly rewards: Rewards;
  readonly features: FeatureRegistry;
}

interface PluginRuntimeOptions {
  readonly ownerFiles: OwnerFiles | undefined;
  /** Called when the plugin has finished unloading. */
  readonly onUnloaded: () => void;
}

/** Builds the parts of one loaded plugin, and tracks its life cycle. The plugin sees `api`. */
export class PluginRuntime implements MinigameBackend, RoundPlugin {
  readonly server: PluginServer;
  readonly definition: Plugin;
  readonly name: string;
  readonly id: string;
  readonly log: Logger;
  readonly scheduler: Scheduler;
  readonly serverChannel: Channel;
  readonly channel: Channel;
  readonly scope: Scope;
  readonly stages: StageTable;
  readonly config: ConfigLayers;
  readonly locale: Locale;
  readonly arenas: ArenaRegistry;
  readonly copies: ArenaCopies;
  readonly templates: StoredTemplates;
  readonly rounds: PluginRounds;
  readonly extensions: PluginExtensions;
  readonly features: PluginFeatures;
  readonly api: Minigame;
  readonly watchers = new ExtensionList<PluginWatcher>();
  /** The tick at which the plugin began to load. The plugin's own repeats count from this tick. */
  readonly loadedAt: number;
  readonly #onUnloaded: () => void;
  /** While the plugin is `ending`, it cannot have rounds, but everything else still works. */
  #status: 'loading' | 'running' | 'ending' | 'unloaded' = 'loading';
  #unloading: Promise<void> | undefined;

  constructor(server: PluginServer, checked: CheckedPlugin, options: PluginRuntimeOptions) {
    const { host, scheduler, worlds, rollbacks } = server;
    this.server = server;
    this.definition = checked.plugin;
    this.name = checked.name;
    this.id = idOf(checked.name);
    this.stages = checked.stages;
    this.#onUnloaded = options.onUnloaded;
    this.log = createLogger(this.name, (entry) => host.log(entry));
    this.scheduler = scheduler;
    this.loadedAt = scheduler.now;
    this.serverChannel = server.serverChannel;
    this.channel = new Channel(server.channel);
    this.scope = new Scope(this, this.channel);

    this.config = new ConfigLayers({
      outline: checked.outline,
      files: options.ownerFiles,
      log: this.log,
      channel: this.channel,
      tasks: server.tasks,
      capabilities: server.capabilities,
      assertLoaded: () => this.assertLoaded(),
      onUpdated: () => this.rounds.configChanged(),
      arenaIds: () => this.arenas.all.map(({ arena }) => arena.id),
    });
    this.locale = new Locale(this.config);
    this.rounds = new PluginRounds(this, server);
    const arenas = new ArenaRegistry({
      plugin: this,
      store: server.storedArenas,
      channel: this.channel,
      isCopy: (id) => this.rounds.byId.get(id)?.isCopy ?? false,
      onEdited: (version) => this.rounds.arenaEdited(version),
      onDeleted: (id) => {
        this.rounds.arenaDeleted(id);
        this.templates.arenaDeleted(id);
      },
    });
    this.arenas = arenas;
    this.copies = new ArenaCopies({
      pluginId: this.id,
      host,
      worlds,
      scheduler,
      rollbacks,
      arenas,
    });
    this.templates = new StoredTemplates({
      plugin: this,
      storage: server.storage,
      tasks: server.tasks,
      arenas,
      copies: this.copies,
      flushArena: (key) => server.storedArenas.flush([key]),
    });
    this.extensions = new PluginExtensions(this);
    this.features = new PluginFeatures(this, server.features);
    this.api = new Minigame(this);
    this.config.manager.set(checked.config);
  }

  /** True from the end of the plugin's `setup` until it begins to unload. */
  get running(): boolean {
    return this.#status === 'running';
  }

  async finishLoading(): Promise<void> {
    // A watcher may use another feature, which adds a watcher to the end of the list.
    for (let i = 0; i < this.watchers.all.length; i++) await this.watchers.all[i]?.starting?.();
    this.assertActive();
    this.config.owner.checkArenas();
    if (this.config.manager.get('scheduledEvents').length > 0 && !this.features.find('schedule')) {
      this.log.warn('scheduledEvents has no effect without the feature from arenakit/schedule.');
    }
    this.#status = 'running';
  }

  async reloadFiles(): Promise<ReloadResult> {
    const result = await this.config.owner.reload();
    if (result.ok) for (const watcher of this.watchers.all) await watcher.filesReloaded?.();
    return result;
  }

  endRounds(reason: 'unload' | 'shutdown'): void {
    if (this.#status !== 'unloaded') this.#status = 'ending';
    this.rounds.destroyAll(reason);
  }

  unload(reason: 'unload' | 'shutdown'): Promise<void> {
    this.endRounds(reason);
    return (this.#unloading ??= this.#letWatchersFinish().finally(() => {
      this.#status = 'unloaded';
      this.scope.close();
      this.features.release();
      this.copies.closeAll();
      this.#onUnloaded();
    }));
  }

  checkEvent(name: string): void {
    this.server.capabilities.checkEvent(name, this.log);
  }

  assertLoaded(): void {
    if (this.#status === 'unloaded') this.assertActive();
  }

  assertActive(): void {
    if (this.#status === 'loading' || this.#status === 'running') return;
    throw new StaleHandleError(`Plugin ${this.name} has been unloaded.`);
  }

  async #letWatchersFinish(): Promise<void> {
    let limit: Task | undefined;
    const overdue = new Promise<void>((resolve) => {
      limit = this.scheduler.after(LONGEST_UNLOAD_SECONDS * TICKS_PER_SECOND, () => {
        this.log.error(
          `It took over ${LONGEST_UNLOAD_SECONDS} seconds to stop, and is unloaded anyway.`,
        );
        resolve();
      });
    });
    for (const watcher of [...this.watchers.all].reverse()) {
      await Promise.race([watcher.unloading?.(), overdue]);
    }
    limit?.cancel();
  }
}
