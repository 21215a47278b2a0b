import { show, type Cancel } from '@arenakit/base';
import { NoSuchPlayerError } from '../../contracts/errors.js';
import type { Host } from '../../contracts/host/host.js';
import type { HostPlayer, Player } from '../../contracts/host/player.js';
import { Stage } from '../../contracts/stage.js';
import type { Location } from '../../contracts/world/position.js';
import type { CapabilityChecker } from '../../kernel/capabilities.js';
import type { Visibility } from '../../kernel/visibility.js';
import type { LeaveReason } from '../../plugin-api/events.js';
import type { SpawnReason } from '../../plugin-api/extension-points.js';
import { MGPlayer, type MemberBackend } from '../../plugin-api/mg-player.js';
import type { RoundCall } from '../../plugin-api/replay-hooks.js';
import { Scope } from '../../plugin-api/scope.js';
import { initialState } from '../../plugin-api/state.js';
import type { ArenaUse } from '../arena-use.js';
import type { PlayerNotifier, RoundContext } from '../round-context.js';
import type { Spawns } from '../spawns.js';
import type { StageMachine } from '../stages/stage-machine.js';
import { BodySettings } from './body-settings.js';
import { DeathTracker } from './death-tracker.js';
import type { DisconnectedPlayer } from './disconnected-player.js';

/**
 * The time while a member is disconnected. Nothing about it is stored. The host saves the player
 * with the round's items, and their deposit stays in storage. A crash would leave exactly the same
 * state.
 */
export interface Absence {
  /** The connection that ended. */
  readonly connection: HostPlayer;
  readonly placeholder: DisconnectedPlayer;
  /** The tick at which the connection ended. */
  readonly since: number;
  readonly stopWaiting: Cancel;
}

/** A round, as its members and the rules of play see it. */
export interface MemberRound extends RoundContext {
  readonly server: {
    readonly host: Host;
    readonly interceptors: PlayerNotifier;
    readonly scheduler: { readonly now: number };
    readonly capabilities: CapabilityChecker;
    readonly visibility: Visibility;
  };
  readonly stages: StageMachine;
  readonly arenaUse: ArenaUse;
  readonly spawns: Spawns;
  readonly roster: {
    readonly members: readonly Membership[];
    hasRoomFor(member: Membership): boolean;
    remove(member: Membership, reason: LeaveReason): boolean;
  };
  call<T>(call: RoundCall, run: () => T): T;
}

/**
 * One player as a member of one round, as the engine sees them. Plugins see the member as `api`.
 */
export class Membership implements MemberBackend {
  readonly round: MemberRound;
  /**
   * This is a `DisconnectedPlayer` while the player is away, and their new connection after they
   * return.
   */
  body: HostPlayer;
  absence: Absence | undefined;
  /** The ticks of `rejoinTime` that the player has used in this play. */
  ticksAway = 0;
  /** The same person's earlier membership of this play. */
  previous: MGPlayer | undefined;
  /** True if the player asked to watch, or the round admitted only spectators. */
  readonly joinedToWatch: boolean;
  readonly api: MGPlayer;
  /** Ends when the player leaves. */
  readonly scope: Scope;
  active = true;
  /** True while `player:leave` is being emitted. */
  leaving = false;
  spectating: boolean;
  /** True while the player waits to respawn. They may be a spectator, but they are not out. */
  respawning = false;
  /** This is false if the player has only ever been a spectator. */
  contestant: boolean;
  /** A start depends on this, so it changes only through a call that a recording can repeat. */
  vanished: boolean;
  frozen = false;
  team: string | undefined;
  prefix = '';
  /** The place where the player goes when they leave the death screen. */
  respawnAt: Location | undefined;
  readonly settings: BodySettings = new BodySettings(this);
  #state: object | undefined;
  #deaths: DeathTracker | undefined;

  constructor(round: MemberRound, body: HostPlayer, spectating: boolean) {
    this.round = round;
    this.body = body;
    this.joinedToWatch = spectating;
    this.spectating = spectating;
    this.contestant = !spectating;
    this.vanished = round.server.visibility.isVanished(body);
    this.scope = new Scope(round.plugin, round.channel);
    this.api = new MGPlayer(this);
  }

  get state(): object {
    return (this.#state ??= initialState(this.round.plugin.definition.playerState));
  }

  set state(state: object) {
    this.#state = state;
  }

  get deaths(): DeathTracker {
    return (this.#deaths ??= new DeathTracker(this));
  }

  get away(): boolean {
    return this.absence !== undefined;
  }

  /** Read this again after an event, because a listener may have ended the round. */
  get inPlay(): boolean {
    return this.active && !this.spectating && this.round.stages.current.phase !== Stage.RESETTING;
  }

  get connection(): Player {
    return this.round.server.host.getPlayer(this.body.id) ?? this.body;
  }

  /** Continues an earlier membership of this play. A player who was out can only watch. */
  resume(earlier: Membership, { out }: { out: boolean }): void {
    this.previous = earlier.api;
    this.ticksAway = earlier.ticksAway;
    if (!out) return;
    this.spectating = true;
    this.contestant = false;
  }

  /** Stops waiting for a member who is away, and counts the time that they were away. */
  stopWaiting(): void {
    if (!this.absence) return;
    this.absence.stopWaiting();
    this.ticksAway += this.round.server.scheduler.now - this.absence.since;
  }

  /** Returns false if a listener cancelled it. */
  leave(reason: LeaveReason): boolean {
    return this.round.roster.remove(this, reason);
  }

  assertActive(): void {
    if (this.active) return;
    throw new NoSuchPlayerError(`${show(this.body.name)} has left ${this.round.title}.`);
  }

  /** Without an index, the features choose. If none does, the player gets the next spawn. */
  spawn(reason: SpawnReason, index?: number): void {
    const { spawns, plugin } = this.round;
    if (index !== undefined) return this.moveTo(spawns.at(index));
    const chosen = plugin.extensions.chooseSpawn(this.api, reason);
    // A chooser is a plugin's code, so it may have removed the player.
    if (!this.active) return;
    // Spectators take the first spawn, so that they do not change which spawns the players get.
    this.moveTo(chosen ?? (this.spectating ? spawns.at(0) : spawns.next()));
  }

  /** Called when the player has left the death screen. */
  respawn(): void {
    if (this.respawnAt) this.moveTo(this.respawnAt);
    else this.spawn('death');
  }

  moveTo(location: Location): void {
    if (this.body.dead) this.respawnAt = location;
    else this.body.relocate(location);
    this.round.server.interceptors.moving(this.body);
  }

  setMaxHealth(maxHealth: number): void {
    const { server, plugin } = this.round;
    if (!server.capabilities.supports('max-health', 'setMaxHealth', plugin.log)) return;
    this.body.setMaxHealth?.(maxHealth);
  }

  setVanished(vanished: boolean): void {
    this.vanished = vanished;
    if (!this.contestant) return;
    if (vanished) this.round.stages.checkMinimum();
    else this.round.stages.start({ automatic: true });
  }

  /** Shows or hides the member's name tag, as the round's config says. */
  updateNameTag(): void {
    this.settings.setNameTagHidden(!this.round.config.get('nameTags'));
  }

  setSpectating(spectating: boolean): void {
    if (spectating === this.spectating || !this.round.roster.hasRoomFor(this)) return;
    const allowed = this.round.ask('player:spectate', { player: this.api, spectating });
    if (!allowed || !this.active || spectating === this.spectating) return;
    this.spectating = spectating;
    this.contestant = true;
    this.round.server.interceptors.reportHeldItemSoon(this.body);
    this.round.stages.checkExitSoon();
    this.round.emit('player:spectating', { player: this.api, spectating });
  }
}
