import { memoized } from '@arenakit/base';
import { blockProperties, blockType, type Block, type Location } from '@arenakit/core';
import { blockFacts, effectLevel } from '@arenakit/game-data';
import { FULL_AIR } from '../player/belongings.js';
import type { HeadlessPlayer } from '../player/player.js';
import { wornLevels } from './armour.js';
import { bodyRulesOf, isInvulnerable } from './body-rules.js';
import { hurt, ignite, type Hit } from './combat.js';

/** Minecraft lets a block hurt a player once in this many ticks. */
export const HAZARD_INTERVAL_TICKS = 10;
export const BURN_INTERVAL_TICKS = 20;
/** A player below this height is in the void. */
const VOID_BELOW = -128;
const EYE_HEIGHT = 1.62;
/** A player takes damage each time that their air gets down to this. */
const DROWNING_AIR = -20;
const AIR_REGAINED_PER_TICK = 4;

const VOID: Hit = { cause: 'void', amount: 4 };
export const BURNING: Hit = { cause: 'fire', amount: 1, ignoresArmour: true };
const DROWNING: Hit = { cause: 'drown', amount: 2 };
const SUFFOCATING: Hit = { cause: 'suffocate', amount: 1 };
const FLAMES = new Map<string, Hit & { fireTicks: number }>([
  ['minecraft:lava', { cause: 'lava', amount: 4, fireTicks: 300 }],
  ['minecraft:fire', { cause: 'fire', amount: 1, fireTicks: 160 }],
  ['minecraft:soul_fire', { cause: 'fire', amount: 2, fireTicks: 160 }],
]);

const WATERY = /:(water|bubble_column|kelp(_plant)?|(tall_)?seagrass)$/;
/** These blocks fill their whole space, but a player can breathe inside them. */
const BREATHABLE = /(glass|_leaves|copper_grate|:mangrove_roots)$/;

const hazardsOf = memoized((state) => {
  const type = blockType({ state });
  return {
    flames: FLAMES.get(type),
    water: WATERY.test(type) || blockProperties({ state }).waterlogged === 'true',
    suffocates: blockFacts(type)?.shape === 'cube' && !BREATHABLE.test(type),
  };
});

/** Returns the damage of one touch of this block, which is 0 unless it is lava or fire. */
export const flameDamageOf = ({ state }: Block): number => hazardsOf(state).flames?.amount ?? 0;

export function hazardsAt(
  player: Pick<HeadlessPlayer, 'location' | 'world'>,
  height: number,
): ReturnType<typeof hazardsOf> {
  const { x, y, z } = player.location;
  return hazardsOf(player.world.getBlock({ x, y: y + height, z }).state);
}

/** Each level of Respiration makes a breath last as long again. */
function holdBreath(player: HeadlessPlayer): void {
  const loss = Math.ceil(HAZARD_INTERVAL_TICKS / (1 + wornLevels(player, 'minecraft:respiration')));
  const air = player.belongings.air - loss;
  player.edit({ air: air > DROWNING_AIR ? air : 0 });
  if (air <= DROWNING_AIR) hurt(player, DROWNING);
}

function breathe(player: HeadlessPlayer, { underWater }: { underWater: boolean }): void {
  const { air } = player.belongings;
  const needsAir =
    underWater &&
    bodyRulesOf(player).hazards &&
    effectLevel(player, 'minecraft:water_breathing') === 0 &&
    effectLevel(player, 'minecraft:conduit_power') === 0;
  if (needsAir) holdBreath(player);
  else if (air < FULL_AIR) {
    player.edit({ air: Math.min(FULL_AIR, air + AIR_REGAINED_PER_TICK * HAZARD_INTERVAL_TICKS) });
  }
}

/** Hurts a player who is in the void, in lava, in fire, in a wall or out of air. */
export function checkHazards(player: HeadlessPlayer): void {
  if (player.location.y < VOID_BELOW) return void hurt(player, VOID);
  if (player.host.legacyRules || isInvulnerable(player)) return;
  const feet = hazardsAt(player, 0);
  const head = hazardsAt(player, EYE_HEIGHT);
  const { location } = player;
  if (feet.water || head.water) putOut(player);
  const hit = feet.flames ?? head.flames ?? (head.suffocates ? SUFFOCATING : undefined);
  if (hit && bodyRulesOf(player).hazards) hurt(player, hit);
  if (player.location === location && !player.dead) breathe(player, { underWater: head.water });
}

function putOut(player: HeadlessPlayer): void {
  if (player.burning) player.edit({ fireTicks: 0 });
}

/** Call this after each move. A running player can cross a fire between two calls of `checkHazards`. */
export function touchFire(player: HeadlessPlayer, from: Location): void {
  const { x, y, z } = player.location;
  const { floor } = Math;
  const sameBlock =
    floor(x) === floor(from.x) && floor(y) === floor(from.y) && floor(z) === floor(from.z);
  if (sameBlock || player.host.legacyRules) return;
  const { flames, water } = hazardsAt(player, 0);
  if (flames && bodyRulesOf(player).hazards) ignite(player, flames.fireTicks);
  else if (water) putOut(player);
}

/** Call this once a tick for a player who is burning. */
export function burn(player: HeadlessPlayer): void {
  const { fireTicks } = player.belongings;
  player.edit({ fireTicks: isInvulnerable(player) ? 0 : fireTicks - 1 });
  // A player who stands in the flames takes their damage instead.
  if (fireTicks % BURN_INTERVAL_TICKS === 0 && !hazardsAt(player, 0).flames) hurt(player, BURNING);
}
