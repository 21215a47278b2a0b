import { show } from '@arenakit/base';
import { InvalidArgumentError, type Effect } from '@arenakit/core';
import { namespaced, toTicks, upToFull } from '@arenakit/core/internal';
import { effectLevel } from '@arenakit/game-data';
import type { Belongings } from './belongings.js';

const HEALTH_PER_BOOST_LEVEL = 4;
const HIGHEST_AMPLIFIER = 255;

/** Returns the health that the Health Boost effect adds to a player's maximum. */
export function healthBoost(effects: readonly Effect[]): number {
  return HEALTH_PER_BOOST_LEVEL * effectLevel({ effects }, 'minecraft:health_boost');
}

/** Checks the arguments of `addEffect`, and returns the effect that they describe. */
export function readEffect(type: string, seconds: number, amplifier: number): Effect {
  if (!Number.isInteger(amplifier) || amplifier < 0 || amplifier > HIGHEST_AMPLIFIER) {
    throw new InvalidArgumentError(
      `An amplifier is from 0 to ${HIGHEST_AMPLIFIER}, not ${show(amplifier)}.`,
    );
  }
  return { type: namespaced(type), amplifier, ticks: toTicks(seconds, 'An effect') };
}

/** Returns the change that sets the food level. Saturation is never higher than that level. */
export function foodChange({ saturation }: Belongings, value: number): Partial<Belongings> {
  const food = upToFull(value, 'Food');
  return { food, saturation: Math.min(food, saturation) };
}

/** Returns the change that replaces the effects. Absorbed health ends with its effect. */
export function effectsChange(
  { absorption }: Belongings,
  effects: readonly Effect[],
): Partial<Belongings> {
  const absorbs = effectLevel({ effects }, 'minecraft:absorption') > 0;
  return { effects, absorption: absorbs ? absorption : 0 };
}

/** Returns the effects as they are one tick later, without those that have ended. */
export function effectsAfterTick(effects: readonly Effect[]): Effect[] {
  return effects
    .filter(({ ticks }) => ticks > 1)
    .map((effect) => ({ ...effect, ticks: effect.ticks - 1 }));
}
