import type { Entity, Effect } from '@arenakit/core';
import type { HeadlessPlayer } from '../player/player.js';
import { heal, hurt } from './combat.js';
import { exhaust } from './exhaustion.js';
import { feed } from './hunger.js';

/** Where an effect comes from. */
export interface EffectOrigin {
  /** The player who gets the credit for Instant Damage. The rules on PvP then apply to it. */
  readonly attacker?: HeadlessPlayer | undefined;
  readonly source?: Entity | undefined;
  /** Multiplies an instant effect's amount, and any other effect's time. The default is 1. */
  readonly strength?: number;
}

const INSTANT_AMOUNTS = { heal: 4, harm: 6 };
const ABSORPTION_PER_LEVEL = 4;
/** Minecraft lets an effect hurt a player only once in this many ticks. */
const SHORTEST_DAMAGE_INTERVAL = 10;

/** The ticks between two actions of an effect at level I. Each further level halves the interval. */
const INTERVALS: ReadonlyMap<string, { usual: number; shortest: number }> = new Map([
  ['minecraft:regeneration', { usual: 50, shortest: 1 }],
  ['minecraft:poison', { usual: 25, shortest: SHORTEST_DAMAGE_INTERVAL }],
  ['minecraft:wither', { usual: 40, shortest: SHORTEST_DAMAGE_INTERVAL }],
]);

/** Returns whether Regeneration, Poison or Wither acts in this tick. */
export function isDue({ type, amplifier, ticks }: Effect): boolean {
  const interval = INTERVALS.get(type);
  if (!interval) return false;
  return ticks % Math.max(interval.shortest, Math.floor(interval.usual / 2 ** amplifier)) === 0;
}

/** Returns how much health an instant effect gives or takes. */
export function instantAmount(
  action: keyof typeof INSTANT_AMOUNTS,
  { amplifier }: Effect,
  { strength = 1 }: EffectOrigin,
): number {
  return Math.round(INSTANT_AMOUNTS[action] * 2 ** amplifier * strength);
}

/**
 * Returns a lasting effect with the time that its origin leaves it. Returns undefined if one of the
 * `current` effects is stronger, or is as strong and lasts longer.
 */
export function effectToKeep(
  current: readonly Effect[],
  effect: Effect,
  { strength = 1 }: EffectOrigin,
): Effect | undefined {
  const ticks = Math.round(effect.ticks * strength);
  const old = current.find(({ type }) => type === effect.type);
  const isWeaker =
    old &&
    (old.amplifier > effect.amplifier || (old.amplifier === effect.amplifier && old.ticks > ticks));
  return ticks > 0 && !isWeaker ? { ...effect, ticks } : undefined;
}

/** Returns false if the effect is not an instant one. */
function applyInstant(player: HeadlessPlayer, effect: Effect, origin: EffectOrigin): boolean {
  const { attacker, source } = origin;
  if (effect.type === 'minecraft:instant_health') {
    heal(player, { cause: 'effect', amount: instantAmount('heal', effect, origin) });
  } else if (effect.type === 'minecraft:instant_damage') {
    const amount = instantAmount('harm', effect, origin);
    hurt(player, { cause: 'effect', amount, attacker, source, knockbackSpeed: 0 });
  } else {
    return false;
  }
  return true;
}

/** Replaces any effect of the same type. An instant effect acts once, and is not kept. */
export function setEffect(player: HeadlessPlayer, effect: Effect): void {
  const { legacyRules } = player.host;
  if (!legacyRules && applyInstant(player, effect, {})) return;
  player.setEffects([...player.effects.filter(({ type }) => type !== effect.type), effect]);
  if (effect.type === 'minecraft:absorption' && !legacyRules) {
    player.edit({ absorption: ABSORPTION_PER_LEVEL * (effect.amplifier + 1) });
  }
}

/**
 * Gives the effects of a potion or a food. An effect does not replace one that is stronger, or that
 * is as strong and lasts longer.
 */
export function giveEffects(
  player: HeadlessPlayer,
  effects: readonly Effect[],
  origin: EffectOrigin = {},
): void {
  const { bodyState } = player;
  for (const effect of effects) {
    // A listener of an earlier effect may have taken the player out of their round.
    if (player.dead || player.bodyState !== bodyState) return;
    if (applyInstant(player, effect, origin)) continue;
    const kept = effectToKeep(player.effects, effect, origin);
    if (kept) setEffect(player, kept);
  }
}

function runEffect(player: HeadlessPlayer, effect: Effect): void {
  const level = effect.amplifier + 1;
  switch (effect.type) {
    case 'minecraft:regeneration':
      if (isDue(effect)) heal(player, { cause: 'effect', amount: 1 });
      break;
    case 'minecraft:poison':
      if (player.health > 1 && isDue(effect)) hurt(player, { cause: 'effect', amount: 1 });
      break;
    case 'minecraft:wither':
      if (isDue(effect)) hurt(player, { cause: 'effect', amount: 1 });
      break;
    case 'minecraft:hunger':
      exhaust(player, 'hungerEffect', level);
      break;
    case 'minecraft:saturation':
      feed(player, level, 2 * level);
      break;
  }
}

/** Lets each of the player's effects act, and counts their time down. Call this once a tick. */
export function tickEffects(player: HeadlessPlayer): void {
  for (const effect of player.host.legacyRules ? [] : player.effects) {
    // A listener, a death or the end of a round may have removed the effect in the meantime.
    if (player.effects.includes(effect)) runEffect(player, effect);
  }
  player.tickEffects();
}
