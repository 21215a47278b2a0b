import { guard } from '@arenakit/base';
import type { HostPlayer } from '../host/player.js';
import { Stage } from '../round/stage.js';
import { isDeposited } from './deposit.js';
import type { Membership } from './membership.js';
import { StandIn } from './stand-in.js';

/**
 * A member's time without a connection. Nothing about it is stored: the host saves them with the
 * round's things and their deposit stays, which is just what a crash would leave.
 */
export interface Absence {
  /** The one that ended. */
  readonly connection: HostPlayer;
  readonly standIn: StandIn;
  readonly stopWaiting: () => void;
}

/** Their connection has ended. They keep their place if the round allows that, and leave if not. */
export function drop(member: Membership): void {
  const { round, body: connection, api: player } = member;
  const { services, roster, stages } = round;
  const leave = (): boolean => roster.remove(member, 'disconnect');
  const seconds = round.config.get('rejoinTime');
  if (seconds === 0 || member.leaving || stages.current.phase === Stage.RESETTING) {
    return void leave();
  }
  services.interceptors.departing(connection);
  if (!member.active) return;
  const standIn = new StandIn(connection, services.host);
  member.absence = { connection, standIn, stopWaiting: member.scope.delay(seconds, leave) };
  member.body = standIn;
  stages.checkExitSoon();
  round.emit('player:dropped', { player });
  if (member.active) stages.playerDropped();
}

/** Puts a new connection in their place. False if they had to leave instead. */
export function resume(member: Membership, body: HostPlayer): boolean {
  const { round, absence } = member;
  if (!absence) return false;
  const { standIn } = absence;
  if (!isDeposited(body.receipt) || body.receipt !== standIn.receipt) {
    // The host has brought them back as they were at some other time, perhaps with their own things.
    round.services.rewards.reconcile(body);
    round.roster.remove(member, 'disconnect');
    return false;
  }
  absence.stopWaiting();
  member.absence = undefined;
  member.body = body;
  guard(round.game.log, `A change to ${body.name} while away`, (to) => standIn.handOver(to), body);
  if (member.frozen) body.setFrozen(true);
  if (standIn.dead && !body.dead) member.respawn();
  return true;
}

export function announceReturn(member: Membership): void {
  const { round, api: player } = member;
  if (!member.active || member.absence) return;
  round.stages.checkExitSoon();
  round.emit('player:rejoined', { player });
  if (member.active && member.contestant) round.stages.start({ automatic: true });
}
