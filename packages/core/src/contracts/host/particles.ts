import type { Position } from '../world/position.js';

/** The particles that a host with the `particles` capability can show. */
export const PARTICLE_NAMES = [
  'angry_villager',
  'cloud',
  'crit',
  'dust',
  'end_rod',
  'explosion',
  'flame',
  'happy_villager',
  'heart',
  'lava',
  'note',
  'portal',
  'smoke',
  'splash',
  'totem_of_undying',
] as const;
export type ParticleName = (typeof PARTICLE_NAMES)[number];

/** A group of particles that appear together, in the world of the player who sees them. */
export interface Particles {
  readonly name: ParticleName;
  readonly position: Position;
  readonly count: number;
  /** How far from `position` most of the particles appear, along each axis. */
  readonly spread: Position;
  /** In blocks per tick. Each particle flies in a random direction. */
  readonly speed: number;
  /** The colour of `dust`, such as `#ff8800`. The default is red. */
  readonly color?: string | undefined;
  /** If true, the particles are seen from 512 blocks away instead of 32. */
  readonly far: boolean;
}
