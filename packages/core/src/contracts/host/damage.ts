import type { Entity } from './entity.js';
import type { HostPlayer } from './player.js';

/** `logout` is only the cause of a death. It means that the player disconnected during a fight. */
export type DamageCause =
  | 'attack'
  | 'projectile'
  | 'explosion'
  | 'mob'
  | 'fall'
  | 'void'
  | 'fire'
  | 'lava'
  | 'drown'
  | 'suffocate'
  | 'border'
  | 'starve'
  | 'effect'
  | 'logout'
  | 'other';

export interface Damage {
  readonly cause: DamageCause;
  readonly amount: number;
  readonly attacker?: HostPlayer;
  /** The entity that did the damage, such as an arrow. */
  readonly source?: Entity | undefined;
  /** Multiplies the usual knockback. The default is 1. */
  readonly knockback?: number;
}
