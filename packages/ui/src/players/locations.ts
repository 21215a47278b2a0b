import { show } from '@arenakit/base';
import {
  InvalidLocationError,
  readLocation,
  type Location,
  type Position,
  type Spot,
} from '@arenakit/core';

export { distance } from '@arenakit/core/internal';

const RADIANS = Math.PI / 180;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Returns a position that is moved along the axes. It keeps its world, yaw and pitch. */
export function offset<P extends Position>(from: P, { x = 0, y = 0, z = 0 }: Partial<Position>): P {
  return { ...from, x: from.x + x, y: from.y + y, z: from.z + z };
}

/** Returns the vector from one position to another. */
export function between(from: Position, to: Position): Position {
  return { x: to.x - from.x, y: to.y - from.y, z: to.z - from.z };
}

/** Multiplies a vector. */
export function scale({ x, y, z }: Position, factor: number): Position {
  return { x: x * factor, y: y * factor, z: z * factor };
}

/** Returns the place to stand in a position's block, which is the middle of the block's bottom. */
export function centerOf<P extends Position>(at: P): P {
  return { ...at, x: Math.floor(at.x) + 0.5, y: Math.floor(at.y), z: Math.floor(at.z) + 0.5 };
}

/**
 * Returns the vector of length 1 in which a location faces. Yaw 0 is south, and pitch 90 is down.
 */
export function directionOf({ yaw = 0, pitch = 0 }: Pick<Spot, 'yaw' | 'pitch'>): Position {
  const level = Math.cos(pitch * RADIANS);
  const x = -Math.sin(yaw * RADIANS) * level;
  const z = Math.cos(yaw * RADIANS) * level;
  // Adding 0 turns -0 into 0.
  return { x: x + 0, y: -Math.sin(pitch * RADIANS) + 0, z };
}

/** Returns the same position, turned towards a target. */
export function facing<P extends Position>(at: P, target: Position): P & Spot {
  const { x, y, z } = between(at, target);
  const yaw = Math.atan2(-x, z);
  const pitch = Math.atan2(-y, Math.hypot(x, z));
  return { ...at, yaw: yaw / RADIANS + 0, pitch: pitch / RADIANS + 0 };
}

/**
 * Formats a location as `world: 0.5, 65, 0.5`, followed by the yaw and pitch if it has either.
 * `parseLocation` reads this format.
 */
export function formatLocation({ world, x, y, z, yaw, pitch }: Location): string {
  const angles = yaw === undefined && pitch === undefined ? [] : [yaw ?? 0, pitch ?? 0];
  return `${world}: ${[x, y, z, ...angles].join(', ')}`;
}

/**
 * Reads a location. The numbers may be separated by commas or spaces. `world` is used if the text
 * names no world.
 */
export function parseLocation(text: string, world?: string): Location {
  const colon = String(text).lastIndexOf(':');
  const words = String(text)
    .slice(colon + 1)
    .trim()
    .split(/\s*,\s*|\s+/, 6);
  if (
    ![3, 5].includes(words.length) ||
    !words.every((word) => word.length < 32 && NUMBER.test(word))
  ) {
    throw new InvalidLocationError(
      `${show(text)} is not a location. Write "world: x, y, z", with a yaw and pitch or neither.`,
    );
  }
  const [x = 0, y = 0, z = 0, yaw, pitch] = words.map(Number);
  const named = colon < 0 ? world : text.slice(0, colon).trim();
  return readLocation({ x, y, z, yaw, pitch }, `The location ${show(text)}`, named);
}
