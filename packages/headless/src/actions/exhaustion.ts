import type { CombatStyle } from '@arenakit/core';
import type { HeadlessPlayer } from '../player/player.js';
import { bodyRulesOf, isInvulnerable } from './body-rules.js';

const EXHAUSTION_PER_POINT = 4;

/** The exhaustion of each effort. `classic` has the numbers of Minecraft 1.8. */
const EFFORTS = {
  /** This is for each block. */
  sprint: { classic: 0.1, modern: 0.1 },
  jump: { classic: 0.2, modern: 0.05 },
  sprintJump: { classic: 0.8, modern: 0.2 },
  attack: { classic: 0.3, modern: 0.1 },
  hurt: { classic: 0.3, modern: 0.1 },
  breakBlock: { classic: 0.025, modern: 0.005 },
  /** This is for each point of health. */
  regenerate: { classic: 3, modern: 6 },
  /** This is for each tick and each level of the effect. */
  hungerEffect: { classic: 0.025, modern: 0.005 },
} satisfies Record<string, Record<CombatStyle, number>>;

/** Makes the player hungrier, if their round has `hunger`. Saturation is used up before food. */
export function exhaust(player: HeadlessPlayer, effort: keyof typeof EFFORTS, times = 1): void {
  const { hunger, combat } = bodyRulesOf(player);
  if (!hunger || player.host.legacyRules || isInvulnerable(player)) return;
  const { bodyState } = player;
  bodyState.exhaustion += EFFORTS[effort][combat] * times;
  const points = Math.floor(bodyState.exhaustion / EXHAUSTION_PER_POINT);
  if (points === 0) return;
  bodyState.exhaustion -= points * EXHAUSTION_PER_POINT;
  const fromFood = Math.max(0, points - Math.ceil(player.saturation));
  player.edit({
    saturation: Math.max(0, player.saturation - points),
    food: Math.max(0, player.food - fromFood),
  });
}
