import { InvalidArgumentError, show } from '@arenakit/base';

/** The highest value of health and of food. */
export const FULL = 20;

export function upToFull(value: number, what: string): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return Math.max(0, Math.min(FULL, value));
  throw new InvalidArgumentError(`${what} must be a number from 0 to ${FULL}, not ${show(value)}.`);
}
