import type { Item } from '@arenakit/core';
import { KNOCKBACK_SPEED } from '@arenakit/core/internal';
import { effectLevel, weaponFacts } from '@arenakit/game-data';
import { HeadlessMob } from '../entities/mob.js';
import type { HeadlessPlayer } from '../player/player.js';
import { enchantmentLevel } from './armour.js';
import { bodyRulesOf } from './body-rules.js';
import { hurt, type Hit } from './combat.js';
import { exhaust } from './exhaustion.js';
import { fallDistance } from './falling.js';
import { legacyMeleeDamage } from './legacy-melee.js';
import { hurtMob } from './mobs/damage.js';

export const TICKS_BETWEEN_BLOWS = 10;
/** A blow that is charged more than this can be critical, and has the knockback of a sprint. */
const STRONG_CHARGE = 0.9;
const CRITICAL_FACTOR = 1.5;
const DAMAGE_PER_STRENGTH_LEVEL = 3;
const DAMAGE_PER_WEAKNESS_LEVEL = -4;
const SPEED_PER_KNOCKBACK_LEVEL = 0.5;
const TICKS_PER_FIRE_ASPECT_LEVEL = 80;

/** Returns how many fully charged blows the player can strike in a second, in `modern` combat. */
export function attackSpeed(player: HeadlessPlayer): number {
  const haste = 1 + 0.1 * effectLevel(player, 'minecraft:haste');
  const fatigue = Math.max(0, 1 - 0.1 * effectLevel(player, 'minecraft:mining_fatigue'));
  return weaponFacts(player.heldItem?.type).speed * haste * fatigue;
}

/** Starts the attack cooldown again. A swing does that, and so does a change of weapon. */
export function restartCooldown(player: HeadlessPlayer): void {
  player.bodyState.swungAt = player.host.ticks;
}

/** Returns how far the player's attack has recharged, from 0 to 1. */
function chargeOf(player: HeadlessPlayer): number {
  const waited = player.host.ticks - player.bodyState.swungAt + 0.5;
  return waited === Infinity ? 1 : Math.min(1, (waited * attackSpeed(player)) / 20);
}

/**
 * Returns whether the limit on blows allows another one. A blow that hurts protects the victim from
 * every attacker. A refused blow only holds back its own attacker. Otherwise a teammate could protect
 * a player by hitting them.
 */
export function mayStrike(
  attacker: HeadlessPlayer,
  victim: HeadlessPlayer | HeadlessMob,
  ticksBetween = TICKS_BETWEEN_BLOWS,
): boolean {
  const { struckAt, blowsBy } = victim.bodyState;
  const last = Math.max(struckAt, blowsBy?.get(attacker.id) ?? -Infinity);
  return victim.host.ticks - last >= ticksBetween;
}

/** Returns the damage that Strength adds to a blow, minus the damage that Weakness takes away. */
export function damageFromEffects(attacker: HeadlessPlayer | HeadlessMob): number {
  return (
    DAMAGE_PER_STRENGTH_LEVEL * effectLevel(attacker, 'minecraft:strength') +
    DAMAGE_PER_WEAKNESS_LEVEL * effectLevel(attacker, 'minecraft:weakness')
  );
}

export function damageFromSharpness(weapon: Item | null | undefined): number {
  const level = enchantmentLevel(weapon, 'minecraft:sharpness');
  return level === 0 ? 0 : (level + 1) / 2;
}

function blowOf(attacker: HeadlessPlayer): Hit & { strong: boolean; critical: boolean } {
  const { heldItem: weapon } = attacker;
  const modern = bodyRulesOf(attacker).combat === 'modern';
  const charge = modern ? chargeOf(attacker) : 1;
  const strong = charge > STRONG_CHARGE;
  const critical =
    modern &&
    strong &&
    !attacker.sprinting &&
    fallDistance(attacker) > 0 &&
    effectLevel(attacker, 'minecraft:blindness') === 0;
  const base = Math.max(0, weaponFacts(weapon?.type).damage + damageFromEffects(attacker));
  const charged = base * (0.2 + 0.8 * charge * charge) * (critical ? CRITICAL_FACTOR : 1);
  const amount = charged + damageFromSharpness(weapon) * charge;
  const levels =
    enchantmentLevel(weapon, 'minecraft:knockback') + Number(attacker.sprinting && strong);
  // Minecraft pushes the victim twice, and the second push halves the first.
  const knockbackSpeed =
    levels > 0 ? KNOCKBACK_SPEED / 2 + SPEED_PER_KNOCKBACK_LEVEL * levels : KNOCKBACK_SPEED;
  const disablesShield = weapon?.type.endsWith('_axe') === true;
  const fireTicks = TICKS_PER_FIRE_ASPECT_LEVEL * enchantmentLevel(weapon, 'minecraft:fire_aspect');
  return {
    cause: 'attack',
    amount,
    attacker,
    knockbackSpeed,
    fireTicks,
    disablesShield,
    strong,
    critical,
  };
}

/** Strikes a blow with the held item. The caller checks the reach, and `mayStrike`. */
export function attack(attacker: HeadlessPlayer, victim: HeadlessPlayer | HeadlessMob): boolean {
  const { ticks, legacyRules, changes } = attacker.host;
  const isMob = victim instanceof HeadlessMob;
  if (legacyRules && !isMob) {
    return hurt(victim, { cause: 'attack', amount: legacyMeleeDamage(attacker, victim), attacker });
  }
  const blow = blowOf(attacker);
  const { bodyState, health } = victim;
  const absorption = isMob ? 0 : victim.absorption;
  restartCooldown(attacker);
  (bodyState.blowsBy ??= new Map()).set(attacker.id, ticks);
  const landed = isMob ? hurtMob(victim, blow) : hurt(victim, blow);
  // A listener may have refused the blow, and hurt the victim in its own way.
  const hasLostHealth = victim.health < health || (!isMob && victim.absorption < absorption);
  if (landed || hasLostHealth) bodyState.struckAt = ticks;
  if (!landed) return false;
  changes.emit('struck', attacker, victim, blow);
  exhaust(attacker, 'attack');
  return true;
}
