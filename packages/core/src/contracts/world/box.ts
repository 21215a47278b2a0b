import type { Position } from './position.js';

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

export interface PlayerPose {
  readonly location: Position;
  readonly sneaking?: boolean;
}

export const playerBox = ({ location, sneaking }: PlayerPose, margin = 0): Box =>
  boxAround(location, sneaking ? SNEAKING_SIZE : PLAYER_SIZE, margin);

export function eyesOf({ location: { x, y, z }, sneaking }: PlayerPose): Position {
  return { x, y: y + (sneaking ? 1.27 : 1.62), z };
}

/** The place where a ray enters a box. */
export interface BoxHit {
  /** The share of the ray that lies before the hit, from 0 to 1. */
  readonly fraction: number;
  readonly position: Position;
  /** Points out of the side that was hit. It is all zeros if the ray starts inside the box. */
  readonly normal: Position;
}

const AXES = [
  { axis: 'x', min: 'minX', max: 'maxX' },
  { axis: 'y', min: 'minY', max: 'maxY' },
  { axis: 'z', min: 'minZ', max: 'maxZ' },
] as const;

/** The ray goes from `from` to `from + motion`. A ray that only leaves the box does not hit it. */
export function castAtBox(from: Position, motion: Position, box: Box): BoxHit | undefined {
  let enters = -Infinity;
  let leaves = Infinity;
  let entryAxis: keyof Position = 'x';
  for (const { axis, min, max } of AXES) {
    const start = from[axis];
    const length = motion[axis];
    if (length === 0) {
      if (start < box[min] || start >= box[max]) return undefined;
      continue;
    }
    const near = (box[length > 0 ? min : max] - start) / length;
    leaves = Math.min(leaves, (box[length > 0 ? max : min] - start) / length);
    if (near > enters) {
      enters = near;
      entryAxis = axis;
    }
  }
  if (enters > leaves || enters > 1 || leaves <= 0) return undefined;
  const fraction = Math.max(0, enters);
  const normal = { x: 0, y: 0, z: 0 };
  if (enters >= 0) normal[entryAxis] = -Math.sign(motion[entryAxis]);
  const position = {
    x: from.x + motion.x * fraction,
    y: from.y + motion.y * fraction,
    z: from.z + motion.z * fraction,
  };
  return { fraction, position, normal };
}
