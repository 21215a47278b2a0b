/** The built-in stages. They are also the phases that a plugin's own stages belong to. */
export const Stage = Object.freeze({
  WAITING: 'waiting',
  PREPARING: 'preparing',
  PLAYING: 'playing',
  RESETTING: 'resetting',
} as const);
export type Stage = (typeof Stage)[keyof typeof Stage];
