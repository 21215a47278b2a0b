import { TICKS_PER_SECOND, type Effect, type GameMode } from '@arenakit/core';
import { FULL, GAME_MODES } from '@arenakit/core/internal';
import type { Player } from '@minecraft/server';
import * as z from 'zod/mini';
import { javaName, lookUp } from '../items/names.js';
import type { ScriptApi } from '../script-api.js';

const LONGEST_EFFECT = 20_000_000;

export const vitalsSchema = z.object({
  health: z.number(),
  food: z.number(),
  saturation: z.number(),
  // Release 0.1.0 did not store this field.
  fireTicks: z._default(z.number(), 0),
  level: z.number(),
  experience: z.number(),
  effects: z.array(z.object({ type: z.string(), amplifier: z.number(), ticks: z.number() })),
});

/** The parts of a player's belongings that are not items. */
export type Vitals = z.infer<typeof vitalsSchema>;

export const DEFAULT_VITALS: Vitals = {
  health: FULL,
  food: FULL,
  saturation: 5,
  fireTicks: 0,
  level: 0,
  experience: 0,
  effects: [],
};

const ATTRIBUTES = {
  health: 'minecraft:health',
  food: 'minecraft:player.hunger',
  saturation: 'minecraft:player.saturation',
} as const;
type Attribute = keyof typeof ATTRIBUTES;

export function attributeOf(entity: Player, name: Attribute): number {
  return entity.getComponent(ATTRIBUTES[name])?.currentValue ?? 0;
}

export function setAttribute(entity: Player, name: Attribute, value: number): void {
  const attribute = entity.getComponent(ATTRIBUTES[name]);
  attribute?.setCurrentValue(Math.min(value, attribute.effectiveMax));
}

export function effectsOf(entity: Player): Effect[] {
  return entity.getEffects().map(({ typeId, amplifier, duration }) => ({
    type: javaName(typeId),
    amplifier,
    ticks: duration,
  }));
}

/**
 * An endless effect has a negative duration. Scripts cannot set that, so it gets the longest one.
 */
export function applyEffect(server: ScriptApi['server'], entity: Player, effect: Effect): void {
  const type = lookUp(effect.type, (id) => server.EffectTypes.get(id));
  const ticks = effect.ticks < 0 ? LONGEST_EFFECT : Math.min(effect.ticks, LONGEST_EFFECT);
  if (type && ticks > 0) entity.addEffect(type, ticks, { amplifier: effect.amplifier });
}

export function vitalsOf(entity: Player): Vitals {
  return {
    health: attributeOf(entity, 'health'),
    food: attributeOf(entity, 'food'),
    saturation: attributeOf(entity, 'saturation'),
    fireTicks: entity.getComponent('minecraft:onfire')?.onFireTicksRemaining ?? 0,
    level: entity.level,
    experience: entity.xpEarnedAtCurrentLevel,
    effects: effectsOf(entity),
  };
}

export function setVitals(server: ScriptApi['server'], entity: Player, vitals: Vitals): void {
  for (const { typeId } of entity.getEffects()) entity.removeEffect(typeId);
  // Effects come first, because Health Boost raises the maximum health.
  for (const effect of vitals.effects) applyEffect(server, entity, effect);
  for (const name of ['health', 'food', 'saturation'] as const) {
    setAttribute(entity, name, vitals[name]);
  }
  entity.extinguishFire(false);
  if (vitals.fireTicks > 0) entity.setOnFire(vitals.fireTicks / TICKS_PER_SECOND, false);
  entity.resetLevel();
  entity.addLevels(vitals.level);
  entity.addExperience(vitals.experience);
}

export function gameModeOf(entity: Player): GameMode {
  return GAME_MODES.find((mode) => mode === entity.getGameMode().toLowerCase()) ?? 'survival';
}

export function applyGameMode(server: ScriptApi['server'], entity: Player, mode: GameMode): void {
  const { Survival, Creative, Adventure, Spectator } = server.GameMode;
  const modes = {
    survival: Survival,
    creative: Creative,
    adventure: Adventure,
    spectator: Spectator,
  };
  entity.setGameMode(modes[mode]);
}
