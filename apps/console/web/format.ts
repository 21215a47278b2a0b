import type { RoundRow } from '../src/view/state.js';

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export function clock(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const rest = twoDigits(Math.floor(seconds % 60));
  if (minutes < 60) return `${minutes}:${rest}`;
  return `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}:${rest}`;
}

/** Formats how long the server has been running at a tick. */
export const uptime = (tick: number): string => clock(tick / 20);

/** Returns the time left, or the time passed if there is no limit. It is empty if no timer runs. */
export function timerOf({ phase, time, remainingTime }: RoundRow): string {
  const idle = phase === 'resetting' || (phase === 'waiting' && remainingTime === undefined);
  return idle ? '' : clock(remainingTime ?? time);
}

export const playerCountOf = ({ players, limit }: RoundRow): string => `${players}/${limit || '∞'}`;
