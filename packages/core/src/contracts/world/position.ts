import { show } from '@arenakit/base';
import * as z from 'zod/mini';
import { InvalidLocationError } from '../errors.js';

export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** A position to stand at, in a world that goes without saying. */
export interface Spot extends Position {
  readonly world?: string;
  readonly yaw?: number;
  readonly pitch?: number;
}

export interface Location extends Spot {
  readonly world: string;
}

/** Minecraft's world border. */
export const FARTHEST = 30_000_000;

const coordinate = z.number().check(z.gte(-FARTHEST), z.lte(FARTHEST));
const axes = { x: coordinate, y: coordinate, z: coordinate };
export const positionSchema = z.object(axes);
export const locationSchema = z.object({
  world: z.string().check(z.minLength(1)),
  ...axes,
  yaw: z.optional(z.number()),
  pitch: z.optional(z.number()),
});

const isCoordinate = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) <= FARTHEST;

/** Written out rather than parsed with the schema, since every block access passes through it. */
export function assertPosition(position: Position, what: string): void {
  if (typeof position !== 'object' || position === null) {
    throw new InvalidLocationError(`${what} must be { x, y, z }, but is ${show(position)}.`);
  }
  if (isCoordinate(position.x) && isCoordinate(position.y) && isCoordinate(position.z)) return;
  const axis = (['x', 'y', 'z'] as const).find((name) => !isCoordinate(position[name])) ?? 'x';
  throw new InvalidLocationError(
    `${what} has ${axis} = ${show(position[axis])}. Use a number within ${FARTHEST} of 0.`,
  );
}

/** A checked, frozen copy. `world` stands in where the spot names none. */
export function readLocation(spot: Spot, what: string, world?: string): Location {
  assertPosition(spot, what);
  const name = spot.world ?? world;
  if (typeof name !== 'string' || name === '') {
    throw new InvalidLocationError(`${what} needs a world's name, but has ${show(name)}.`);
  }
  const { x, y, z, yaw, pitch } = spot;
  const location: Location & { yaw?: number; pitch?: number } = { world: name, x, y, z };
  if (yaw !== undefined) location.yaw = readAngle(yaw, 'yaw', what);
  if (pitch !== undefined) location.pitch = readAngle(pitch, 'pitch', what);
  return Object.freeze(location);
}

function readAngle(value: number, name: string, what: string): number {
  if (Number.isFinite(value)) return value;
  throw new InvalidLocationError(`${what} has ${name} = ${show(value)}. Use degrees.`);
}

/** Like `readLocation`, for a spot that may only be in this world. */
export function readLocationIn(world: string, spot: Spot, what: string): Location {
  const location = readLocation(spot, what, world);
  if (location.world === world) return location;
  throw new InvalidLocationError(
    `${what} is in world ${show(location.world)}, but the arena is in ${show(world)}.`,
  );
}

/** The block that a position is in. */
export function blockAt({ x, y, z }: Position): Position {
  // Adding 0 turns -0 into 0, which is what storing it would do.
  return { x: Math.floor(x) + 0, y: Math.floor(y) + 0, z: Math.floor(z) + 0 };
}

/** `x,y,z` of the block that a position is in: a key for maps, and short enough for messages. */
export function blockKey({ x, y, z }: Position): string {
  return `${Math.floor(x)},${Math.floor(y)},${Math.floor(z)}`;
}

/** Infinity between two worlds. */
export function distance(a: Spot, b: Spot): number {
  if (a.world !== undefined && b.world !== undefined && a.world !== b.world) return Infinity;
  // Not `Math.hypot`, which is several times slower, and rounds differently from engine to engine.
  const [x, y, z] = [b.x - a.x, b.y - a.y, b.z - a.z];
  return Math.sqrt(x * x + y * y + z * z);
}
