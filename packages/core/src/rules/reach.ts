import type { HostPlayer } from '../contracts/host/player.js';
import type { Position } from '../contracts/world/position.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

/**
 * Returns whether a player may touch a block. A player in an arena with bounds can touch only the
 * blocks inside them. Everyone else can touch only the blocks outside the arenas that are in use.
 */
export function reaches(
  { players, rollbacks }: { readonly players: PlayerRegistry; readonly rollbacks: Rollbacks },
  player: HostPlayer,
  position: Position,
): boolean {
  const { world } = player.location;
  const own = players.members.get(player.id)?.round.arenaUse.rollback;
  if (own && own.place.world !== world) return false;
  return rollbacks.at(world, position) === (own?.place.bounds ? own : undefined);
}
