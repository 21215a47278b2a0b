import type { HostListener } from '../contracts/host/listener.js';
import { contains, sideBeyond } from '../contracts/world/bounds.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

interface MovementRulesDependencies {
  readonly players: PlayerRegistry;
  readonly interceptors: PlayerInterceptors;
}

/**
 * Enforces an arena's border, also for teleports. A player whom the plugin has put outside the
 * border may move freely.
 */
export function movementRules(
  deps: MovementRulesDependencies,
): Pick<HostListener, 'mayMove' | 'mayTeleport'> {
  const { players, interceptors } = deps;
  const { members } = players;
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
      const { arena, config } = member.round;
      if (to.world === arena.world && (!arena.bounds || contains(arena.bounds, to))) return true;
      return config.get('allowTeleport') && member.leave('teleport');
    },
  };
}
