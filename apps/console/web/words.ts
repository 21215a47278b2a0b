import type { RoundRow } from '../src/view/state.js';

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export function clock(seconds: number): string {
  const [minutes, rest] = [Math.floor(seconds / 60), twoDigits(Math.floor(seconds % 60))];
  if (minutes < 60) return `${minutes}:${rest}`;
  return `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}:${rest}`;
}

/** The server's age at a tick. */
export const uptime = (tick: number): string => clock(tick / 20);

/** Time left, or time elapsed if there is no limit. Empty while no timer runs. */
export function timerOf({ phase, time, remainingTime }: RoundRow): string {
  const idle = phase === 'resetting' || (phase === 'waiting' && remainingTime === undefined);
  return idle ? '' : clock(remainingTime ?? time);
}

export const seatsOf = ({ players, limit }: RoundRow): string => `${players}/${limit || '∞'}`;
