import type { DamageCause, Item, Mob } from '@arenakit/core';
import { armourFacts, effectLevel } from '@arenakit/game-data';
import type { HeadlessMob } from '../entities/mob.js';
import { ARMOUR_SLOTS } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { bodyRulesOf } from './body-rules.js';

/** A player, or a mob with its armour in a player's slots. */
interface Wearer {
  readonly inventory: { readonly [slot: number]: Item | null | undefined };
}

const MOST_POINTS = 20;
const POINTS_PER_RESISTANCE_LEVEL = 5;

const STOPPED_BY_ARMOUR: ReadonlySet<DamageCause> = new Set([
  'attack',
  'mob',
  'projectile',
  'explosion',
  'fire',
  'lava',
]);
const STOPPED_BY_NOTHING: ReadonlySet<DamageCause> = new Set(['void', 'starve', 'border', 'other']);

/** The enchantment that protects against one cause, and its points for each level. */
const SPECIAL_PROTECTION: Partial<Record<DamageCause, readonly [`minecraft:${string}`, number]>> = {
  fall: ['minecraft:feather_falling', 3],
  fire: ['minecraft:fire_protection', 2],
  lava: ['minecraft:fire_protection', 2],
  explosion: ['minecraft:blast_protection', 2],
  projectile: ['minecraft:projectile_protection', 2],
};

export function enchantmentLevel(
  item: Item | null | undefined,
  enchantment: `minecraft:${string}`,
): number {
  return item?.enchantments?.[enchantment] ?? 0;
}

/** Adds up the levels of an enchantment on all the armour that the player wears. */
export function wornLevels(player: Wearer, enchantment: `minecraft:${string}`): number {
  let levels = 0;
  for (const slot of ARMOUR_SLOTS) levels += enchantmentLevel(player.inventory[slot], enchantment);
  return levels;
}

/** Adds up one number of all the armour that the player wears. */
export function wornTotal(
  player: Wearer,
  fact: 'points' | 'toughness' | 'knockbackResistance',
): number {
  let total = 0;
  for (const slot of ARMOUR_SLOTS) {
    const facts = armourFacts(player.inventory[slot]?.type);
    if (facts && ARMOUR_SLOTS[facts.piece] === slot) total += facts[fact];
  }
  return total;
}

/** Each point takes 4% off the amount. At most 20 points count. */
export function reduceByPoints(amount: number, points: number): number {
  return points === 0 ? amount : (amount * (25 - Math.min(MOST_POINTS, points))) / 25;
}

/** In `modern` combat, a heavy hit pierces some of the armour. Toughness makes that part smaller. */
function armourPointsAgainst(player: HeadlessPlayer, amount: number): number {
  const points = wornTotal(player, 'points');
  if (points === 0 || bodyRulesOf(player).combat === 'classic') return points;
  const pierced = amount / (2 + wornTotal(player, 'toughness') / 4);
  return Math.max(points / 5, points - pierced);
}

/** Returns the damage that is left after the player's armour, Resistance and enchantments. */
export function reduceDamage(
  player: HeadlessPlayer,
  { cause, amount, ignoresArmour }: { cause: DamageCause; amount: number; ignoresArmour?: boolean },
): number {
  if (STOPPED_BY_NOTHING.has(cause)) return amount;
  const armoured = STOPPED_BY_ARMOUR.has(cause) && !ignoresArmour;
  const left = armoured ? reduceByPoints(amount, armourPointsAgainst(player, amount)) : amount;
  return reduceByProtection(player, cause, reduceByResistance(player, left));
}

/** Resistance has no limit of 20 points, so level V stops everything. */
function reduceByResistance(victim: HeadlessPlayer | HeadlessMob, amount: number): number {
  const points = POINTS_PER_RESISTANCE_LEVEL * effectLevel(victim, 'minecraft:resistance');
  return points === 0 ? amount : (amount * Math.max(0, 25 - points)) / 25;
}

function reduceByProtection(wearer: Wearer, cause: DamageCause, amount: number): number {
  const special = SPECIAL_PROTECTION[cause];
  const specialPoints = special ? wornLevels(wearer, special[0]) * special[1] : 0;
  return reduceByPoints(amount, wornLevels(wearer, 'minecraft:protection') + specialPoints);
}

/** Returns a mob's armour in the form that `wornLevels` and `wornTotal` take. */
export function wornBy({ equipment }: Pick<Mob, 'equipment'>): Wearer {
  const pieces = [equipment.boots, equipment.leggings, equipment.chestplate, equipment.helmet];
  return {
    inventory: Object.fromEntries(ARMOUR_SLOTS.map((slot, piece) => [slot, pieces[piece]])),
  };
}

/** Returns the damage that is left after a mob's armour. Each point takes off 4%, in any `combat`. */
export function reduceMobDamage(
  mob: HeadlessMob,
  { cause, amount, ignoresArmour }: { cause: DamageCause; amount: number; ignoresArmour?: boolean },
): number {
  if (STOPPED_BY_NOTHING.has(cause)) return amount;
  const worn = wornBy(mob);
  const armoured = STOPPED_BY_ARMOUR.has(cause) && !ignoresArmour;
  const points = armoured ? (mob.facts.armour ?? 0) + wornTotal(worn, 'points') : 0;
  return reduceByProtection(worn, cause, reduceByResistance(mob, reduceByPoints(amount, points)));
}
