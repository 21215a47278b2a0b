import type { LeaveReason } from '../events/events.js';
import type { HostPlayer } from '../host/player.js';
import { Membership } from '../player/membership.js';
import type { MGPlayer } from '../player/mg-player.js';
import type { JoinRefusal } from './join.js';
import type { Reservation } from './reservation.js';
import type { RoundRuntime } from './runtime.js';

const NOBODY: readonly never[] = Object.freeze([]);

/** Who is in a round, and who has a seat reserved. The lists are replaced, never edited. */
export class Roster {
  members: readonly Membership[] = [];
  reservations: readonly Reservation[] = NOBODY;
  readonly #round: RoundRuntime;

  constructor(round: RoundRuntime) {
    this.#round = round;
  }

  get occupancy(): number {
    const reserved = this.reservations.reduce((sum, { handovers }) => sum + handovers.length, 0);
    return this.members.length + reserved;
  }

  get freeSeats(): number {
    const limit = this.#round.config.get('maxPlayers');
    return limit > 0 ? Math.max(0, limit - this.occupancy) : Infinity;
  }

  /** Those who play or have played. Someone who only watches must not affect the outcome. */
  get contestants(): number {
    return this.members.filter((member) => member.contestant).length;
  }

  /** Those who are away do not count, so that no game begins with too few. */
  get hasMinimum(): boolean {
    const present = this.members.filter(({ contestant, absence }) => contestant && !absence);
    return present.length >= this.#round.config.get('minPlayers');
  }

  /** A copy, and not a frozen list, in which V8 is ten times slower to `find` or `filter`. */
  get players(): MGPlayer[] {
    return this.members.map(({ api }) => api);
  }

  select({ spectating }: { spectating: boolean }): MGPlayer[] {
    const selected: MGPlayer[] = [];
    for (const member of this.members)
      if (member.spectating === spectating) selected.push(member.api);
    return selected;
  }

  add(body: HostPlayer, { spectating }: { spectating: boolean }): Membership {
    const member = new Membership(this.#round, body, spectating);
    this.#round.services.members.set(body.id, member);
    this.#setMembers([...this.members, member]);
    return member;
  }

  /** False if a listener cancelled it. */
  remove(member: Membership, reason: LeaveReason): boolean {
    const round = this.#round;
    const { api: player } = member;
    const { interceptors, belongings, members } = round.services;
    const cancellable = reason === 'request' || reason === 'teleport';
    if (member.leaving) {
      // Asked for by a listener of this very leave, which need not be announced twice.
      if (cancellable) return false;
    } else if (member.active) {
      member.leaving = true;
      const allowed = round.ask('player:leave', { player, reason }, { cancellable });
      if (allowed && member.active && !member.absence) interceptors.departing(member.body);
      member.leaving = false;
      if (!allowed && member.active) return false;
    }
    if (!member.active) return true;

    const { body, absence } = member;
    member.active = false;
    members.delete(body.id);
    this.#setMembers(this.members.filter((other) => other !== member));
    member.scope.close();
    if (!absence) interceptors.noteHeldSoon(body);
    if (member.frozen) body.setFrozen(false);
    belongings.giveBack(absence?.connection ?? body, round.config.get('exitLocation'));
    round.emit('player:left', { player, reason });
    if (reason !== 'end') round.stages.playerLeft({ wasPlaying: member.contestant });
    return true;
  }

  removeAll(): void {
    for (const member of this.members) this.remove(member, 'end');
  }

  cancelSeats(reason: JoinRefusal): void {
    for (const reservation of this.reservations) reservation.cancel(reason);
  }

  #setMembers(members: readonly Membership[]): void {
    this.members = members;
    this.#round.stages.checkExitSoon();
  }
}
