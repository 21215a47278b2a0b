import { show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import { bodyOf, presentBodyOf, type Viewer } from '../viewers/audience.js';

const FULL_SETS = { none: 0, leather: 7, golden: 11, chainmail: 12, iron: 15, diamond: 20 };
const MOST_POINTS = 20;

/** An `attacker` gets the kill, and makes the rules of PvP apply. */
export interface DamageOptions {
  /** A full set of armour, or 0 to 20 armour points, of which each takes off 4%. The default is none. */
  readonly baseline?: keyof typeof FULL_SETS | number;
  readonly attacker?: Viewer;
}

/**
 * Takes what `amount` would take from someone in the baseline's armour, whatever the victim wears.
 * False if the config or a listener refused it.
 */
export function dealDamage(
  victim: Viewer,
  amount: number,
  { baseline = 'none', attacker }: DamageOptions = {},
): boolean {
  const points = typeof baseline === 'number' ? baseline : FULL_SETS[baseline];
  if (!(points >= 0 && points <= MOST_POINTS)) {
    const sets = Object.keys(FULL_SETS).join(', ');
    throw new InvalidArgumentError(
      `A baseline is 0 to ${MOST_POINTS} points or one of ${sets}, not ${show(baseline)}.`,
    );
  }
  const scaled = (amount * (25 - points)) / 25;
  return presentBodyOf(victim).hurt(scaled, { attacker: attacker && bodyOf(attacker) });
}
