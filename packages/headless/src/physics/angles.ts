import type { Position } from '@arenakit/core';

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** In degrees. A yaw of 0 is south and 90 is west. A pitch of 90 is straight down. */
export interface Angles {
  readonly yaw: number;
  readonly pitch: number;
}

/** Returns a vector of length 1. */
export function directionOf({ yaw = 0, pitch = 0 }: Partial<Angles>): Position {
  const level = Math.cos(pitch * RADIANS_PER_DEGREE);
  return {
    x: -Math.sin(yaw * RADIANS_PER_DEGREE) * level,
    y: -Math.sin(pitch * RADIANS_PER_DEGREE),
    z: Math.cos(yaw * RADIANS_PER_DEGREE) * level,
  };
}

/** Subtracting from 0 avoids a yaw of -0, which JSON cannot store. */
export const yawOf = (dx: number, dz: number): number =>
  Math.atan2(0 - dx, dz) / RADIANS_PER_DEGREE;

export function anglesBetween(from: Position, to: Position): Angles {
  const dx = to.x - from.x;
  const dz = to.z - from.z;
  const pitch = Math.atan2(from.y - to.y, Math.sqrt(dx * dx + dz * dz)) / RADIANS_PER_DEGREE;
  return { yaw: yawOf(dx, dz), pitch };
}
