import type { Position, Spot } from '@arenakit/core';
import { FARTHEST } from '@arenakit/core/internal';

/** A map with more spawns or teams than this has the rest left out. */
export const MOST_SPAWNS = 256;

/** Returns undefined for anything but a finite number. PGM's `oo`, which is infinity, is not one. */
export function numberOf(written: unknown): number | undefined {
  const isText = typeof written === 'string' && written.trim() !== '';
  const number = isText || typeof written === 'number' ? Number(written) : NaN;
  return Math.abs(number) <= FARTHEST ? number : undefined;
}

/** Reads `x, y, z`, which a yaw and a pitch may follow. */
export function spotOf(written: unknown): Spot | undefined {
  if (typeof written !== 'string') return undefined;
  const [x, y, z, yaw, pitch] = written.split(',', 5).map(numberOf);
  if (x === undefined || y === undefined || z === undefined) return undefined;
  return turned({ x, y, z }, { yaw, pitch });
}

/** Returns the spot with the yaw and the pitch that are written, where they are numbers. */
export function turned(spot: Spot, written: { yaw?: unknown; pitch?: unknown }): Spot {
  const yaw = numberOf(written.yaw);
  const pitch = numberOf(written.pitch);
  return { ...spot, ...(yaw !== undefined && { yaw }), ...(pitch !== undefined && { pitch }) };
}

/** Returns the spot with the yaw that looks at a target. */
export function facing(spot: Spot, target: Position | undefined): Spot {
  if (!target) return spot;
  const radians = Math.atan2(spot.x - target.x, target.z - spot.z);
  return { ...spot, yaw: Math.round((radians * 180) / Math.PI) };
}

/** Returns the middle of the floor of the box between two written corners. */
export function floorOfBox(min: unknown, max: unknown): Spot | undefined {
  const a = spotOf(min);
  const b = spotOf(max);
  return a && b && { x: (a.x + b.x) / 2, y: Math.min(a.y, b.y), z: (a.z + b.z) / 2 };
}
