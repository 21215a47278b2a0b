import { show } from '@arenakit/base';
import { NoSuchPlayerError } from '../../contracts/errors.js';
import type { HostPlayer } from '../../contracts/host/player.js';
import { Stage } from '../../contracts/stage.js';
import type { LeaveReason } from '../../plugin-api/events.js';
import type { JoinRefusal } from '../../plugin-api/join.js';
import type { MGPlayer } from '../../plugin-api/mg-player.js';
import type { Belongings } from '../../recovery/belongings/belongings.js';
import { Leavers } from './leavers.js';
import { Membership, type MemberRound } from './membership.js';
import type { PlayerRegistry } from './player-registry.js';
import type { Reservation } from './reservation.js';

const NO_RESERVATIONS: readonly never[] = Object.freeze([]);

interface RosterRound extends MemberRound {
  readonly server: MemberRound['server'] & {
    readonly players: PlayerRegistry;
    readonly belongings: Belongings;
  };
}

/** Lists a round's members and its reserved seats. Each change makes a new list. */
export class Roster {
  members: readonly Membership[] = [];
  reservations: readonly Reservation[] = NO_RESERVATIONS;
  readonly #round: RosterRound;
  #leavers: Leavers | undefined;

  constructor(round: RosterRound) {
    this.#round = round;
  }

  /** True if nobody is in the round or is joining it, not even to watch. */
  get empty(): boolean {
    return this.members.length + this.reservations.length === 0;
  }

  get freeSeats(): number {
    const limit = this.#round.config.get('maxPlayers');
    if (limit <= 0) return Infinity;
    let taken = 0;
    for (const { contestant } of this.members) if (this.#takesSeat(contestant)) taken++;
    for (const { seated } of this.reservations) taken += seated.length;
    return Math.max(0, limit - taken);
  }

  /** Returns true if the player has a seat in this round, or one is reserved for them. */
  hasSeat(id: string): boolean {
    const member = this.#round.server.players.members.get(id);
    if (member?.round === this.#round) return this.#takesSeat(member.contestant);
    return this.reservations.some(({ seated }) => seated.some((player) => player.id === id));
  }

  /** Returns those of the joining players who need a seat. A player who can only watch needs none. */
  needingSeats(joining: readonly HostPlayer[], spectating: boolean): HostPlayer[] {
    return joining.filter(({ id }) => this.#takesSeat(!spectating && !this.isOut(id)));
  }

  /** Returns false if the member only watches, and the round has no seat in which they could play. */
  hasRoomFor({ body }: Membership): boolean {
    return this.hasSeat(body.id) || this.freeSeats > 0;
  }

  /**
   * Counts the members who play or have played. A member who only watches must not affect the
   * outcome.
   */
  get contestants(): number {
    return this.members.filter((member) => member.contestant).length;
  }

  /**
   * Counts the members who count towards a start. Those who are away or only watch do not. A
   * vanished member counts only in a full round, because that round could otherwise never start.
   */
  get readyPlayers(): number {
    const limit = this.#round.config.get('maxPlayers');
    const full = limit > 0 && this.contestants >= limit;
    const isReady = ({ contestant, away, vanished }: Membership): boolean =>
      contestant && !away && (full || !vanished);
    return this.members.filter(isReady).length;
  }

  get hasMinimum(): boolean {
    return this.readyPlayers >= this.#round.config.get('minPlayers');
  }

  /** Returns a copy. A frozen list would be ten times slower to `find` or `filter` in V8. */
  get players(): MGPlayer[] {
    return this.members.map(({ api }) => api);
  }

  select({ spectating }: { spectating: boolean }): MGPlayer[] {
    const selected: MGPlayer[] = [];
    for (const member of this.members)
      if (member.spectating === spectating) selected.push(member.api);
    return selected;
  }

  /** Returns true if the player has left this play, and could come back only as a spectator. */
  isOut(id: string): boolean {
    return this.#leavers?.isOut(id) ?? false;
  }

  /** Call this when a play is over. */
  forgetLeavers(): void {
    this.#leavers = undefined;
  }

  add(body: HostPlayer, { spectating }: { spectating: boolean }): Membership {
    const member = new Membership(this.#round, body, spectating);
    const earlier = this.#leavers?.find(body.id);
    if (earlier) member.resume(earlier, { out: this.isOut(body.id) });
    this.#round.server.players.members.set(body.id, member);
    this.#setMembers([...this.members, member]);
    member.updateNameTag();
    return member;
  }

  /** Removes a member. Returns false if a listener cancelled that. */
  remove(member: Membership, reason: LeaveReason): boolean {
    const round = this.#round;
    const { api: player } = member;
    const { interceptors, belongings, players } = round.server;
    const cancellable = reason === 'request' || reason === 'teleport';
    if (member.leaving) {
      // A listener of this same leave asked for the removal, so do not announce it twice.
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
    players.members.delete(body.id);
    this.#setMembers(this.members.filter((other) => other !== member));
    member.stopWaiting();
    if (this.#shouldRemember(member)) (this.#leavers ??= new Leavers()).remember(member, reason);
    member.scope.close();
    if (!absence) interceptors.reportHeldItemSoon(body);
    if (member.frozen) body.setFrozen(false);
    member.settings.undo();
    belongings.giveBack(absence?.connection ?? body, round.config.get('exitLocation'));
    round.emit('player:left', { player, reason });
    if (reason !== 'end') round.stages.playerLeft({ wasPlaying: member.contestant });
    return true;
  }

  /** Removes a member, or cancels their join if it is under way. */
  removePlayer(player: { readonly id: string; readonly name: string } | string): boolean {
    const { players } = this.#round.server;
    const id = players.idOf(player);
    const member = players.members.get(id);
    if (member?.round === this.#round) return this.remove(member, 'request');
    const seat = players.seats.get(id);
    if (!seat || !this.reservations.includes(seat)) {
      const name = typeof player === 'string' ? player : player.name;
      throw new NoSuchPlayerError(`${show(name)} is not in ${this.#round.title}.`);
    }
    seat.cancel('cancelled');
    return true;
  }

  updateNameTags(): void {
    for (const member of this.members) member.updateNameTag();
  }

  removeAll(): void {
    for (const member of this.members) this.remove(member, 'end');
  }

  cancelSeats(reason: JoinRefusal): void {
    for (const reservation of this.reservations) reservation.cancel(reason);
  }

  /** In 0.1.0, a member who only watched took a seat too. */
  #takesSeat(contestant: boolean): boolean {
    return contestant || this.#round.server.host.legacyRules === true;
  }

  #shouldRemember({ contestant }: Membership): boolean {
    const { stages, config, server } = this.#round;
    const leftPlay = contestant && stages.current.phase === Stage.PLAYING;
    return leftPlay && config.get('rememberLeavers') && !server.host.legacyRules;
  }

  #setMembers(members: readonly Membership[]): void {
    this.members = members;
    this.#round.stages.checkExitSoon();
  }
}
