import { assertFunction, idOf, show, type Logger } from '@arenakit/base';
import { assertPlayable, versionOf, type ArenaRecord, type ArenaVersion } from '../arena/arena.js';
import { Copies } from '../arena/copies.js';
import { ArenaRegistry } from '../arena/registry.js';
import { ConfigFile } from '../config/config-file.js';
import {
  defaultConfig,
  overlaid,
  valueIn,
  type Config,
  type PluginConfig,
} from '../config/keys.js';
import { ConfigManager, type ConfigOwner } from '../config/manager.js';
import type { OwnerFiles } from '../config/owner-files.js';
import { Owner, type ReloadResult } from '../config/owner.js';
import { RoundExistsError, StaleHandleError } from '../errors.js';
import { Channel } from '../events/channel.js';
import { Scope, type Cancel, type ScopeOwner } from '../events/scope.js';
import { Locale } from '../messages/locale.js';
import type { Claim } from '../rollback/claim.js';
import { RoundRuntime } from '../round/runtime.js';
import type { StageRule } from '../round/stage-scopes.js';
import type { StageTable } from '../round/stage.js';
import { TICKS_PER_SECOND, type Scheduler, type Task } from '../time/scheduler.js';
import type { Feature } from './feature.js';
import { Minigame } from './minigame.js';
import type { PluginWatcher } from './plugin-control.js';
import type { CheckedPlugin, Plugin } from './plugin.js';
import type { Services } from './services.js';

const LONGEST_UNLOAD_SECONDS = 30;

/** One loaded plugin, as the engine sees it. The plugin sees its `api`. */
export class Game implements ScopeOwner, ConfigOwner {
  readonly services: Services;
  readonly plugin: Plugin;
  readonly name: string;
  readonly id: string;
  readonly log: Logger;
  readonly scheduler: Scheduler;
  readonly serverChannel: Channel;
  readonly channel: Channel;
  readonly scope: Scope;
  readonly stages: StageTable;
  readonly arenas: ArenaRegistry;
  readonly copies: Copies = new Copies(this);
  readonly api: Minigame;
  readonly config: ConfigManager = new ConfigManager('plugin', this);
  readonly owner: Owner;
  readonly configFile: ConfigFile = new ConfigFile(this);
  readonly locale: Locale = new Locale(this);
  readonly rounds = new Map<string, RoundRuntime>();
  readonly stageRules = new Set<StageRule>();
  readonly watchers: PluginWatcher[] = [];
  readonly features = new Map<string, unknown>();
  /** The tick from which its own repeats count. */
  readonly loadedAt: number;
  /** Rises when its config, its owner's or any of its rounds' changes. */
  configRevision = 0;
  readonly #defaults: Config;
  /** Kept here, so that a round made anew does not repeat its predecessor's randomness. */
  readonly #playsEnded = new Map<string, number>();
  /** While it is `ending` it can have no round, but all else of it works. */
  #life: 'loading' | 'running' | 'ending' | 'gone' = 'loading';
  #unloaded: Promise<void> | undefined;

  constructor(services: Services, checked: CheckedPlugin, files: OwnerFiles | undefined) {
    const { plugin, name, config, stages, outline } = checked;
    this.services = services;
    this.plugin = plugin;
    this.name = name;
    this.id = idOf(name);
    this.log = services.logger(name);
    this.scheduler = services.scheduler;
    this.loadedAt = services.scheduler.now;
    this.serverChannel = services.serverChannel;
    this.channel = new Channel(services.channel);
    this.scope = new Scope(this, this.channel);
    this.stages = stages;
    this.arenas = new ArenaRegistry(this);
    this.api = new Minigame(this);
    this.#defaults = defaultConfig(name);
    this.owner = new Owner(this, outline, files);
    this.config.set(config);
  }

  get title(): string {
    return this.name;
  }

  /** From the end of its `setup` until it begins to unload. */
  get running(): boolean {
    return this.#life === 'running';
  }

  inheritedConfig<K extends keyof Config>(key: K): Config[K] {
    return this.#defaults[key];
  }

  overriddenConfig<K extends keyof Config>(key: K, value: Config[K]): Config[K] {
    return overlaid(this.owner.layer.config, key, value);
  }

  configIn<K extends keyof Config>(arena: ArenaRecord, key: K): Config[K] {
    const owners = this.owner.layer.arenas.get(arena.template ?? arena.id);
    return valueIn(owners, key) ?? valueIn(arena.config, key) ?? this.config.get(key);
  }

  configChanged(values: PluginConfig): void {
    this.configRevision++;
    this.services.checkConfig(values, this.log);
    this.channel.emit('config:updated', {});
  }

  use(feature: Feature): unknown {
    this.assertLoaded();
    const attach = this.services.install(feature);
    if (!this.features.has(feature.name)) this.features.set(feature.name, attach(this.api));
    return this.features.get(feature.name);
  }

  createRound(arenaName: string): RoundRuntime {
    this.#assertActive();
    const version = this.arenas.require(arenaName);
    const { id } = version.arena;
    if (this.rounds.has(id)) {
      throw new RoundExistsError(
        `Arena ${show(id)} of ${this.name} already has a round. Fetch it with getRound.`,
      );
    }
    this.#assertUsable(version);
    return this.#openRound(version);
  }

  createCopy(arenaName: string): RoundRuntime {
    this.#assertActive();
    this.copies.assertSupported();
    const template = this.arenas.require(arenaName);
    this.#assertUsable(template);
    return this.#openRound(this.copies.copy(template));
  }

  /** For a replay: the round of an arena or a copy, at the play with this number. */
  resumeRound(id: string, template: string | undefined, play: number): RoundRuntime {
    this.#playsEnded.set(id, play - 1);
    const made = this.rounds.get(id);
    if (made && made.play.number !== play) made.nextPlay();
    if (made || template === undefined) return made ?? this.createRound(id);
    const { record } = this.arenas.require(template);
    const { name: world } = this.copies.open(id, this.services.world(record.world));
    const spawns = record.spawns.map((spawn) => Object.freeze({ ...spawn, world }));
    return this.#openRound(versionOf({ ...record, id, template, world, spawns }));
  }

  during(rule: StageRule): Cancel {
    this.assertLoaded();
    this.stages.get(rule.stage);
    assertFunction(rule.enter, `What runs during ${rule.stage}`);
    this.stageRules.add(rule);
    for (const { stages } of this.rounds.values()) stages.scopes.enter(stages.current);
    return () => {
      this.stageRules.delete(rule);
      for (const { stages } of this.rounds.values()) stages.scopes.close(rule);
    };
  }

  playNumber(arenaId: string): number {
    return (this.#playsEnded.get(arenaId) ?? 0) + 1;
  }

  countPlay(arenaId: string): void {
    this.#playsEnded.set(arenaId, this.playNumber(arenaId));
  }

  /** One of this plugin's arenas is idle again. */
  reopen({ site, records }: Claim): void {
    const round = this.rounds.get(site.arena);
    if (round && !round.lease.idle) return;
    round?.lease.renew();
    const arena = this.arenas.find(site.arena)?.arena;
    if (arena && records.length > 0) {
      this.channel.emit('arena:restored', { arena, round: round?.api });
    }
    round?.stages.reopen();
  }

  async finishLoading(): Promise<void> {
    for (const watcher of this.watchers) await watcher.starting?.();
    this.#assertActive();
    this.owner.checkArenas();
    this.#life = 'running';
  }

  async reloadFiles(): Promise<ReloadResult> {
    const result = await this.owner.reload();
    if (result.ok) for (const watcher of this.watchers) await watcher.filesReloaded?.();
    return result;
  }

  endRounds(reason: 'unload' | 'shutdown'): void {
    if (this.#life !== 'gone') this.#life = 'ending';
    for (const round of this.rounds.values()) round.destroy(reason);
  }

  unload(reason: 'unload' | 'shutdown'): Promise<void> {
    this.endRounds(reason);
    return (this.#unloaded ??= this.#letWatchersFinish().finally(() => {
      this.#life = 'gone';
      this.scope.close();
      this.copies.closeAll();
      this.services.games.delete(this.id);
    }));
  }

  assertLoaded(): void {
    if (this.#life === 'gone') this.#assertActive();
  }

  #assertUsable({ record }: ArenaVersion): void {
    this.services.world(record.world);
    assertPlayable(record);
    this.services.checkConfig(record.config, this.log);
  }

  #openRound(version: ArenaVersion): RoundRuntime {
    const round = new RoundRuntime(this, version);
    this.rounds.set(version.arena.id, round);
    round.stages.begin();
    return round;
  }

  #assertActive(): void {
    if (this.#life === 'loading' || this.#life === 'running') return;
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
    for (const watcher of [...this.watchers].reverse()) {
      await Promise.race([watcher.unloading?.(), overdue]);
    }
    limit?.cancel();
  }
}
