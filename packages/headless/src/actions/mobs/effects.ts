import type { Effect } from '@arenakit/core';
import type { HeadlessMob } from '../../entities/mob.js';
import { effectToKeep, instantAmount, isDue, type EffectOrigin } from '../effects.js';
import { hurtMob } from './damage.js';
import { updateSpeed } from './movement.js';

const HEALING = 'minecraft:instant_health';
const HARMING = 'minecraft:instant_damage';
const POISON = 'minecraft:poison';
const REGENERATION = 'minecraft:regeneration';

export function ignoresEffect({ kind, facts }: HeadlessMob, { type }: Effect): boolean {
  if (facts.undead) return type === POISON || type === REGENERATION;
  return type === POISON && (kind === 'spider' || kind === 'cave_spider');
}

function healMob(mob: HeadlessMob, amount: number): void {
  if (mob.health < mob.maxHealth) mob.setHealth(Math.min(mob.maxHealth, mob.health + amount));
}

function applyInstant(mob: HeadlessMob, effect: Effect, origin: EffectOrigin): void {
  const heals = effect.type === (mob.facts.undead ? HARMING : HEALING);
  const amount = instantAmount(heals ? 'heal' : 'harm', effect, origin);
  const { attacker, source } = origin;
  if (heals) healMob(mob, amount);
  else hurtMob(mob, { cause: 'effect', amount, attacker, source, knockbackSpeed: 0 });
}

function applyLasting(mob: HeadlessMob, effect: Effect, origin: EffectOrigin): void {
  const kept = effectToKeep(mob.effects, effect, origin);
  if (!kept) return;
  mob.effects = [...mob.effects.filter(({ type }) => type !== kept.type), kept];
  updateSpeed(mob);
  mob.world.entities.wake(mob);
}

/** Works like `giveEffects`, for a mob. */
export function giveMobEffects(
  mob: HeadlessMob,
  effects: readonly Effect[],
  origin: EffectOrigin,
): void {
  for (const effect of effects) {
    if (!mob.present || ignoresEffect(mob, effect)) continue;
    if (effect.type === HEALING || effect.type === HARMING) applyInstant(mob, effect, origin);
    else applyLasting(mob, effect, origin);
  }
}

/** Lets each of the mob's effects act, and counts their time down. Call this once a tick. */
export function tickMobEffects(mob: HeadlessMob): void {
  for (const effect of mob.effects) {
    if (!mob.present || !isDue(effect)) continue;
    if (effect.type === REGENERATION) healMob(mob, 1);
    else if (effect.type !== POISON || mob.health > 1) hurtMob(mob, { cause: 'effect', amount: 1 });
  }
  const count = mob.effects.length;
  mob.effects = mob.effects
    .map((effect) => ({ ...effect, ticks: effect.ticks - 1 }))
    .filter(({ ticks }) => ticks > 0);
  if (mob.effects.length < count) updateSpeed(mob);
}
