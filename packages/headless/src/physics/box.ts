import type { Position } from '@arenakit/core';

/** A box whose sides are parallel to the world's axes. */
export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly minZ: number;
  readonly maxX: number;
  readonly maxY: number;
  readonly maxZ: number;
}

/** The size of a thing whose position is the middle of its underside. */
export interface BoxSize {
  readonly width: number;
  readonly height: number;
}

export const PLAYER_SIZE: BoxSize = { width: 0.6, height: 1.8 };
export const SNEAKING_SIZE: BoxSize = { width: 0.6, height: 1.5 };

/** `margin` makes the box larger on every side. */
export function boxAround({ x, y, z }: Position, { width, height }: BoxSize, margin = 0): Box {
  const reach = width / 2 + margin;
  return {
    minX: x - reach,
    minY: y - margin,
    minZ: z - reach,
    maxX: x + reach,
    maxY: y + height + margin,
    maxZ: z + reach,
  };
}

interface PlayerPose {
  readonly location: Position;
  readonly sneaking: boolean;
}

export const playerBox = ({ location, sneaking }: PlayerPose, margin = 0): Box =>
  boxAround(location, sneaking ? SNEAKING_SIZE : PLAYER_SIZE, margin);

export function eyesOf({ location: { x, y, z }, sneaking }: PlayerPose): Position {
  return { x, y: y + (sneaking ? 1.27 : 1.62), z };
}
