import { FULL } from '@arenakit/core/internal';
import type { HeadlessPlayer } from '../player/player.js';
import { bodyRulesOf } from './body-rules.js';
import { heal, hurt } from './combat.js';
import { exhaust } from './exhaustion.js';

const FOOD_TO_REGENERATE = 18;
const SLOW_INTERVAL_TICKS = 80;
const FAST_INTERVAL_TICKS = 10;
/** Fast regeneration turns this much saturation into one point of health. */
const SATURATION_PER_HEALTH = 6;

/** Saturation never rises above the food level. */
export function feed(player: HeadlessPlayer, foodPoints: number, saturation: number): void {
  const food = Math.max(0, Math.min(FULL, player.food + foodPoints));
  const total = Math.min(food, player.saturation + saturation);
  if (food !== player.food || total !== player.saturation) player.edit({ food, saturation: total });
}

/** Hunger never takes a player's last point of health. */
function hurtByHunger(player: HeadlessPlayer): void {
  if (player.health > 1) hurt(player, { cause: 'starve', amount: 1 });
}

/** Takes one point of food. If the player has no food, it takes one point of health instead. */
export function starve(player: HeadlessPlayer): boolean {
  if (player.host.listener?.mayStarve(player) === false) return false;
  if (player.food > 0) player.setFood(player.food - 1);
  else hurtByHunger(player);
  return true;
}

function regenerate(player: HeadlessPlayer, amount: number): void {
  const gained = heal(player, { cause: 'regeneration', amount });
  if (gained > 0) exhaust(player, 'regenerate', Math.min(gained, amount));
}

/** Heals a player who is well fed, and hurts one who has no food. Call this once a tick. */
export function tickHunger(player: HeadlessPlayer): void {
  const { bodyState, food, saturation } = player;
  const heals = food >= FOOD_TO_REGENERATE && player.health < player.maxHealth;
  bodyState.foodTimer = heals || food === 0 ? bodyState.foodTimer + 1 : 0;
  if (bodyState.foodTimer === 0 || bodyState.foodTimer % FAST_INTERVAL_TICKS !== 0) return;
  const { combat, hunger } = bodyRulesOf(player);
  // Without hunger, saturation would never run out, and the fast healing would never stop.
  const fast = combat === 'modern' && hunger && food === FULL && saturation > 0;
  if (!fast && bodyState.foodTimer < SLOW_INTERVAL_TICKS) return;
  bodyState.foodTimer = 0;
  if (fast) regenerate(player, Math.min(1, saturation / SATURATION_PER_HEALTH));
  else if (heals) regenerate(player, 1);
  else if (hunger) hurtByHunger(player);
}
