import { show } from '@arenakit/base';
import * as z from 'zod/mini';
import { InvalidLocationError } from '../errors.js';

/** A point in a world, measured in blocks. `y` is the height. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/**
 * A position where a player can stand. The world may be left out when it is already known, as in an
 * arena.
 */
export interface Spot extends Position {
  readonly world?: string;
  readonly yaw?: number;
  readonly pitch?: number;
}

/** A spot in a named world. */
export interface Location extends Spot {
  readonly world: string;
}

/** The distance from 0 to Minecraft's world border. */
export const FARTHEST = 30_000_000;

const coordinate = z.number().check(z.gte(-FARTHEST), z.lte(FARTHEST));
const axes = { x: coordinate, y: coordinate, z: coordinate };
export const positionSchema = z.object(axes);
// `Readonly` turns the interface into an object type, which TypeScript accepts as JSON.
/** The zod schema of a `Location`. Use it in the schema of a stored document. */
export const locationSchema: z.ZodMiniType<Readonly<Location>> = z.object({
  world: z.string().check(z.minLength(1)),
  ...axes,
  yaw: z.optional(z.number()),
  pitch: z.optional(z.number()),
});

const isCoordinate = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) <= FARTHEST;

/**
 * Throws if a position is not valid. It avoids the schema for speed, because every block access
 * calls it.
 */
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

/**
 * Checks a spot, and returns it as a frozen location. `world` is used if the spot names no world.
 * `what` starts the error message, as in "The spawn".
 */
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

/** Works like `readLocation`, but also throws if the spot is in another world. */
export function readLocationIn(world: string, spot: Spot, what: string): Location {
  const location = readLocation(spot, what, world);
  if (location.world === world) return location;
  throw new InvalidLocationError(
    `${what} is in world ${show(location.world)}, but the arena is in ${show(world)}.`,
  );
}

/** Returns the position of the block that contains a position. */
export function blockAt({ x, y, z }: Position): Position {
  // Adding 0 turns -0 into 0, which is what storing it would do.
  return { x: Math.floor(x) + 0, y: Math.floor(y) + 0, z: Math.floor(z) + 0 };
}

/**
 * Returns `x,y,z` for the block that contains a position. Use it as a key in a map, or in a
 * message.
 */
export function blockKey({ x, y, z }: Position): string {
  return `${Math.floor(x)},${Math.floor(y)},${Math.floor(z)}`;
}

/** Returns the distance between two spots, or `Infinity` if they are in different worlds. */
export function distance(a: Spot, b: Spot): number {
  if (a.world !== undefined && b.world !== undefined && a.world !== b.world) return Infinity;
  // `Math.hypot` is several times slower, and JavaScript engines round its result differently.
  const x = b.x - a.x;
  const y = b.y - a.y;
  const z = b.z - a.z;
  return Math.sqrt(x * x + y * y + z * z);
}

/** Returns the thing that is nearest to a spot, or undefined if none is within `range` blocks. */
export function nearest<T extends { readonly location: Spot }>(
  things: Iterable<T>,
  to: Spot,
  range: number,
): T | undefined {
  let found: T | undefined;
  let shortest = range;
  for (const thing of things) {
    const gap = distance(thing.location, to);
    if (gap > shortest) continue;
    found = thing;
    shortest = gap;
  }
  return found;
}
