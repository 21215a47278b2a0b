import { hashText } from '@arenakit/base';
import type { Position, ProjectileHit } from '@arenakit/core';
import { KNOCKBACK_SPEED } from '@arenakit/core/internal';
import { STILL } from '../../entities/entity.js';
import type { HeadlessMob } from '../../entities/mob.js';
import type { Projectile } from '../../entities/projectile.js';
import { physicsOf } from '../../physics/block-physics.js';
import { PLAYER_SIZE } from '../../physics/box.js';
import { Collider } from '../../physics/collider.js';
import type { BlockHit } from '../../physics/rays.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { enchantmentLevel } from '../armour.js';
import { hurt, type Hit } from '../combat.js';
import { giveEffects } from '../effects.js';
import { explodeFireball, lightTntWithArrow } from '../explosions/fireballs.js';
import { hurtMob } from '../mobs/damage.js';
import { giveMobEffects } from '../mobs/effects.js';
import { PROJECTILE_LIFETIME_TICKS } from './kinds.js';
import { lengthOf, scaled } from './launching.js';
import { arrowEffects, splash } from './potions.js';
import { mayTouch } from './targets.js';

/** These values are Minecraft's. An arrow does its damage for each block per tick of its speed. */
const ARROW_DAMAGE = 2;
const TRIDENT_DAMAGE = 8;
const FIREBALL_DAMAGE = 6;
const PEARL_DAMAGE = 5;
const KNOCKBACK_PER_PUNCH_LEVEL = 0.6;
const FLAME_TICKS = 100;
/** The share of its speed with which a projectile bounces back from a player. */
const BOUNCE = -0.1;

/** Reports only a projectile's first hit. Returns false if a listener has removed the projectile. */
function report(projectile: Projectile, hit: ProjectileHit, victim?: HeadlessPlayer): boolean {
  const isFirst = !projectile.hasHit;
  projectile.hasHit = true;
  projectile.spent = true;
  projectile.shooter.host.changes.emit('projectile-hit', projectile, victim);
  if (isFirst) projectile.listener?.hit(hit);
  return projectile.present;
}

export function arrowDamage({ velocity, traits }: Pick<Projectile, 'velocity' | 'traits'>): number {
  const power = enchantmentLevel(traits.weapon, 'minecraft:power');
  const speed = lengthOf(velocity);
  // The margin absorbs rounding errors, so that a speed of 3 does 6 damage and not 7.
  const damage = Math.ceil(speed * (ARROW_DAMAGE + (power && (power + 1) / 2)) - 1e-9);
  if (!traits.critical) return damage;
  // The chance depends only on the arrow's flight, so that a replay has the same result.
  const luck = hashText(`${velocity.x},${velocity.y},${velocity.z}`) >>> 8;
  return damage + (luck % (Math.floor(damage / 2) + 2));
}

function damageOf(projectile: Projectile): Pick<Hit, 'amount' | 'knockbackSpeed' | 'fireTicks'> {
  const { kind, traits } = projectile;
  if (kind === 'trident') return { amount: TRIDENT_DAMAGE };
  if (kind === 'fireball') return { amount: FIREBALL_DAMAGE };
  if (kind !== 'arrow') return { amount: 0 };
  const punch = enchantmentLevel(traits.weapon, 'minecraft:punch');
  return {
    amount: arrowDamage(projectile),
    knockbackSpeed: KNOCKBACK_SPEED + punch * KNOCKBACK_PER_PUNCH_LEVEL,
    fireTicks: traits.burning ? FLAME_TICKS : 0,
  };
}

/** Returns a place near a pearl where a player fits, on the pearl's side of the block. */
function landingOf({ world, position, tag }: Projectile, normal: Position): Position | undefined {
  const body = new Collider(world, PLAYER_SIZE);
  const { x, y, z } = position;
  const margin = PLAYER_SIZE.width / 2;
  const besideWall = { x: x + normal.x * margin, z: z + normal.z * margin };
  const middleOfBlock = { x: Math.floor(x) + 0.5, z: Math.floor(z) + 0.5 };
  for (const height of [y, Math.floor(y), y - PLAYER_SIZE.height, Math.floor(y) - 1]) {
    for (const column of [besideWall, middleOfBlock]) {
      const place = { ...column, y: height };
      const fits = !body.overlapsAt(place.x, place.y, place.z);
      if (fits && world.entities.mayCross(tag, position, place)) return place;
    }
  }
  return undefined;
}

/** A pearl stays inside its arena, and so does its landing place. */
function teleportThrower(pearl: Projectile, normal: Position): void {
  const { shooter, world, tag } = pearl;
  const place = mayTouch(pearl, shooter) && !shooter.frozen && landingOf(pearl, normal);
  if (!place || !world.entities.mayCross(tag, shooter.location, place)) return;
  const to = Object.freeze({ ...shooter.location, ...place });
  // This does not use `teleport`, which makes a player who stands outside the bounds leave.
  if (shooter.host.listener?.mayMove(shooter, to) === false || !mayTouch(pearl, shooter)) return;
  shooter.relocate(to);
  hurt(shooter, { cause: 'fall', amount: PEARL_DAMAGE, source: pearl });
}

/** Removes a projectile that breaks when it hits, and applies its effect. */
function burst(
  projectile: Projectile,
  normal: Position,
  victim?: HeadlessPlayer | HeadlessMob,
): void {
  projectile.remove();
  if (projectile.kind === 'splash_potion') splash(projectile, victim);
  if (projectile.kind === 'ender_pearl') teleportThrower(projectile, normal);
  if (projectile.kind === 'fireball') explodeFireball(projectile);
}

function hitBy(projectile: Projectile): Hit {
  const { shooter: attacker, velocity: direction } = projectile;
  return { ...damageOf(projectile), cause: 'projectile', attacker, source: projectile, direction };
}

export function hitPlayer(projectile: Projectile, victim: HeadlessPlayer): void {
  const { kind, position, velocity } = projectile;
  const hit = hitBy(projectile);
  if (!report(projectile, { position, victim }, victim)) return;
  const { location } = victim;
  const wasHurt = kind !== 'splash_potion' && mayTouch(projectile, victim) && hurt(victim, hit);
  // A victim who has died or been moved away gets nothing more from the hit.
  const isStillThere = wasHurt && victim.location === location && mayTouch(projectile, victim);
  if (kind === 'arrow' && wasHurt) {
    projectile.remove();
    if (isStillThere) giveEffects(victim, arrowEffects(projectile), hit);
  } else if (kind === 'fishing_bobber' && isStillThere) {
    projectile.hooked = victim;
  } else if (kind === 'arrow' || kind === 'trident' || kind === 'fishing_bobber') {
    projectile.velocity = scaled(velocity, BOUNCE);
  } else if (projectile.present) {
    burst(projectile, STILL, victim);
  }
}

/** A fishing hook does not hold a mob. */
export function hitMob(projectile: Projectile, mob: HeadlessMob): void {
  const { kind, position, velocity } = projectile;
  const hit = hitBy(projectile);
  if (!report(projectile, { position, entity: mob })) return;
  const wasHurt = kind !== 'splash_potion' && hurtMob(mob, hit);
  if (kind === 'arrow' && wasHurt) {
    projectile.remove();
    giveMobEffects(mob, arrowEffects(projectile), hit);
  } else if (kind === 'arrow' || kind === 'trident' || kind === 'fishing_bobber') {
    projectile.velocity = scaled(velocity, BOUNCE);
  } else if (projectile.present) {
    burst(projectile, STILL, mob);
  }
}

export function hitBlock(
  projectile: Projectile,
  { position, blockPosition, normal }: BlockHit,
): void {
  const { kind, world, shooter, velocity } = projectile;
  const stopped = projectile.position;
  if (!report(projectile, { position, blockPosition })) return;
  if (kind !== 'arrow' && kind !== 'trident' && kind !== 'fishing_bobber') {
    return burst(projectile, normal);
  }
  if (projectile.traits.burning) lightTntWithArrow(projectile, blockPosition);
  // A listener may have pushed or teleported the projectile, to make it bounce.
  if (projectile.velocity !== velocity || projectile.position !== stopped) return;
  projectile.stuckIn = {
    blockPosition,
    position: stopped,
    state: world.getBlock(blockPosition).state,
  };
  projectile.velocity = STILL;
  if (projectile.despawnAt !== undefined) {
    world.entities.despawnAt(projectile, shooter.host.ticks + PROJECTILE_LIFETIME_TICKS);
  }
  if (kind !== 'fishing_bobber' && staysStuck(projectile)) world.entities.rest(projectile);
}

/** Returns false if the projectile's block has changed, or a plugin has moved the projectile. */
export function staysStuck({ stuckIn, world, position, velocity }: Projectile): boolean {
  if (stuckIn?.position !== position || velocity !== STILL) return false;
  const { state } = world.getBlock(stuckIn.blockPosition);
  return state === stuckIn.state && physicsOf(state).top > 0;
}
