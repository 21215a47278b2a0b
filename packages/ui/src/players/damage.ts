import { show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import { bodyOf, presentBodyOf, type Viewer } from '../viewers/audience.js';

const FULL_SETS = { none: 0, leather: 7, golden: 11, chainmail: 12, iron: 15, diamond: 20 };
const MAX_POINTS = 20;

/** The options of `dealDamage`. An `attacker` gets the kill, and makes the PvP rules apply. */
export interface DamageOptions {
  /**
   * The armour to assume: a full set, or 0 to 20 armour points. Each point reduces the damage by
   * 4%. The default is no armour.
   */
  readonly baseline?: keyof typeof FULL_SETS | number;
  readonly attacker?: Viewer;
}

/**
 * Deals the damage that `amount` would do to someone in the baseline armour, whatever the victim
 * really wears. Returns false if the config or a listener refused the damage.
 *
 * @example
 * ```ts
 * import { dealDamage } from 'arenakit/ui';
 *
 * dealDamage(player, 10, { baseline: 'iron' }); // Takes 4 health.
 * ```
 */
export function dealDamage(
  victim: Viewer,
  amount: number,
  { baseline = 'none', attacker }: DamageOptions = {},
): boolean {
  const points = typeof baseline === 'number' ? baseline : FULL_SETS[baseline];
  if (!(points >= 0 && points <= MAX_POINTS)) {
    const sets = Object.keys(FULL_SETS).join(', ');
    throw new InvalidArgumentError(
      `A baseline is 0 to ${MAX_POINTS} points or one of ${sets}, not ${show(baseline)}.`,
    );
  }
  const scaled = (amount * (25 - points)) / 25;
  return presentBodyOf(victim).hurt(scaled, { attacker: attacker && bodyOf(attacker) });
}
