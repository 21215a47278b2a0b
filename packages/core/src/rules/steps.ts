import type { HostListener } from '../contracts/host/listener.js';
import { blockAt } from '../contracts/world/position.js';
import type { Worlds } from '../kernel/worlds.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

interface StepRulesDependencies {
  readonly players: PlayerRegistry;
  readonly worlds: Worlds;
}

/**
 * Emits `player:stepped`. Players move all the time, so the event is built only for a listener.
 * Observers, such as a recorder, do not count as listeners.
 */
export function stepRules({ players, worlds }: StepRulesDependencies): Pick<HostListener, 'moved'> {
  const { floor } = Math;
  return {
    moved(player, from) {
      const to = player.location;
      const sameColumn = floor(from.x) === floor(to.x) && floor(from.z) === floor(to.z);
      if (sameColumn && floor(from.y) === floor(to.y)) return;
      const member = players.members.get(player.id);
      if (!member?.round.channel.hasListeners('player:stepped') || !member.inPlay) return;
      const world = worlds.require(to.world);
      const position = blockAt(to);
      member.round.emit('player:stepped', {
        player: member.api,
        position,
        block: world.getBlock(position),
        below: world.getBlock({ ...position, y: position.y - 1 }),
      });
    },
  };
}
