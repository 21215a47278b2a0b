import type { Position } from '@arenakit/core';
import type { ExplosionContext } from '../../entities/explosion.js';
import { explosionsOf } from '../../entities/host-explosions.js';
import type { Projectile } from '../../entities/projectile.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { isTnt, lightByPlayer } from './tnt.js';

export const FIRE_CHARGE = 'minecraft:fire_charge';

/** Returns undefined for a player who does not play in a round. */
export function explosionContextOf(player: HeadlessPlayer): ExplosionContext | undefined {
  const { host, world, location } = player;
  const tag = host.legacyRules ? undefined : host.listener?.tagFor(location, player);
  const context =
    tag === undefined ? undefined : explosionsOf(host).contextFor(world, { tag, by: player });
  return context?.listener.owner && context;
}

export const mayThrowFireCharge = (player: HeadlessPlayer): boolean =>
  explosionContextOf(player)?.listener.rules.throwFireCharges === true;

/** A projectile has no effect after its shooter has left its round, or has become a spectator. */
function contextOf({ shooter, tag, world }: Projectile): ExplosionContext | undefined {
  const context = explosionContextOf(shooter);
  return context?.world === world && context.listener.tag === tag ? context : undefined;
}

export function explodeFireball(fireball: Projectile): void {
  const context = contextOf(fireball);
  const power = context?.listener.rules.fireballPower;
  if (!context || !power) return;
  const { position } = fireball;
  explosionsOf(context.host).start({
    ...context,
    position,
    power,
    breakBlocks: true,
    source: fireball,
  });
}

/** Call this when a burning arrow has hit a block. */
export function lightTntWithArrow(arrow: Projectile, blockPosition: Position): void {
  const context = isTnt(arrow.world.getBlock(blockPosition)) && contextOf(arrow);
  if (context) lightByPlayer(context, blockPosition);
}
