import type { Position } from '@arenakit/core';
import type { Dimension } from '@minecraft/server';

/** Asks the game for the first block on a ray. A ray that starts in an unloaded chunk hits nothing. */
export function castAtBedrockBlocks(
  dimension: Dimension,
  from: Position,
  direction: Position,
  distance: number,
): { readonly position: Position; readonly blockPosition: Position } | undefined {
  if (!dimension.isChunkLoaded(from)) return undefined;
  const hit = dimension.getBlockFromRay(from, direction, {
    // This is enough even if the game counts the blocks that a slanted ray crosses.
    maxDistance: Math.ceil(distance * Math.sqrt(3)) + 3,
    includeLiquidBlocks: false,
    includePassableBlocks: false,
  });
  if (!hit) return undefined;
  const { x, y, z } = hit.block.location;
  const face: string = hit.face;
  // A point on the far side of a block may be reported as 0 in place of 1.
  const offset = (value: number, farSide: string): number =>
    value === 0 && face === farSide ? 1 : value;
  const position = {
    x: x + offset(hit.faceLocation.x, 'East'),
    y: y + offset(hit.faceLocation.y, 'Up'),
    z: z + offset(hit.faceLocation.z, 'South'),
  };
  return { position, blockPosition: { x, y, z } };
}
