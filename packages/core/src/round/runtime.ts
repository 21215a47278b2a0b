import { Dice, show, type Random } from '@arenakit/base';
import type { Arena, ArenaVersion } from '../arena/arena.js';
import type { Config, PluginConfig, RoundConfig } from '../config/keys.js';
import { ConfigManager, type ConfigOwner } from '../config/manager.js';
import type { Game } from '../engine/game.js';
import type { Services } from '../engine/services.js';
import { StaleHandleError } from '../errors.js';
import { Channel } from '../events/channel.js';
import type { AfterEvent, BeforeEvent, Details, EndReason } from '../events/events.js';
import { Scope } from '../events/scope.js';
import { Lease } from './lease.js';
import { Roster } from './roster.js';
import { Round } from './round.js';
import { Spawns } from './spawns.js';
import { StageMachine } from './stage-machine.js';
import { Stage } from './stage.js';
import { initialState } from './state.js';
import type { Witness } from './witness.js';

/** What starts afresh with each play. The parts are made when first used. */
interface Play {
  readonly number: number;
  state?: object;
  /** Whether `state` has been updated. */
  updated?: true;
  dice?: Dice;
  spawns?: Spawns;
  delays?: Scope;
}

/** The parts of a round, as the engine sees them. Plugins see its `api`. */
export class RoundRuntime implements ConfigOwner {
  readonly game: Game;
  readonly services: Services;
  readonly api: Round;
  readonly channel: Channel;
  readonly config: ConfigManager<RoundConfig>;
  /** Lasts until the round is destroyed. */
  readonly scope: Scope;
  readonly lease: Lease;
  readonly roster: Roster;
  readonly stages: StageMachine;
  destroyed = false;
  /** Set only while it is recorded or replayed. */
  witness: Witness | undefined;
  #play: Play;

  constructor(game: Game, version: ArenaVersion) {
    this.game = game;
    this.services = game.services;
    this.api = new Round(this, version.arena.id);
    this.channel = new Channel(game.channel);
    this.config = new ConfigManager('round', this);
    this.scope = new Scope(game, this.channel);
    this.lease = new Lease(this, version);
    this.roster = new Roster(this);
    this.stages = new StageMachine(this, this.lease.idle ? Stage.WAITING : Stage.RESETTING);
    this.#play = { number: game.playNumber(version.arena.id) };
  }

  get arena(): Arena {
    return this.lease.version.arena;
  }

  get isCopy(): boolean {
    return this.arena.template !== undefined;
  }

  get title(): string {
    return `the round in ${show(this.arena.id)}`;
  }

  get state(): object {
    return (this.#play.state ??= initialState(this.game.plugin.state));
  }

  set state(state: object) {
    this.#play.state = state;
    this.#play.updated = true;
    this.stages.checkExitSoon();
  }

  get play(): Readonly<Pick<Play, 'number' | 'updated'>> {
    return this.#play;
  }

  get dice(): Dice {
    return (this.#play.dice ??= this.#seeded('plugin'));
  }

  get random(): Random {
    return this.dice.random;
  }

  get spawns(): Spawns {
    return (this.#play.spawns ??= new Spawns(this, this.#seeded('spawns')));
  }

  get delays(): Scope {
    return (this.#play.delays ??= new Scope(this.game, this.channel));
  }

  emit<N extends AfterEvent>(name: N, details: Details<N>): void {
    this.channel.emit(name, this.#withRound(details));
  }

  /** Listeners are handed `details` itself, so that the caller sees what they replaced. */
  ask<N extends BeforeEvent>(
    name: N,
    details: Details<N>,
    options?: { cancellable: boolean },
  ): boolean {
    return this.channel.ask(name, this.#withRound(details), options);
  }

  inheritedConfig<K extends keyof Config>(key: K): Config[K] {
    return this.game.configIn(this.lease.version.record, key);
  }

  configChanged(values: PluginConfig): void {
    this.game.configRevision++;
    this.services.checkConfig(values, this.game.log);
    this.emit('round:updated', {});
  }

  cancelDelays(): void {
    this.#play.delays?.close();
    this.#play.delays = undefined;
  }

  nextPlay(): void {
    this.cancelDelays();
    this.#play = { number: this.game.playNumber(this.arena.id) };
  }

  destroy(reason: EndReason): void {
    if (this.destroyed) return;
    if (this.witness) this.witness.destroy(reason, () => this.#destroy(reason));
    else this.#destroy(reason);
  }

  assertLive(): void {
    if (!this.destroyed) return;
    throw new StaleHandleError(
      `The round in ${show(this.arena.id)} of ${this.game.name} has been destroyed. Create another.`,
    );
  }

  #destroy(reason: EndReason): void {
    this.destroyed = true;
    this.game.rounds.delete(this.arena.id);
    this.roster.cancelSeats('cancelled');
    this.stages.finish(reason, () => {
      this.cancelDelays();
      this.emit('round:destroyed', {});
      this.scope.close();
      if (this.isCopy) this.game.copies.closeSoon(this.arena.id);
    });
  }

  #withRound(details: object): object {
    (details as { round?: Round }).round = this.api;
    return details;
  }

  #seeded(purpose: string): Dice {
    return new Dice([this.services.seed, this.game.id, this.arena.id, this.#play.number, purpose]);
  }
}
