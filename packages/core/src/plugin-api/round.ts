import { InvalidArgumentError, show, type Cancel, type Random, type Logger } from '@arenakit/base';
import type { ConfigManager } from '../config/manager.js';
import type { Arena } from '../contracts/arena.js';
import type { RoundConfig } from '../contracts/config-keys.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { Player } from '../contracts/host/player.js';
import type { KeyWithoutSuffix, MessageData } from '../contracts/message-data.js';
import type { Stage } from '../contracts/stage.js';
import type { Values } from '../contracts/translator.js';
import type { ArenaWorld } from '../contracts/world/world.js';
import type { Channel } from '../kernel/channel.js';
import type { Visibility } from '../kernel/visibility.js';
import type {
  AfterEvent,
  BeforeEvent,
  Details,
  CustomEvents,
  EndReason,
  EventName,
  Listener,
} from './events.js';
import type { GroupJoinResult, JoinOptions, JoinResult } from './join.js';
import type { Locale } from './locale.js';
import { MGPlayer } from './mg-player.js';
import type { RoundCall } from './replay-hooks.js';
import type { Priority, Scope } from './scope.js';
import { updateState, type Frozen } from './state.js';

/** The parts of a running round that `Round` reads and changes. */
export interface RoundBackend {
  readonly plugin: { readonly name: string; readonly locale: Locale; readonly log: Logger };
  readonly server: { readonly visibility: Visibility };
  readonly arena: Arena;
  readonly world: ArenaWorld;
  readonly arenaUse: {
    readonly onRelease: { register(listener: () => void): Cancel };
    readonly rollback:
      | { readonly arenaKey: string; readonly config: object | undefined; commit(): void }
      | undefined;
  };
  readonly config: ConfigManager<RoundConfig>;
  readonly channel: Channel;
  /** Ends when the round is destroyed. */
  readonly scope: Scope;
  /** Ends when the current play ends. */
  readonly playScope: Scope;
  readonly random: Random;
  /** Undefined until a replay hook is registered. */
  readonly hooks: object | undefined;
  readonly joinable: boolean;
  readonly destroyed: boolean;
  state: object;
  readonly stages: {
    readonly current: { readonly name: string; readonly phase: Stage };
    readonly timer: { time: number; readonly duration: number | undefined };
    start(options: { automatic: boolean; ignoreAutoStart?: boolean }): void;
    setStage(name: string): void;
    end(reason: EndReason, winners: readonly MGPlayer[]): void;
  };
  readonly roster: {
    readonly members: readonly { readonly body: Player }[];
    readonly players: MGPlayer[];
    readonly freeSeats: number;
    readonly readyPlayers: number;
    hasSeat(id: string): boolean;
    isOut(id: string): boolean;
    select(options: { spectating: boolean }): MGPlayer[];
    removePlayer(player: Player | MGPlayer | string): boolean;
  };
  addPlayer(player: Player, options?: JoinOptions): Promise<JoinResult>;
  addPlayers(players: readonly Player[], options?: JoinOptions): Promise<GroupJoinResult>;
  emit<N extends AfterEvent>(name: N, details: Details<N>): void;
  ask<N extends BeforeEvent>(name: N, details: Details<N>): boolean;
  /** Runs a call through the round's replay hooks. */
  call<T>(call: RoundCall, run: () => T): T;
  destroy(reason: EndReason): void;
  assertLive(): void;
}

/**
 * The game in one arena. A round is played many times. Each time, from waiting to the reset, is
 * called a play. Listeners and config last until `destroy()`. State, delays and random numbers
 * start again with each play.
 *
 * If you ask for a stage change during another one, it happens as soon as the first is complete.
 *
 * @example
 * ```ts
 * const pit = mg.getRound('pit') ?? mg.createRound('pit');
 * pit.on('round:started', () => pit.delay(60, () => pit.end()));
 *
 * const result = await pit.addPlayer(visitor);
 * if (result.ok) pit.start();
 * ```
 */
export class Round<out G extends GameTypes = GameTypes> {
  /** The id of the round's arena. */
  readonly id: string;
  readonly #round: RoundBackend;

  /** @internal */
  constructor(round: RoundBackend, id: string) {
    this.id = id;
    this.#round = round;
  }

  /** The name of the round's plugin. */
  get plugin(): string {
    return this.#round.plugin.name;
  }

  /** The arena as it was when this play began. Later edits apply to the next play. */
  get arena(): Arena {
    return this.#round.arena;
  }

  /**
   * The arena's world. Changes that you make through it are rolled back, even if the arena has no
   * bounds.
   */
  get world(): ArenaWorld {
    return this.#round.world;
  }

  get config(): ConfigManager<RoundConfig> {
    return this.#round.config;
  }

  get stage(): G['stage'] {
    return this.#round.stages.current.name;
  }

  /** The built-in stage that the current stage belongs to. */
  get phase(): Stage {
    return this.#round.stages.current.phase;
  }

  /** The number of whole seconds since this stage began. */
  get time(): number {
    return this.#round.stages.timer.time;
  }

  /**
   * The seconds that are left in this stage. It is undefined if there is no limit, and 0 in
   * overtime.
   */
  get remainingTime(): number | undefined {
    const { duration } = this.#round.stages.timer;
    return duration === undefined ? undefined : Math.max(0, duration - this.time);
  }

  /** The players in the order in which they joined, including spectators. */
  get players(): readonly MGPlayer<G>[] {
    return this.#round.roster.players as MGPlayer<G>[];
  }

  /** The players who are not spectating. */
  get alivePlayers(): readonly MGPlayer<G>[] {
    return this.#round.roster.select({ spectating: false }) as MGPlayer<G>[];
  }

  get spectators(): readonly MGPlayer<G>[] {
    return this.#round.roster.select({ spectating: true }) as MGPlayer<G>[];
  }

  /**
   * How many more players fit, or `Infinity` if there is no limit. A seat is one player's place in
   * the round. Players who are still joining, or who are disconnected and may return, also use a
   * seat. A player who joined only to watch uses none.
   */
  get freeSeats(): number {
    return this.#round.roster.freeSeats;
  }

  /** @internal Returns true if the player is in the round or is joining it, and not only to watch. */
  hasSeat({ id }: { readonly id: string }): boolean {
    return this.#round.roster.hasSeat(id);
  }

  /** @internal True if at least `minPlayers` players count towards a start, and at least one does. */
  get hasEnoughPlayers(): boolean {
    return this.#round.roster.readyPlayers >= Math.max(1, this.config.get('minPlayers'));
  }

  /** Whether the current phase lets a new player in to play. It does not check for a free seat. */
  get joinable(): boolean {
    return this.#round.joinable;
  }

  /** The plugin's state for this play. It is frozen, so change it with `update`. */
  get state(): Frozen<G['state']> {
    return this.#round.state as Frozen<G['state']>;
  }

  /**
   * The random numbers of this play. Their seed comes from the engine's seed, the plugin, the arena
   * and the play's number.
   */
  get random(): Random {
    return this.#round.random;
  }

  get destroyed(): boolean {
    return this.#round.destroyed;
  }

  /**
   * Changes `state`. `recipe` receives a draft, which it can edit like an ordinary object.
   *
   * @example
   * ```ts
   * import type { GameTypes, Round } from 'arenakit';
   *
   * function addGoal(round: Round<{ state: { goals: number } } & GameTypes>): void {
   *   round.update((state) => state.goals++);
   *   if (round.state.goals === 3) round.end();
   * }
   * ```
   */
  update(recipe: (draft: G['state']) => void): void {
    this.#call('update', [recipe], () => {
      this.#round.state = updateState(this.#round.state, recipe);
    });
  }

  /** Starts a waiting round, with any number of players. Does nothing in another stage. */
  start(): void {
    this.#call('start', [], () => this.#live.stages.start({ automatic: false }));
  }

  /**
   * @internal Starts a waiting round as a join does: only with `minPlayers`, and with a countdown
   * that is cancelled if too few players remain.
   */
  startIfReady(): void {
    this.#call('startIfReady', [], () => this.#live.stages.start({ automatic: true }));
  }

  /** @internal Does what `startIfReady` does, also if the config key `autoStart` is false. */
  startWithMinimum(): void {
    const options = { automatic: true, ignoreAutoStart: true };
    this.#call('startWithMinimum', [], () => this.#live.stages.start(options));
  }

  /** @internal Returns true if the player has left this play, and could come back only to watch. */
  isOut({ id }: Player): boolean {
    return this.#round.roster.isOut(id);
  }

  /**
   * Ends the current play. The players leave and get their belongings back, and the arena is rolled
   * back. Does nothing if the arena is not in use.
   *
   * @example
   * ```ts
   * if (round.alivePlayers.length <= 1) round.end({ winners: round.alivePlayers });
   * ```
   */
  end({ winners = [] }: { readonly winners?: readonly MGPlayer<G>[] } = {}): void {
    if (!Array.isArray(winners) || !winners.every((winner) => winner instanceof MGPlayer)) {
      throw new InvalidArgumentError(`winners must be a list of MGPlayers, not ${show(winners)}.`);
    }
    const copy = Object.freeze([...(winners as MGPlayer[])]);
    // eslint-disable-next-line prefer-rest-params -- A recording stores the arguments as passed.
    this.#call('end', [...arguments], () => this.#round.stages.end('request', copy));
  }

  /**
   * Moves to a stage. Going to `resetting` ends the round. So does going back to `waiting` after
   * playing has begun.
   */
  setStage(stage: G['stage']): void {
    this.#call('setStage', [stage], () => this.#live.stages.setStage(stage));
  }

  /**
   * Sets the seconds that have passed in this stage. A time past the limit takes effect at the next
   * second.
   */
  setTime(seconds: number): void {
    this.#call('setTime', [seconds], () => {
      if (!Number.isSafeInteger(seconds) || seconds < 0) {
        throw new InvalidArgumentError(`A time is whole seconds from 0, not ${show(seconds)}.`);
      }
      this.#live.stages.timer.time = seconds;
      this.#round.emit('round:updated', {});
    });
  }

  /**
   * Adds to the seconds that have passed, so a negative number leaves more time. The time never
   * goes below 0.
   */
  addTime(seconds: number): void {
    if (!Number.isSafeInteger(seconds)) {
      throw new InvalidArgumentError(`addTime takes whole seconds, not ${show(seconds)}.`);
    }
    this.setTime(Math.max(0, this.time + seconds));
  }

  /**
   * Adds a player. Resolves when their belongings are stored and they have joined, or with the
   * reason for a refusal.
   */
  addPlayer(player: Player, options?: JoinOptions): Promise<JoinResult<G>> {
    return this.#round.addPlayer(player, options) as Promise<JoinResult<G>>;
  }

  /**
   * Adds a group. Either all of the players join, or none of them is changed. An automatic start
   * waits until the last one has joined.
   */
  addPlayers(players: readonly Player[], options?: JoinOptions): Promise<GroupJoinResult<G>> {
    return this.#round.addPlayers(players, options) as Promise<GroupJoinResult<G>>;
  }

  /**
   * Removes a player. If they are still joining, it cancels the join of their whole group. Returns
   * false if a listener cancelled the removal.
   */
  removePlayer(player: Player | MGPlayer<G> | string): boolean {
    return this.#call('removePlayer', [player], () => this.#round.roster.removePlayer(player));
  }

  /** Accepts values with dates, lists or nested objects, and keys with a context or an ordinal. */
  broadcast<V extends MessageData<V>>(
    key: G['message'] | KeyWithoutSuffix<G['message'], V>,
    values: V,
  ): void;
  /**
   * Sends a message to everyone in the round, each in their own language. If one of the values is
   * the name of a vanished player, only those who may see that player receive it.
   */
  broadcast(key: G['message'], values?: Values): void;
  broadcast(key: G['message'], values?: Values): void {
    const { roster, server, plugin } = this.#round;
    const everyone = roster.members.map((member) => member.body);
    const readers = everyone.filter((body) => server.visibility.mayRead(body, values));
    plugin.locale.send(readers, key, values);
  }

  /** Listens to an event of this round, until the round is destroyed. */
  on<N extends EventName>(name: N, listener: Listener<G, N>, priority?: Priority): Cancel {
    return this.#scope.on(name, listener, priority);
  }

  once<N extends EventName>(name: N, listener: Listener<G, N>, priority?: Priority): Cancel {
    return this.#scope.once(name, listener, priority);
  }

  /** @internal Lets a feature of the SDK emit the engine's own events. */
  get coreEvents(): Pick<RoundBackend, 'emit' | 'ask' | 'plugin'> {
    return this.#round;
  }

  /** @internal The rollback of the round's arena. It is undefined unless the arena is in use. */
  get rollback(): RoundBackend['arenaUse']['rollback'] {
    return this.#live.arenaUse.rollback;
  }

  /**
   * @internal Calls the listener when the round stops using its arena. That also happens when the
   * last player leaves a waiting round, although no play ends then.
   */
  onArenaRelease(listener: () => void): Cancel {
    return this.#live.arenaUse.onRelease.register(listener);
  }

  /**
   * Emits one of the plugin's own events. The listeners of this round and of the plugin receive it.
   */
  emit<N extends keyof CustomEvents>(name: N, payload: CustomEvents[N]): void {
    const { channel, hooks } = this.#round;
    // Plugins emit very often, so a round without hooks does not build the description of the call.
    if (hooks) this.#call('emit', [name, payload], () => channel.emit(name, payload));
    else channel.emit(name, payload);
  }

  /** Calls `run` once after this many seconds, unless the play ends first. */
  delay(seconds: number, run: () => unknown): Cancel {
    return this.#live.playScope.delay(seconds, run);
  }

  /** Calls `run` at this interval until the play ends. */
  repeat(seconds: number, run: () => unknown): Cancel {
    return this.#live.playScope.repeat(seconds, run);
  }

  /**
   * Runs `cleanup` when this play ends, before `round:ended`. The returned function runs it early.
   */
  onClose(cleanup: () => unknown): Cancel {
    return this.#live.playScope.onClose(cleanup);
  }

  /** Ends the round if it is in use, and then removes the round and its listeners. */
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
