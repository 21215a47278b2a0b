import { SeededRandom, show, type Cancel, type Random } from '@arenakit/base';
import type { ArenaVersion } from '../arena/record.js';
import { ConfigManager, type ConfigOwner } from '../config/manager.js';
import type { Arena } from '../contracts/arena.js';
import type { Config, PluginConfig, RoundConfig } from '../contracts/config-keys.js';
import { StaleHandleError } from '../contracts/errors.js';
import type { Host } from '../contracts/host/host.js';
import type { Player } from '../contracts/host/player.js';
import { Stage } from '../contracts/stage.js';
import type { ArenaWorld } from '../contracts/world/world.js';
import type { BackgroundTasks } from '../kernel/background-tasks.js';
import type { CapabilityChecker } from '../kernel/capabilities.js';
import { Channel } from '../kernel/channel.js';
import type { Scheduler } from '../kernel/scheduler.js';
import type { Visibility } from '../kernel/visibility.js';
import type { Worlds } from '../kernel/worlds.js';
import type { AfterEvent, BeforeEvent, Details, EndReason } from '../plugin-api/events.js';
import type { GroupJoinResult, JoinOptions, JoinResult } from '../plugin-api/join.js';
import type { ReplayHooks, RoundCall } from '../plugin-api/replay-hooks.js';
import { Round, type RoundBackend } from '../plugin-api/round.js';
import { Scope } from '../plugin-api/scope.js';
import type { StageRule } from '../plugin-api/stage-definition.js';
import { initialState } from '../plugin-api/state.js';
import type { Belongings } from '../recovery/belongings/belongings.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import { ArenaUse } from './arena-use.js';
import { isJoinable, join, joinAlone } from './join.js';
import type { PlayerRegistry } from './members/player-registry.js';
import { Roster } from './members/roster.js';
import type { PlayCounter } from './play-counter.js';
import { ReplayHookChain } from './replay-hooks.js';
import type { PlayerNotifier, RoundContext, RoundPlugin } from './round-context.js';
import { RoundWorld } from './round-world.js';
import { Spawns } from './spawns.js';
import { StageMachine } from './stages/stage-machine.js';

/** The parts of the engine that the rounds of all plugins share. */
export interface RoundServer {
  readonly capabilities: CapabilityChecker;
  readonly host: Host;
  readonly seed: number | string;
  readonly scheduler: Scheduler;
  readonly tasks: BackgroundTasks;
  readonly worlds: Worlds;
  readonly visibility: Visibility;
  readonly players: PlayerRegistry;
  readonly belongings: Belongings;
  readonly rollbacks: Rollbacks;
  readonly interceptors: PlayerNotifier;
}

/** The rounds of one plugin, as each of those rounds sees them. */
export interface RoundOwner {
  readonly plugin: RoundPlugin;
  readonly server: RoundServer;
  readonly stageRules: ReadonlySet<StageRule>;
  readonly plays: PlayCounter;
  /** Called when a round begins to be destroyed. Its arena can then get a new round. */
  forget(arenaId: string): void;
  /** Called when the round of a copy has been destroyed. */
  removeCopy(arenaId: string): void;
}

/** The things that start afresh with each play. Each is made when it is first used. */
interface Play {
  readonly number: number;
  state?: object;
  /** Whether `state` has been updated. */
  updated?: true;
  generator?: SeededRandom;
  spawns?: Spawns;
  scope?: Scope;
}

/** Builds the parts of one round and connects them. Plugins see the round as `api`. */
export class RoundRuntime implements RoundBackend, RoundContext, ConfigOwner {
  readonly plugin: RoundPlugin;
  readonly server: RoundServer;
  readonly api: Round;
  readonly channel: Channel;
  readonly config: ConfigManager<RoundConfig>;
  readonly scope: Scope;
  readonly arenaUse: ArenaUse;
  readonly roster: Roster;
  readonly stages: StageMachine;
  destroyed = false;
  readonly #owner: RoundOwner;
  #hooks: ReplayHookChain | undefined;
  #play: Play;

  constructor(owner: RoundOwner, version: ArenaVersion) {
    this.#owner = owner;
    this.plugin = owner.plugin;
    this.server = owner.server;
    this.api = new Round(this, version.arena.id);
    this.channel = new Channel(this.plugin.channel);
    this.config = new ConfigManager('round', this);
    this.scope = new Scope(this.plugin, this.channel);
    this.arenaUse = new ArenaUse(this, version);
    this.roster = new Roster(this);
    this.stages = new StageMachine(this, this.arenaUse.idle ? Stage.WAITING : Stage.RESETTING);
    this.#play = { number: owner.plays.current(version.arena.id) };
  }

  get arena(): Arena {
    return this.arenaUse.version.arena;
  }

  get isCopy(): boolean {
    return this.arena.template !== undefined;
  }

  get title(): string {
    return `the round in ${show(this.arena.id)}`;
  }

  get world(): ArenaWorld {
    return new RoundWorld(this);
  }

  get joinable(): boolean {
    return isJoinable(this);
  }

  get unused(): boolean {
    return this.stages.current.name === Stage.WAITING && this.roster.empty;
  }

  get stageRules(): ReadonlySet<StageRule> {
    return this.#owner.stageRules;
  }

  /** Undefined until a hook is registered, so that other rounds pay nothing for hooks. */
  get hooks(): ReplayHookChain | undefined {
    return this.#hooks;
  }

  get state(): object {
    return (this.#play.state ??= initialState(this.plugin.definition.state));
  }

  set state(state: object) {
    this.#play.state = state;
    this.#play.updated = true;
    this.stages.checkExitSoon();
  }

  get play(): Readonly<Pick<Play, 'number' | 'updated'>> {
    return this.#play;
  }

  get generator(): SeededRandom {
    return (this.#play.generator ??= this.#newGenerator('plugin'));
  }

  get random(): Random {
    return this.generator.random;
  }

  get spawns(): Spawns {
    return (this.#play.spawns ??= new Spawns(this, this.#newGenerator('spawns')));
  }

  get playScope(): Scope {
    return (this.#play.scope ??= new Scope(this.plugin, this.channel));
  }

  addPlayer(player: Player, options?: JoinOptions): Promise<JoinResult> {
    return this.server.tasks.track(joinAlone(this, player, options));
  }

  addPlayers(players: readonly Player[], options?: JoinOptions): Promise<GroupJoinResult> {
    return this.server.tasks.track(join(this, players, options));
  }

  emit<N extends AfterEvent>(name: N, details: Details<N>): void {
    this.channel.emit(name, this.#withRound(details));
  }

  ask<N extends BeforeEvent>(
    name: N,
    details: Details<N>,
    options?: { cancellable: boolean },
  ): boolean {
    return this.channel.ask(name, this.#withRound(details), options);
  }

  addHooks(hooks: ReplayHooks): Cancel {
    return (this.#hooks ??= new ReplayHookChain(this.plugin.log)).register(hooks);
  }

  call<T>(call: RoundCall, run: () => T): T {
    return this.#hooks ? this.#hooks.call(call, run) : run();
  }

  inheritedConfig<K extends keyof Config>(key: K): Config[K] {
    return this.plugin.config.valueInArena(this.arenaUse.version.record, key);
  }

  aroundConfigChange(values: PluginConfig, run: () => void): void {
    this.call({ target: 'config', method: 'set', args: [values] }, run);
  }

  configChanged(values: PluginConfig): void {
    this.plugin.config.noteChange(values);
    this.roster.updateNameTags();
    this.emit('round:updated', {});
  }

  endPlay(): void {
    this.roster.forgetLeavers();
    if (!this.isCopy) this.#owner.plays.advance(this.arena.id);
    this.#closePlayScope();
  }

  nextPlay(): void {
    this.#closePlayScope();
    this.#play = { number: this.#owner.plays.current(this.arena.id) };
  }

  destroy(reason: EndReason): void {
    if (this.destroyed) return;
    if (this.#hooks) this.#hooks.destroy(reason, () => this.#destroy(reason));
    else this.#destroy(reason);
  }

  assertLive(): void {
    if (!this.destroyed) return;
    throw new StaleHandleError(
      `The round in ${show(this.arena.id)} of ${this.plugin.name} has been destroyed. Create another.`,
    );
  }

  #destroy(reason: EndReason): void {
    this.destroyed = true;
    this.#owner.forget(this.arena.id);
    this.roster.cancelSeats('cancelled');
    this.stages.finish(reason, () => {
      this.#closePlayScope();
      this.emit('round:destroyed', {});
      this.scope.close();
      if (this.isCopy) this.#owner.removeCopy(this.arena.id);
    });
  }

  #closePlayScope(): void {
    this.#play.scope?.close();
    this.#play.scope = undefined;
  }

  #withRound(details: object): object {
    (details as { round?: Round }).round = this.api;
    return details;
  }

  #newGenerator(purpose: string): SeededRandom {
    const { server, plugin, arena } = this;
    return new SeededRandom([server.seed, plugin.id, arena.id, this.#play.number, purpose]);
  }
}
