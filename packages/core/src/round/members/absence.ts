import { guard } from '@arenakit/base';
import type { HostPlayer } from '../../contracts/host/player.js';
import { Stage } from '../../contracts/stage.js';
import { TICKS_PER_SECOND } from '../../kernel/scheduler.js';
import { isDeposited } from '../../recovery/belongings/deposit.js';
import type { Rewards } from '../../recovery/rewards/rewards.js';
import { DisconnectedPlayer } from './disconnected-player.js';
import type { Membership } from './membership.js';

/**
 * Called when a member disconnects. They stay in the round for the rest of their `rejoinTime`. If
 * none is left, or if they were kicked, they leave.
 */
export function keepPlaceOrLeave(member: Membership): void {
  const { round, body: connection, api: player } = member;
  const { server, stages } = round;
  const leave = (): boolean => {
    if (!member.leaving) member.deaths.loggedOut();
    return member.leave('disconnect');
  };
  const used = server.host.legacyRules ? 0 : member.ticksAway / TICKS_PER_SECOND;
  const seconds = round.config.get('rejoinTime') - used;
  const kicked = connection.kickReason !== undefined;
  if (seconds <= 0 || kicked || member.leaving || stages.current.phase === Stage.RESETTING) {
    return void leave();
  }
  server.interceptors.departing(connection);
  if (!member.active) return;
  const placeholder = new DisconnectedPlayer(connection, server.host);
  const stopWaiting = member.scope.delay(seconds, leave);
  member.absence = { connection, placeholder, since: server.scheduler.now, stopWaiting };
  member.body = placeholder;
  member.deaths.pause();
  stages.checkExitSoon();
  round.emit('player:dropped', { player });
  if (member.active) stages.checkMinimum();
}

/**
 * Gives a disconnected member their new connection. Returns false if they had to leave the round
 * instead.
 */
export function reconnect(
  member: Membership,
  body: HostPlayer,
  rewards: Pick<Rewards, 'reconcile'>,
): boolean {
  const { round, absence } = member;
  if (!absence) return false;
  const { placeholder } = absence;
  if (!isDeposited(body.receipt) || body.receipt !== placeholder.receipt) {
    // The host has loaded the player as they were at another time, perhaps with their own
    // belongings.
    rewards.reconcile(body);
    member.leave('disconnect');
    return false;
  }
  member.stopWaiting();
  member.absence = undefined;
  member.body = body;
  member.deaths.resume();
  guard(
    round.plugin.log,
    `A change to ${body.name} while away`,
    (to) => placeholder.applyTo(to),
    body,
  );
  if (member.frozen) body.setFrozen(true);
  member.settings.reapply();
  if (placeholder.dead && !body.dead) member.respawn();
  return true;
}

export function announceReturn(member: Membership): void {
  const { round, api: player } = member;
  if (!member.active || member.absence) return;
  round.stages.checkExitSoon();
  round.emit('player:rejoined', { player });
  if (member.active && member.contestant) round.stages.start({ automatic: true });
}
