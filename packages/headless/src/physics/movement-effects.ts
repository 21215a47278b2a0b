import type { Effect, Item } from '@arenakit/core';
import { effectLevel } from '@arenakit/game-data';

/** Says how a player's effects, food and boots change their movement. */
export interface MovementEffects {
  /** The usual walking speed is multiplied by this. */
  readonly speed: number;
  /** This is a level, as are `levitation` and `depthStrider`. It is 0 without the effect. */
  readonly jumpBoost: number;
  readonly levitation: number;
  readonly depthStrider: number;
  readonly slowFalling: boolean;
  readonly dolphinsGrace: boolean;
  readonly weaving: boolean;
  readonly maySprint: boolean;
}

/** A player with this much food or less cannot sprint. */
const TOO_HUNGRY_TO_SPRINT = 6;

/** Returns the number by which Speed and Slowness multiply a walking speed. */
export function speedFactorOf(effects: readonly Effect[]): number {
  const faster = 1 + 0.2 * effectLevel({ effects }, 'minecraft:speed');
  const slower = 1 - 0.15 * effectLevel({ effects }, 'minecraft:slowness');
  return Math.max(0, faster * slower);
}

export function movementEffectsOf(
  effects: readonly Effect[],
  food: number,
  boots?: Item | null,
): MovementEffects {
  const level = (type: `minecraft:${string}`): number => effectLevel({ effects }, type);
  return {
    speed: speedFactorOf(effects),
    jumpBoost: level('minecraft:jump_boost'),
    levitation: level('minecraft:levitation'),
    depthStrider: Math.min(3, boots?.enchantments?.['minecraft:depth_strider'] ?? 0),
    slowFalling: level('minecraft:slow_falling') > 0,
    dolphinsGrace: level('minecraft:dolphins_grace') > 0,
    weaving: level('minecraft:weaving') > 0,
    maySprint: food > TOO_HUNGRY_TO_SPRINT && level('minecraft:blindness') === 0,
  };
}

export const NO_EFFECTS: MovementEffects = /* @__PURE__ */ movementEffectsOf([], Infinity);
