import { distance } from '@arenakit/core/internal';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import type { Projectile } from '../../entities/projectile.js';
import { directionOf } from '../../physics/angles.js';
import { eyesOf } from '../../physics/box.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { launch } from '../projectiles/launching.js';
import { mayTouch } from '../projectiles/targets.js';

/** This is longer than an arm, because a client sees a fast fireball a tick or two late. */
const REACH = 5;
/** The fireball may be this far from the line along which the player looks. */
const WIDEST_MISS = 1.25;

function isAimedAt(player: HeadlessPlayer, { position }: Projectile): boolean {
  const eyes = eyesOf(player);
  const look = directionOf(player.location);
  const gap = distance(eyes, position);
  const ahead =
    (position.x - eyes.x) * look.x +
    (position.y - eyes.y) * look.y +
    (position.z - eyes.z) * look.z;
  return gap <= REACH && ahead > 0 && gap * gap - ahead * ahead <= WIDEST_MISS * WIDEST_MISS;
}

/**
 * Call this at a left click. If the player aims at another player's fireball, a fireball of their own
 * takes its place and flies where they look.
 */
export function deflectFireball(player: HeadlessPlayer): void {
  for (const fireball of entitiesByKind(player.world).fireballs) {
    if (fireball.shooter === player || !isAimedAt(player, fireball)) continue;
    if (!mayTouch(fireball, player)) continue;
    const { position, item } = fireball;
    const pay = (): boolean => fireball.present;
    if (launch(player, 'fireball', { from: position, item, pay })) fireball.remove();
    return;
  }
}
