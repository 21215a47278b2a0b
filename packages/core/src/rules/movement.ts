import type { Services } from '../engine/services.js';
import type { HostListener } from '../host/listener.js';
import { contains, sideBeyond } from '../world/bounds.js';

/** The border, and teleports across it. Someone whom their plugin put outside may move freely. */
export function movementRules({
  members,
  interceptors,
}: Services): Pick<HostListener, 'mayMove' | 'mayTeleport'> {
  return {
    mayMove(player, to) {
      interceptors.moving(player);
      const member = members.get(player.id);
      const bounds = member?.round.arena.bounds;
      const side = bounds && sideBeyond(bounds, to);
      if (!side || !contains(bounds, player.location)) return true;
      if (!member.spectating) member.round.emit('player:border', { player: member.api, side, to });
      return false;
    },

    mayTeleport(player, to) {
      interceptors.moving(player);
      const member = members.get(player.id);
      if (!member) return true;
      const { arena, config, roster } = member.round;
      if (to.world === arena.world && (!arena.bounds || contains(arena.bounds, to))) return true;
      return config.get('allowTeleport') && roster.remove(member, 'teleport');
    },
  };
}
