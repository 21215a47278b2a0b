import type { CollisionBox } from './collision-boxes.js';
import { FACE_OFFSETS, type Face } from './directions.js';

/** A part of a block's face. For the top and the bottom, `u` is x and `v` is z. */
export type FaceArea = readonly [minU: number, minV: number, maxU: number, maxV: number];

const WHOLE_FACE: FaceArea = [0, 0, 1, 1];
const ROUNDING = 1e-6;

/** Returns the parts of a face that the boxes touch. The parts do not overlap. */
export function areasOn(boxes: readonly CollisionBox[], face: Face): FaceArea[] {
  const offset = FACE_OFFSETS[face];
  const axis = offset.findIndex((step) => step !== 0);
  const [u = 0, v = 0] = [0, 1, 2].filter((other) => other !== axis);
  const touches = (box: CollisionBox): boolean =>
    offset[axis] === 1 ? (box[axis + 3] as number) >= 1 : (box[axis] as number) <= 0;
  return boxes.filter(touches).map((box) => [box[u], box[v], box[u + 3], box[v + 3]] as FaceArea);
}

/** Returns whether the areas together cover the wanted one, which is the whole face by default. */
export function covers(areas: readonly FaceArea[], wanted = WHOLE_FACE): boolean {
  const [minU, minV, maxU, maxV] = wanted;
  let covered = 0;
  for (const area of areas) {
    const width = Math.min(maxU, area[2]) - Math.max(minU, area[0]);
    const height = Math.min(maxV, area[3]) - Math.max(minV, area[1]);
    if (width > 0 && height > 0) covered += width * height;
  }
  return covered >= (maxU - minU) * (maxV - minV) - ROUNDING;
}
