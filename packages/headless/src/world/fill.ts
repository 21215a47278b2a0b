import { boundsBetween, InvalidArgumentError, type Bounds, type Position } from '@arenakit/core';
import { assertPosition, volumeOf } from '@arenakit/core/internal';

const LARGEST_FILL = 2 ** 26;

/** Returns the box between two corners. Throws if it is too large to fill at once. */
export function readFillBounds(from: Position, to: Position): Bounds {
  assertPosition(from, 'A corner');
  assertPosition(to, 'A corner');
  const bounds = boundsBetween(from, to);
  const volume = volumeOf(bounds);
  if (volume <= LARGEST_FILL) return bounds;
  throw new InvalidArgumentError(
    `Cannot fill ${volume} blocks at once; the limit is ${LARGEST_FILL}.`,
  );
}

export const isOnSurface = ({ min, max }: Bounds, { x, y, z }: Position): boolean =>
  x === min.x || x === max.x || y === min.y || y === max.y || z === min.z || z === max.z;
