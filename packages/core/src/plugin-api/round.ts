import { InvalidArgumentError, show, type Cancel, type Random } from '@arenakit/base';
import type { ConfigManager } from '../config/manager.js';
import type { Arena } from '../contracts/arena.js';
import type { RoundConfig } from '../contracts/config-keys.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { Player } from '../contracts/host/player.js';
import type { Stage } from '../contracts/stage.js';
import type { KeyWithoutSuffix, MessageData } from '../contracts/message-data.js';
import type { Values } from '../contracts/translator.js';
import type { World } from '../contracts/world/world.js';
import type { Channel } from '../kernel/channel.js';
import type { CustomEvents, EndReason, EventName, Listener } from './events.js';
import type { GroupJoinResult, JoinOptions, JoinResult } from './join.js';
import type { Locale } from './locale.js';
import { MGPlayer } from './mg-player.js';
import type { RoundCall } from './replay-hooks.js';
import type { Priority, Scope } from './scope.js';
import { updateState, type Frozen } from './state.js';

/** The parts of a running round that `Round` reads and changes. */
export interface RoundBackend {
  readonly plugin: { readonly name: string; readonly locale: Locale };
  readonly arena: Arena;
  readonly world: World;
  readonly config: ConfigManager<RoundConfig>;
  readonly channel: Channel;
  /** Ends when the round is destroyed. */
  readonly scope: Scope;
  /** Ends when the current play ends. */
  readonly playScope: Scope;
  readonly random: Random;
  readonly joinable: boolean;
  readonly destroyed: boolean;
  state: object;
  readonly stages: {
    readonly current: { readonly name: string; readonly phase: Stage };
    readonly timer: { time: number; readonly duration: number | undefined };
    start(options: { automatic: boolean }): void;
    setStage(name: string): void;
    end(reason: EndReason, winners: readonly MGPlayer[]): void;
  };
  readonly roster: {
    readonly members: readonly { readonly body: Player }[];
    readonly players: MGPlayer[];
    readonly freeSeats: number;
    select(options: { spectating: boolean }): MGPlayer[];
    removePlayer(player: Player | MGPlayer | string): boolean;
  };
  addPlayer(player: Player, options?: JoinOptions): Promise<JoinResult>;
  addPlayers(players: readonly Player[], options?: JoinOptions): Promise<GroupJoinResult>;
  emit(name: 'round:updated', details: object): void;
  /** Runs a call through the round's replay hooks. */
  call<T>(call: RoundCall, run: () => T): T;
  destroy(reason: EndReason): void;
  assertLive(): void;
}

/**
 * One arena's game, played many times. Listeners and config last until `destroy()`; state, delays
 * and randomness start afresh with each play.
 *
 * A stage change that is asked for during another one follows as soon as that is complete.
 */
export class Round<out G extends GameTypes = GameTypes> {
  /** Its arena's id. */
  readonly id: string;
  readonly #round: RoundBackend;

  /** @internal */
  constructor(round: RoundBackend, id: string) {
    this.id = id;
    this.#round = round;
  }

  /** The name of its plugin. */
  get plugin(): string {
    return this.#round.plugin.name;
  }

  /** The arena as it was when this play began. Edits reach the next play. */
  get arena(): Arena {
    return this.#round.arena;
  }

  /** Whatever is changed through this is rolled back, even in an arena without bounds. */
  get world(): World {
    return this.#round.world;
  }

  get config(): ConfigManager<RoundConfig> {
    return this.#round.config;
  }

  get stage(): G['stage'] {
    return this.#round.stages.current.name;
  }

  get phase(): Stage {
    return this.#round.stages.current.phase;
  }

  /** Whole seconds since this stage began. */
  get time(): number {
    return this.#round.stages.timer.time;
  }

  /** Undefined with no limit, and 0 in overtime. */
  get remainingTime(): number | undefined {
    const { duration } = this.#round.stages.timer;
    return duration === undefined ? undefined : Math.max(0, duration - this.time);
  }

  /** In order of joining, spectators included. */
  get players(): readonly MGPlayer<G>[] {
    return this.#round.roster.players as MGPlayer<G>[];
  }

  get alivePlayers(): readonly MGPlayer<G>[] {
    return this.#round.roster.select({ spectating: false }) as MGPlayer<G>[];
  }

  get spectators(): readonly MGPlayer<G>[] {
    return this.#round.roster.select({ spectating: true }) as MGPlayer<G>[];
  }

  /** Seats that are neither taken, reserved for a join, nor kept. `Infinity` with no limit. */
  get freeSeats(): number {
    return this.#round.roster.freeSeats;
  }

  /** Whether its phase lets someone in to play, seats aside. */
  get joinable(): boolean {
    return this.#round.joinable;
  }

  get state(): Frozen<G['state']> {
    return this.#round.state as Frozen<G['state']>;
  }

  /** Seeded from the engine's seed, the plugin, the arena and the number of this play. */
  get random(): Random {
    return this.#round.random;
  }

  get destroyed(): boolean {
    return this.#round.destroyed;
  }

  update(recipe: (draft: G['state']) => void): void {
    this.#call('update', [recipe], () => {
      this.#round.state = updateState(this.#round.state, recipe);
    });
  }

  /** Starts a waiting round, with any number of players. Does nothing in another stage. */
  start(): void {
    this.#call('start', [], () => this.#live.stages.start({ automatic: false }));
  }

  /** Sends the players home and rolls the arena back. Does nothing if it is not in use. */
  end({ winners = [] }: { readonly winners?: readonly MGPlayer<G>[] } = {}): void {
    if (!Array.isArray(winners) || !winners.every((winner) => winner instanceof MGPlayer)) {
      throw new InvalidArgumentError(`winners must be a list of MGPlayers, not ${show(winners)}.`);
    }
    const copy = Object.freeze([...(winners as MGPlayer[])]);
    // eslint-disable-next-line prefer-rest-params -- A recording stores the arguments as passed.
    this.#call('end', [...arguments], () => this.#round.stages.end('request', copy));
  }

  /** Going to `resetting`, or back to `waiting` once play has begun, ends the round. */
  setStage(stage: G['stage']): void {
    this.#call('setStage', [stage], () => this.#live.stages.setStage(stage));
  }

  /** Sets the seconds elapsed. A time past the limit takes effect at the next second. */
  setTime(seconds: number): void {
    this.#call('setTime', [seconds], () => {
      if (!Number.isSafeInteger(seconds) || seconds < 0) {
        throw new InvalidArgumentError(`A time is whole seconds from 0, not ${show(seconds)}.`);
      }
      this.#live.stages.timer.time = seconds;
      this.#round.emit('round:updated', {});
    });
  }

  /** Adds to the seconds elapsed, so a negative number leaves more time. Stops at 0. */
  addTime(seconds: number): void {
    if (!Number.isSafeInteger(seconds)) {
      throw new InvalidArgumentError(`addTime takes whole seconds, not ${show(seconds)}.`);
    }
    this.setTime(Math.max(0, this.time + seconds));
  }

  /** Resolves once their belongings are safe and they are in, or with the reason why not. */
  addPlayer(player: Player, options?: JoinOptions): Promise<JoinResult<G>> {
    return this.#round.addPlayer(player, options) as Promise<JoinResult<G>>;
  }

  /** Either all of them join, or none is touched. An automatic start waits for the last. */
  addPlayers(players: readonly Player[], options?: JoinOptions): Promise<GroupJoinResult<G>> {
    return this.#round.addPlayers(players, options) as Promise<GroupJoinResult<G>>;
  }

  /** Also calls off a join that is under way, for their whole group. False if a listener cancelled it. */
  removePlayer(player: Player | MGPlayer<G> | string): boolean {
    return this.#call('removePlayer', [player], () => this.#round.roster.removePlayer(player));
  }

  /** Accepts values with dates, lists or nested objects, and keys with a context or an ordinal. */
  broadcast<V extends MessageData<V>>(
    key: G['message'] | KeyWithoutSuffix<G['message'], V>,
    values: V,
  ): void;
  /** To everyone in the round, each in their own language. */
  broadcast(key: G['message'], values?: Values): void;
  broadcast(key: G['message'], values?: Values): void {
    const everyone = this.#round.roster.members.map((member) => member.body);
    this.#round.plugin.locale.send(everyone, key, values);
  }

  on<N extends EventName>(name: N, listener: Listener<G, N>, priority?: Priority): Cancel {
    return this.#scope.on(name, listener, priority);
  }

  once<N extends EventName>(name: N, listener: Listener<G, N>, priority?: Priority): Cancel {
    return this.#scope.once(name, listener, priority);
  }

  /** Raises one of the plugin's own events, for this round's listeners and the plugin's. */
  emit<N extends keyof CustomEvents>(name: N, payload: CustomEvents[N]): void {
    this.#call('emit', [name, payload], () => this.#round.channel.emit(name, payload));
  }

  /** Dropped if this play ends first. */
  delay(seconds: number, run: () => unknown): Cancel {
    return this.#live.playScope.delay(seconds, run);
  }

  /** Stops when this play ends. */
  repeat(seconds: number, run: () => unknown): Cancel {
    return this.#live.playScope.repeat(seconds, run);
  }

  /** Runs when this play ends, before `round:ended`. The returned function runs it early. */
  onClose(cleanup: () => unknown): Cancel {
    return this.#live.playScope.onClose(cleanup);
  }

  /** Ends it if it is in use, and removes it with its listeners. */
  destroy(): void {
    this.#round.destroy('destroyed');
  }

  #call<T>(method: string, args: readonly unknown[], run: () => T): T {
    return this.#round.call({ target: 'round', method, args }, run);
  }

  get #live(): RoundBackend {
    this.#round.assertLive();
    return this.#round;
  }

  get #scope(): Scope<G> {
    return this.#live.scope;
  }
}
