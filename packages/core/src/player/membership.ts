import { show } from '@arenakit/base';
import { NoSuchPlayerError } from '../errors.js';
import { Scope } from '../events/scope.js';
import type { HostPlayer } from '../host/player.js';
import type { RoundRuntime } from '../round/runtime.js';
import type { Location } from '../world/position.js';
import type { Absence } from './absence.js';
import { MGPlayer } from './mg-player.js';

/** One stay of one player in one round, as the engine sees it. Plugins see its `api`. */
export class Membership {
  readonly round: RoundRuntime;
  /** A stand-in while they are away, and another connection after that. */
  body: HostPlayer;
  absence: Absence | undefined;
  readonly api: MGPlayer;
  /** Ends when they leave. */
  readonly scope: Scope;
  active = true;
  /** True while listeners hear that they are leaving. */
  leaving = false;
  spectating: boolean;
  /** False while they have only ever watched. */
  contestant: boolean;
  frozen = false;
  team: string | undefined;
  prefix = '';
  state: object | undefined;
  /** Where they go when they leave the death screen. */
  respawnAt: Location | undefined;

  constructor(round: RoundRuntime, body: HostPlayer, spectating: boolean) {
    this.round = round;
    this.body = body;
    this.spectating = spectating;
    this.contestant = !spectating;
    this.scope = new Scope(round.game, round.channel);
    this.api = new MGPlayer(this);
  }

  assertActive(): void {
    if (this.active) return;
    throw new NoSuchPlayerError(`${show(this.body.name)} has left ${this.round.title}.`);
  }

  /** Spectators take the first spawn, so that they do not change which ones the others get. */
  spawn(index = this.spectating ? 0 : undefined): void {
    const { spawns } = this.round;
    this.moveTo(index === undefined ? spawns.next() : spawns.at(index));
  }

  /** They have left the death screen. */
  respawn(): void {
    if (this.respawnAt) this.moveTo(this.respawnAt);
    else this.spawn();
  }

  moveTo(location: Location): void {
    if (this.body.dead) this.respawnAt = location;
    else this.body.relocate(location);
    this.round.services.interceptors.moving(this.body);
  }

  setSpectating(spectating: boolean): void {
    if (spectating === this.spectating) return;
    const allowed = this.round.ask('player:spectate', { player: this.api, spectating });
    if (!allowed || !this.active || spectating === this.spectating) return;
    this.spectating = spectating;
    this.contestant = true;
    this.round.services.interceptors.noteHeldSoon(this.body);
    this.round.stages.checkExitSoon();
    this.round.emit('player:spectating', { player: this.api, spectating });
  }
}
