/** The four horizontal directions, in clockwise order. */
export const SIDES = ['north', 'east', 'south', 'west'] as const;
export type Side = (typeof SIDES)[number];
export type Face = Side | 'up' | 'down';

/** The step from a block to the neighbour that touches each face. */
export const FACE_OFFSETS: Readonly<Record<Face, readonly [x: number, y: number, z: number]>> = {
  down: [0, -1, 0],
  up: [0, 1, 0],
  north: [0, 0, -1],
  south: [0, 0, 1],
  west: [-1, 0, 0],
  east: [1, 0, 0],
};

/** Turns a direction clockwise by this many quarters. A negative number turns it the other way. */
export function turned(side: Side, quarters: number): Side {
  return SIDES[(SIDES.indexOf(side) + quarters) & 3] ?? side;
}

export function oppositeFace(face: Face): Face {
  if (face === 'up' || face === 'down') return face === 'up' ? 'down' : 'up';
  return turned(face, 2);
}

/** Reads a block's `facing` property. Any value that is not horizontal counts as north. */
export function readSide(facing: string | undefined): Side {
  return SIDES.find((side) => side === facing) ?? 'north';
}
