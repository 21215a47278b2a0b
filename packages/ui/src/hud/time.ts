/**
 * Formats seconds as minutes and seconds. Parts of a second round up. Hours are shown as minutes.
 *
 * @example
 * ```ts
 * import { formatTime } from 'arenakit/ui';
 *
 * formatTime(125); // '2:05'
 * ```
 */
export function formatTime(seconds: number): string {
  const whole = Math.max(0, Math.ceil(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}
