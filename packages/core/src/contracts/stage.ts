/**
 * The four built-in stages of a round, in order. They are also the phases: each stage that a plugin
 * adds belongs to one of the four.
 *
 * @example
 * ```ts
 * import { Stage } from 'arenakit';
 *
 * if (round.phase === Stage.WAITING) round.start();
 * ```
 */
export const Stage = Object.freeze({
  WAITING: 'waiting',
  PREPARING: 'preparing',
  PLAYING: 'playing',
  RESETTING: 'resetting',
} as const);
export type Stage = (typeof Stage)[keyof typeof Stage];
