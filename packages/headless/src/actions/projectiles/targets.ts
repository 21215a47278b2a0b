import type { Position } from '@arenakit/core';
import type { Projectile } from '../../entities/projectile.js';
import type { HeadlessPlayer } from '../../player/player.js';

/** Returns false for a spectator, and for a player who is not in the projectile's round. */
export function mayTouch(projectile: Projectile, player: HeadlessPlayer): boolean {
  return (
    player.online &&
    !player.dead &&
    player.gameMode !== 'spectator' &&
    player.location.world === projectile.world.name &&
    projectile.listener?.mayTouch(player) !== false
  );
}

/** Returns the players who are at most this far from the projectile along the ground. */
export function playersNear(projectile: Projectile, reach: number): HeadlessPlayer[] {
  const { world, listener, position } = projectile;
  const isNear = ({ x, z }: Position): boolean =>
    Math.abs(x - position.x) <= reach && Math.abs(z - position.z) <= reach;
  const found: HeadlessPlayer[] = [];
  const members = listener?.candidates();
  if (!members) {
    for (const player of world.onlinePlayers) if (isNear(player.location)) found.push(player);
    return found;
  }
  const { host } = projectile.shooter;
  for (const { body } of members) {
    const player = isNear(body.location) && host.getPlayer(body.id);
    if (player) found.push(player);
  }
  return found;
}
