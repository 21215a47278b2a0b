import { InvalidArgumentError, show } from '@arenakit/base';

/** The highest value of food, and the usual maximum health. */
export const FULL = 20;
/** Minecraft's own limit. */
const HIGHEST_MAX_HEALTH = 1024;

export function upToFull(value: number, what: string, full = FULL): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return Math.max(0, Math.min(full, value));
  throw new InvalidArgumentError(`${what} must be a number from 0 to ${full}, not ${show(value)}.`);
}

export function maxHealthOf(player: { readonly maxHealth?: number }): number {
  return player.maxHealth ?? FULL;
}

export function assertMaxHealth(value: number): void {
  if (typeof value === 'number' && value >= 1 && value <= HIGHEST_MAX_HEALTH) return;
  throw new InvalidArgumentError(
    `The maximum health must be a number from 1 to ${HIGHEST_MAX_HEALTH}, not ${show(value)}.`,
  );
}

export function assertDamage(amount: number): void {
  if (typeof amount === 'number' && amount >= 0) return;
  throw new InvalidArgumentError(`Damage is 0 or more, not ${show(amount)}.`);
}

/** Every host logs this warning once, the first time that `setHealth` asks for too much. */
export const TOO_MUCH_HEALTH =
  "setHealth was given more than a player's maximum health, so the player got only that maximum. " +
  'To raise the maximum, call setMaxHealth first.';

/** The effects of a totem of undying. They replace all of the player's other effects. */
export const TOTEM_EFFECTS = [
  { type: 'minecraft:regeneration', amplifier: 1, ticks: 900 },
  { type: 'minecraft:absorption', amplifier: 1, ticks: 100 },
  { type: 'minecraft:fire_resistance', amplifier: 0, ticks: 800 },
] as const;

/** The usual knockback of a hit, along the ground and upwards, in blocks per tick. */
export const KNOCKBACK_SPEED = 0.4;
export const KNOCKBACK_LIFT = 0.3625;
