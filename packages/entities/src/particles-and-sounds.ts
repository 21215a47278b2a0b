import { didYouMean, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  Round,
  type ParticleName,
  type Player,
  type Position,
  type Sound,
  type Spot,
} from '@arenakit/core';
import { assertPosition, PARTICLE_NAMES, withoutNamespace } from '@arenakit/core/internal';
import type { Audience } from '@arenakit/ui';
import { bodyOf, viewersIn, type UiContext } from '@arenakit/ui/internal';
import * as z from 'zod/mini';
import { readOptions } from './options.js';

export interface ParticleOptions {
  /** From 1 to 10,000. The default is 1. */
  readonly count?: number | undefined;
  /**
   * How far from the position most of the particles appear, in blocks. Pass one number, or one for
   * each axis. The default is 0.
   */
  readonly spread?: number | Position | undefined;
  /** In blocks per tick. Each particle flies in a random direction. The default is 0. */
  readonly speed?: number | undefined;
  /** The colour of `dust`, such as `#ff8800`. The default is red. */
  readonly color?: string | undefined;
  /** If true, the particles are seen from 512 blocks away instead of 32. */
  readonly far?: boolean | undefined;
}

/** The functions of `arenakit/entities` that show particles and play sounds. */
export interface ParticlesAndSounds {
  /** Shows particles to the players of the audience who are near the position. */
  readonly particles: (
    audience: Audience,
    name: ParticleName,
    at: Spot,
    options?: ParticleOptions,
  ) => void;
  /**
   * Plays a sound at a position. It is heard from 16 blocks away. A volume above 1 multiplies that
   * distance.
   */
  readonly playSound: (audience: Audience, sound: Sound | string, at: Spot) => void;
}

const MOST_PARTICLES = 10_000;

const upTo1000 = z.number().check(z.gte(0), z.lte(1000));
const particleSchema = z.strictObject({
  count: z.optional(z.int().check(z.gte(1), z.lte(MOST_PARTICLES))),
  spread: z.optional(z.union([upTo1000, z.object({ x: upTo1000, y: upTo1000, z: upTo1000 })])),
  speed: z.optional(upTo1000),
  color: z.optional(z.string().check(z.regex(/^#[0-9a-f]{6}$/i, 'expected a colour as #rrggbb'))),
  far: z.optional(z.boolean()),
});
const soundSchema = z.strictObject({
  name: z.string().check(z.minLength(1)),
  volume: z.optional(upTo1000),
  pitch: z.optional(upTo1000),
});

function readParticleName(given: string): ParticleName {
  const name = withoutNamespace(String(given));
  const found = PARTICLE_NAMES.find((known) => known === name);
  if (found) return found;
  const hint = didYouMean(name, PARTICLE_NAMES) || ` Use one of ${PARTICLE_NAMES.join(', ')}.`;
  throw new InvalidArgumentError(`${show(given)} is not a particle that arenakit shows.${hint}`);
}

/** Returns the players of the audience who are online, and in the same world as the spot. */
function playersAround(audience: Audience, at: Spot): Player[] {
  const world = at.world ?? (audience instanceof Round ? audience.arena.world : undefined);
  return viewersIn(audience)
    .map(bodyOf)
    .filter(({ online, location }) => online && (world ?? location.world) === location.world);
}

function readPosition(at: Spot, what: string): Position {
  assertPosition(at, what);
  return { x: at.x, y: at.y, z: at.z };
}

export function createParticlesAndSounds(context: UiContext): ParticlesAndSounds {
  return {
    particles(audience, givenName, at, givenOptions = {}) {
      context.need('Showing particles', 'particles');
      const name = readParticleName(givenName);
      const position = readPosition(at, 'The position of particles');
      const options = readOptions('The options of particles', particleSchema, givenOptions);
      const { count = 1, spread: reach = 0, speed = 0, color, far = false } = options;
      if (color !== undefined && name !== 'dust') {
        throw new InvalidArgumentError(`Only dust takes a color, but this is ${show(name)}.`);
      }
      const spread = typeof reach === 'number' ? { x: reach, y: reach, z: reach } : reach;
      const particles = Object.freeze({ name, position, count, spread, speed, color, far });
      for (const { display } of playersAround(audience, at)) display.showParticles?.(particles);
    },

    playSound(audience, given, at) {
      context.need('A sound at a position', 'sound-at');
      const position = readPosition(at, 'The position of a sound');
      const withName = typeof given === 'string' ? { name: given } : given;
      const sound = readOptions('A sound', soundSchema, withName);
      for (const { display } of playersAround(audience, at)) display.playSoundAt?.(sound, position);
    },
  };
}
