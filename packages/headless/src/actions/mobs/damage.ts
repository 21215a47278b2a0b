import type { Damage, DamageCause, Position } from '@arenakit/core';
import { FASTEST_ENTITY, KNOCKBACK_SPEED } from '@arenakit/core/internal';
import { effectLevel } from '@arenakit/game-data';
import { HeadlessMob, type Enemy } from '../../entities/mob.js';
import { reduceMobDamage, wornBy, wornTotal } from '../armour.js';
import { hurt, type Hit } from '../combat.js';
import { awayFrom, knockbackVelocity, throwBack, type Heading } from '../knockback.js';

const limited = (speed: number): number =>
  Math.max(-FASTEST_ENTITY, Math.min(FASTEST_ENTITY, speed));

/** Sets the mob's velocity. A still mob does not move. */
export function pushMob(mob: HeadlessMob, { x, y, z }: Position): void {
  mob.push({ x: limited(x), y: limited(y), z: limited(z) });
}

function knockBackMob(mob: HeadlessMob, heading: Heading, speed: number, multiplier: number): void {
  const resistance =
    (mob.facts.knockbackResistance ?? 0) + wornTotal(wornBy(mob), 'knockbackResistance');
  const velocity = knockbackVelocity(heading, speed, multiplier * (1 - resistance));
  if (velocity) pushMob(mob, velocity);
}

function isImmune(mob: HeadlessMob, cause: DamageCause): boolean {
  if (cause !== 'fire' && cause !== 'lava') return mob.invulnerable;
  const resistsFire = mob.facts.fireproof ?? effectLevel(mob, 'minecraft:fire_resistance') > 0;
  return mob.invulnerable || resistsFire;
}

/** With 0 ticks, this puts the fire out. */
export function setMobFire(mob: HeadlessMob, ticks: number): void {
  mob.fireTicks = ticks;
  mob.world.entities.wake(mob);
  mob.host.changes.emit('entity-moved', mob);
}

export function killMob(mob: HeadlessMob, damage: Damage): void {
  if (!mob.present) return;
  const { host, lastAttack: last } = mob;
  mob.healthLeft = 0;
  host.changes.emit('mob-died', mob, damage);
  mob.remove();
  mob.listener.died(
    mob,
    damage,
    last && { attacker: last.attacker, ticksAgo: host.ticks - last.at },
  );
}

/**
 * All damage to a mob goes through this function. It asks the engine first, and then knocks the mob
 * back and takes its health. Returns false if the hit was refused.
 */
export function hurtMob(mob: HeadlessMob, hit: Hit): boolean {
  const { cause, attacker, source, knockbackSpeed = KNOCKBACK_SPEED, fireTicks = 0 } = hit;
  const { host, listener, position, facts } = mob;
  if (!mob.present || isImmune(mob, cause)) return false;
  const amount = reduceMobDamage(mob, hit);
  const damage = listener.reviewDamage(mob, { cause, amount, attacker, source, knockback: 1 });
  if (!damage || !mob.present) return false;

  if (attacker) mob.lastAttack = { attacker, at: host.ticks };
  host.changes.emit('mob-hurt', mob, damage);
  const direction = hit.direction ?? (attacker && awayFrom(attacker, mob));
  // A listener may have teleported the mob. The knockback must not follow it there.
  if (direction && knockbackSpeed > 0 && mob.position === position) {
    if (hit.impulse) throwBack(mob, hit.impulse, damage.knockback ?? 1);
    else knockBackMob(mob, direction, knockbackSpeed, damage.knockback ?? 1);
  }
  if (fireTicks > mob.fireTicks && !facts.fireproof) setMobFire(mob, fireTicks);
  mob.healthLeft = Math.max(0, mob.healthLeft - damage.amount);
  host.changes.emit('entity-moved', mob);
  listener.damaged(mob, damage);
  if (mob.healthLeft === 0) killMob(mob, damage);
  return true;
}

/** Applies a mob's hit. The mob is its `source`, and the mob's owner is its attacker. */
export function hurtEnemy(mob: HeadlessMob, victim: Enemy, hit: Hit): boolean {
  const { owner } = mob.listener;
  const whole = { ...hit, source: mob, attacker: owner && mob.host.getPlayer(owner.id) };
  if (victim instanceof HeadlessMob) return hurtMob(victim, whole);
  // Mobs list their targets once in a tick, and the player may have left the round since then.
  return mob.listener.targets().some(({ body }) => body === victim) && hurt(victim, whole);
}
