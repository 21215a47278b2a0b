import type { Services } from '../engine/services.js';
import type { HostPlayer } from '../host/player.js';
import type { Membership } from '../player/membership.js';
import { Stage } from '../round/stage.js';
import type { Position } from '../world/position.js';

/**
 * False for a spectator, for someone whose belongings are being saved, and for an outsider in a
 * temporary world, where what they left would be lost and what they took would be doubled.
 */
export function mayAct(services: Services, player: HostPlayer): boolean {
  if (services.seats.has(player.id)) return false;
  const member = services.members.get(player.id);
  return member ? isInPlay(member) : !services.temporaryWorlds.has(player.location.world);
}

/** Worth asking again after an event: a listener may have ended the round. */
export function isInPlay({ active, spectating, round }: Membership): boolean {
  return active && !spectating && round.stages.current.phase !== Stage.RESETTING;
}

/** Players of a bounded round reach only into it, and everyone else reaches only outside such arenas. */
export function reaches(services: Services, player: HostPlayer, position: Position): boolean {
  const { world } = player.location;
  const own = services.members.get(player.id)?.round.lease.claim;
  if (own && own.site.world !== world) return false;
  return services.claims.at(world, position) === (own?.site.bounds ? own : undefined);
}
