import type { Effect } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import { potionEffects } from '@arenakit/game-data';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import type { HeadlessMob } from '../../entities/mob.js';
import type { Projectile } from '../../entities/projectile.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { hurt, type Hit } from '../combat.js';
import { giveEffects } from '../effects.js';
import { hurtMob } from '../mobs/damage.js';
import { giveMobEffects, ignoresEffect } from '../mobs/effects.js';
import { TALLEST_MOB } from '../mobs/finding.js';
import { mayTouch, playersNear } from './targets.js';

/** These values are Minecraft's. */
const SPLASH_RADIUS = 4;
/** The effect of a tipped arrow lasts for this share of its potion's time. */
const TIPPED_SHARE = 1 / 8;
const GLOWING = { type: 'minecraft:glowing', amplifier: 0, ticks: 200 };
/** These lasting effects count as an attack when they come from another player's potion. */
const HARMFUL_EFFECTS = new Set(['minecraft:poison', 'minecraft:slowness', 'minecraft:weakness']);

const isHarmful = ({ type }: Effect): boolean => HARMFUL_EFFECTS.has(type);

/** Returns a hit that does no damage. It lets the rules on PvP, teams and kill credit apply. */
function harmlessHit(potion: Projectile): Hit {
  return {
    cause: 'effect',
    amount: 0,
    attacker: potion.shooter,
    source: potion,
    knockbackSpeed: 0,
  };
}

function mayHarm(potion: Projectile, player: HeadlessPlayer): boolean {
  const { location } = player;
  const wasHit = hurt(player, harmlessHit(potion));
  return wasHit && player.location === location && mayTouch(potion, player);
}

function splashPlayer(potion: Projectile, player: HeadlessPlayer, gap: number): void {
  if (gap >= SPLASH_RADIUS || !mayTouch(potion, player)) return;
  const effects = potionEffects(potion.item?.potion);
  // A player's own potion hurts them even if `pvp` is off.
  const attacker = player === potion.shooter ? undefined : potion.shooter;
  if (attacker && effects.some(isHarmful) && !mayHarm(potion, player)) return;
  giveEffects(player, effects, { attacker, source: potion, strength: 1 - gap / SPLASH_RADIUS });
}

function splashMob(potion: Projectile, mob: HeadlessMob, gap: number): void {
  if (gap >= SPLASH_RADIUS || mob.tag !== potion.tag || mob.invulnerable) return;
  if (!potion.listener?.mayTouchMobs()) return;
  const effects = potionEffects(potion.item?.potion).filter((one) => !ignoresEffect(mob, one));
  if (effects.some(isHarmful) && !hurtMob(mob, harmlessHit(potion))) return;
  const strength = 1 - gap / SPLASH_RADIUS;
  giveMobEffects(mob, effects, { attacker: potion.shooter, source: potion, strength });
}

/** The potion is weaker for a player or a mob that is further away. A direct hit has the full effect. */
export function splash(potion: Projectile, victim: HeadlessPlayer | HeadlessMob | undefined): void {
  const { world, position } = potion;
  const gapTo = (other: HeadlessPlayer | HeadlessMob): number =>
    other === victim ? 0 : distance(position, other.location);
  for (const player of playersNear(potion, SPLASH_RADIUS)) {
    splashPlayer(potion, player, gapTo(player));
  }
  const { mobs } = entitiesByKind(world);
  const near = mobs.near(position, SPLASH_RADIUS, TALLEST_MOB, SPLASH_RADIUS);
  for (const mob of near) splashMob(potion, mob, gapTo(mob));
}

/** Returns the effects that a tipped or a spectral arrow gives. */
export function arrowEffects({ item }: Projectile): Effect[] {
  if (item?.type === 'minecraft:spectral_arrow') return [GLOWING];
  return potionEffects(item?.potion).map((effect) => ({
    ...effect,
    ticks: Math.ceil(effect.ticks * TIPPED_SHARE),
  }));
}
