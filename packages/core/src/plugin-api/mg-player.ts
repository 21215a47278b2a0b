import { InvalidArgumentError, show, type Cancel } from '@arenakit/base';
import type { Arena } from '../contracts/arena.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { HostPlayer, Player } from '../contracts/host/player.js';
import { assertMaxHealth, FULL, maxHealthOf } from '../contracts/host/vitals.js';
import type { KeyWithoutSuffix, MessageData } from '../contracts/message-data.js';
import type { Values } from '../contracts/translator.js';
import { buildFor, type ItemInput } from '../contracts/world/item.js';
import {
  readLocationIn,
  type Location,
  type Position,
  type Spot,
} from '../contracts/world/position.js';
import type { LeaveReason } from './events.js';
import type { SpawnReason } from './extension-points.js';
import type { JoinOptions, JoinResult } from './join.js';
import type { Locale } from './locale.js';
import type { Minigame } from './minigame.js';
import type { RoundCall } from './replay-hooks.js';
import type { Round } from './round.js';
import type { Scope } from './scope.js';
import { updateState, type Frozen } from './state.js';

function assertType(value: unknown, type: 'string' | 'boolean', method: string): void {
  if (typeof value === type) return;
  throw new InvalidArgumentError(`${method} takes a ${type}, not ${show(value)}.`);
}

/** The parts of a membership that `MGPlayer` reads and changes. */
export interface MemberBackend {
  readonly body: HostPlayer;
  /** The player's current connection. They may have reconnected since they left the round. */
  readonly connection: Player;
  readonly active: boolean;
  readonly away: boolean;
  readonly spectating: boolean;
  readonly joinedToWatch: boolean;
  readonly vanished: boolean;
  respawning: boolean;
  readonly previous: MGPlayer | undefined;
  readonly scope: Scope;
  readonly settings: {
    readMovement(state: 'sneaking' | 'sprinting' | 'onGround'): boolean;
    setFlight(allowed: boolean): void;
    setLevel(level: number, progress: number): void;
    setCompass(target: Position | undefined): void;
  };
  frozen: boolean;
  team: string | undefined;
  prefix: string;
  state: object;
  readonly round: {
    readonly api: Round;
    readonly arena: Arena;
    readonly plugin: { readonly locale: Locale; readonly api: Pick<Minigame, 'reward'> };
    readonly stages: { checkExitSoon(): void };
    emit(name: 'round:updated', details: object): void;
    call<T>(call: RoundCall, run: () => T): T;
  };
  readonly deaths: { countWithoutDying(): boolean; endLastingDamage(): void };
  setSpectating(spectating: boolean): void;
  setVanished(vanished: boolean): void;
  setMaxHealth(maxHealth: number): void;
  spawn(reason: SpawnReason, index?: number): void;
  moveTo(location: Location): void;
  leave(reason: LeaveReason): boolean;
  assertActive(): void;
}

/**
 * A player as a member of one round. `body` returns the `Player` who is connected to the server.
 *
 * You can still read an `MGPlayer` after the player has left. A change then throws a
 * `NoSuchPlayerError`, so that a late kit never ends up among the player's own items.
 *
 * @example
 * ```ts
 * mg.on('player:joined', ({ player }) => {
 *   player.setTeam('red');
 *   player.give('iron_sword');
 *   player.body.addEffect('speed', { seconds: 10 });
 * });
 * ```
 */
export class MGPlayer<out G extends GameTypes = GameTypes> {
  readonly id: string;
  readonly name: string;
  readonly #member: MemberBackend;

  /** @internal */
  constructor(member: MemberBackend) {
    this.id = member.body.id;
    this.name = member.body.name;
    this.#member = member;
  }

  get round(): Round<G> {
    return this.#member.round.api as Round<G>;
  }

  /**
   * The player on the server, with their inventory, health and effects. Do not keep this object,
   * because a rejoin replaces it.
   */
  get body(): Player {
    return this.#member.body;
  }

  /** This is false after the player has left the round. */
  get inRound(): boolean {
    return this.#member.active;
  }

  /**
   * True while the player is disconnected but still in the round. Changes that you make meanwhile
   * are applied when they return.
   */
  get away(): boolean {
    return this.#member.active && this.#member.away;
  }

  /**
   * If the player took part in this play, left, and has joined again, this is their earlier
   * `MGPlayer`. Read its `state` and `team` to carry your own rules over.
   */
  get previous(): MGPlayer<G> | undefined {
    return this.#member.previous as MGPlayer<G> | undefined;
  }

  /** @internal True if the player joined as a spectator, and not because they were out. */
  get joinedToWatch(): boolean {
    return this.#member.joinedToWatch;
  }

  get location(): Location {
    return this.#member.body.location;
  }

  get team(): string | undefined {
    return this.#member.team;
  }

  /** The markup that is shown before the player's name, in chat and on signs. */
  get prefix(): string {
    return this.#member.prefix;
  }

  get spectating(): boolean {
    return this.#member.spectating;
  }

  /** @internal True while the player waits to respawn, or if they left while they waited. */
  get respawning(): boolean {
    return this.#member.respawning;
  }

  /** True if a moderation switch hides the player. Leave them out of your own lists and counts. */
  get vanished(): boolean {
    return this.#member.vanished;
  }

  get frozen(): boolean {
    return this.#member.frozen;
  }

  /** The most health that the player can have. It is 20, unless it was set or they have Health Boost. */
  get maxHealth(): number {
    return maxHealthOf(this.#member.body);
  }

  /** This, `sprinting` and `onGround` are false while the player is away. */
  get sneaking(): boolean {
    return this.#member.settings.readMovement('sneaking');
  }

  get sprinting(): boolean {
    return this.#member.settings.readMovement('sprinting');
  }

  /** Whether the player stands on a block. */
  get onGround(): boolean {
    return this.#member.settings.readMovement('onGround');
  }

  /** The plugin's state for this player. It is frozen, so change it with `update`. */
  get state(): Frozen<G['playerState']> {
    return this.#member.state as Frozen<G['playerState']>;
  }

  /** Changes `state`. `recipe` receives a draft, which it can edit like an ordinary object. */
  update(recipe: (draft: G['playerState']) => void): void {
    this.#call('update', [recipe], () => {
      this.#active.state = updateState(this.state, recipe);
      this.#member.round.stages.checkExitSoon();
    });
  }

  setSpectating(spectating: boolean): void {
    this.#call('setSpectating', [spectating], () => {
      assertType(spectating, 'boolean', 'setSpectating');
      this.#active.setSpectating(spectating);
    });
  }

  /** @internal A player who waits to respawn stays in their team's chat, even as a spectator. */
  setRespawning(respawning: boolean): void {
    this.#member.respawning = respawning;
  }

  /** @internal Tells the round that the player has vanished or appeared. It does not hide them. */
  setVanished(vanished: boolean): void {
    this.#call('setVanished', [vanished], () => this.#active.setVanished(vanished));
  }

  /** A frozen player can look around and be teleported, but cannot move. */
  setFrozen(frozen: boolean): void {
    this.#call('setFrozen', [frozen], () => {
      assertType(frozen, 'boolean', 'setFrozen');
      this.#active.frozen = frozen;
      this.#member.body.setFrozen(frozen);
    });
  }

  /**
   * Sets the maximum health, from 1 to 1024, until the player leaves. It does not heal them, so call
   * `body.setHealth` as well. Needs `max-health`.
   */
  setMaxHealth(maxHealth: number): void {
    this.#call('setMaxHealth', [maxHealth], () => {
      assertMaxHealth(maxHealth);
      this.#active.setMaxHealth(maxHealth);
    });
  }

  /**
   * @internal Emits `player:died`, but leaves the player alive. Returns false if it emits nothing,
   * because a death of this player is being announced already.
   */
  countDeath(): boolean {
    return this.#call('countDeath', [], () => this.#active.deaths.countWithoutDying());
  }

  /** @internal Fills the player's health and food, and ends fire, Poison and Wither. */
  refresh(): void {
    const { body, deaths } = this.#active;
    deaths.endLastingDamage();
    body.setHealth(this.maxHealth);
    body.setFood(FULL);
  }

  /** @internal Removes the item that the player holds on their cursor. */
  clearCursor(): void {
    this.#active.body.clearCursor?.();
  }

  /**
   * Lets the player fly with a double jump, or takes that away. A change of game mode resets it, and
   * so does becoming a spectator.
   */
  setFlight(allowed: boolean): void {
    this.#call('setFlight', [allowed], () => {
      assertType(allowed, 'boolean', 'setFlight');
      this.#active.settings.setFlight(allowed);
    });
  }

  /** Sets the number above the experience bar. `progress` fills the bar, from 0 to 1. */
  setLevel(level: number, progress = 0): void {
    this.#call('setLevel', [level, progress], () =>
      this.#active.settings.setLevel(level, progress),
    );
  }

  /** Points the player's compasses at a position. Undefined points them at the server's spawn. */
  setCompass(position: Position | undefined): void {
    this.#call('setCompass', [position], () => this.#active.settings.setCompass(position));
  }

  setTeam(team: string | undefined): void {
    this.#call('setTeam', [team], () => {
      assertType(team ?? '', 'string', 'setTeam');
      this.#active.team = team ?? undefined;
      this.#member.round.stages.checkExitSoon();
      this.#member.round.emit('round:updated', {});
    });
  }

  setPrefix(markup: string): void {
    this.#call('setPrefix', [markup], () => {
      assertType(markup, 'string', 'setPrefix');
      this.#active.prefix = markup;
      this.#member.round.emit('round:updated', {});
    });
  }

  /**
   * Moves the player to the spawn with this index. Without an index, it uses the spawn that a
   * feature picks, or else the next one. Call it in `player:died` to keep the player in the round.
   */
  spawnIn(spawn?: number): void {
    // eslint-disable-next-line prefer-rest-params -- A recording stores the arguments as passed.
    this.#call('spawnIn', [...arguments], () => this.#active.spawn('request', spawn));
  }

  /**
   * Moves the player anywhere in the arena's world. They stay in the round, even outside its
   * bounds.
   */
  teleport(to: Spot): void {
    this.#call('teleport', [to], () => {
      const member = this.#active;
      member.moveTo(
        readLocationIn(member.round.arena.world, to, `The destination of ${this.name}`),
      );
    });
  }

  /** Gives items that last only for this round. Returns how many did not fit. */
  give(item: ItemInput): number {
    const built = buildFor(this.#member.body, item);
    return this.#call('give', [built], () => this.#active.body.give(built));
  }

  /**
   * Gives items that the player keeps. The items arrive exactly once, when the player gets their
   * own belongings back, or now if that has happened. Unlike other changes, this works after they
   * have left.
   */
  reward(...items: readonly ItemInput[]): void {
    const built = items.map((item) => buildFor(this.#member.body, item));
    this.#member.round.plugin.api.reward(this, ...built);
  }

  /** Accepts values with dates, lists or nested objects, and keys with a context or an ordinal. */
  send<V extends MessageData<V>>(
    key: G['message'] | KeyWithoutSuffix<G['message'], V>,
    values: V,
  ): void;
  /** Sends a message in the player's own language. */
  send(key: G['message'], values?: Values): void;
  send(key: G['message'], values?: Values): void {
    this.#member.round.plugin.locale.send(this.#member.connection, key, values);
  }

  /**
   * Runs `cleanup` when the player leaves, before they get their belongings back. If they have
   * already left, it runs at once.
   */
  onClose(cleanup: () => unknown): Cancel {
    return this.#member.scope.onClose(cleanup);
  }

  /** Adds the same person to a round, as a new `MGPlayer`. They must have left this round first. */
  addToRound<Other extends GameTypes>(
    round: Round<Other>,
    options?: JoinOptions,
  ): Promise<JoinResult<Other>> {
    return round.addPlayer(this.#member.connection, options);
  }

  /** Removes the player from the round. Returns false if a listener cancelled that. */
  removeFromRound(): boolean {
    return this.#call('removeFromRound', [], () => this.#active.leave('request'));
  }

  get #active(): MemberBackend {
    this.#member.assertActive();
    return this.#member;
  }

  #call<T>(method: string, args: readonly unknown[], run: () => T): T {
    return this.#member.round.call({ target: 'member', player: this.id, method, args }, run);
  }
}
