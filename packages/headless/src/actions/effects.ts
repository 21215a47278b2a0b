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

const ABSORPTION_PER_LEVEL = 4;
/** Minecraft lets an effect hurt a player only once in this many ticks. */
const SHORTEST_DAMAGE_INTERVAL = 10;

/** Returns whether an effect acts in this tick. Each level halves the interval. */
function isDue({ amplifier, ticks }: Effect, interval: number, shortest = 1): boolean {
  return ticks % Math.max(shortest, Math.floor(interval / 2 ** amplifier)) === 0;
}

/** Returns false if the effect is not an instant one. */
function applyInstant(
  player: HeadlessPlayer,
  { type, amplifier }: Effect,
  origin: EffectOrigin,
): boolean {
  const { attacker, source, strength = 1 } = origin;
  const scaled = (amount: number): number => Math.round(amount * 2 ** amplifier * strength);
  if (type === 'minecraft:instant_health') {
    heal(player, { cause: 'effect', amount: scaled(4) });
  } else if (type === 'minecraft:instant_damage') {
    hurt(player, { cause: 'effect', amount: scaled(6), attacker, source, knockbackSpeed: 0 });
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
    const ticks = Math.round(effect.ticks * (origin.strength ?? 1));
    const old = player.effects.find(({ type }) => type === effect.type);
    const weaker =
      old &&
      (old.amplifier > effect.amplifier ||
        (old.amplifier === effect.amplifier && old.ticks > ticks));
    if (ticks > 0 && !weaker) setEffect(player, { ...effect, ticks });
  }
}

function runEffect(player: HeadlessPlayer, effect: Effect): void {
  const level = effect.amplifier + 1;
  switch (effect.type) {
    case 'minecraft:regeneration':
      if (isDue(effect, 50)) heal(player, { cause: 'effect', amount: 1 });
      break;
    case 'minecraft:poison':
      if (player.health > 1 && isDue(effect, 25, SHORTEST_DAMAGE_INTERVAL)) {
        hurt(player, { cause: 'effect', amount: 1 });
      }
      break;
    case 'minecraft:wither':
      if (isDue(effect, 40, SHORTEST_DAMAGE_INTERVAL)) hurt(player, { cause: 'effect', amount: 1 });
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
