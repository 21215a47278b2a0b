import { AIR, blockKey, type Round } from '@arenakit/core';

const MAX_WIDTH = 40;

/**
 * Draws the layer of blocks under the first spawn, seen from above. Each living player is shown by
 * the first letter of their name.
 */
export function floorPlan({ arena, world, alivePlayers }: Round): string[] {
  const { bounds, spawns } = arena;
  if (!bounds || !spawns[0]) return [];
  const { min, max } = bounds;
  if (max.x - min.x >= MAX_WIDTH || max.z - min.z >= MAX_WIDTH) return [];
  const y = Math.floor(spawns[0].y) - 1;
  const initials = new Map(
    alivePlayers.map(({ name, location }) => [blockKey({ ...location, y }), name.charAt(0)]),
  );
  const span = (from: number, to: number): number[] =>
    Array.from({ length: to - from + 1 }, (_, i) => from + i);
  const mark = (x: number, z: number): string => {
    if (world.getBlock({ x, y, z }).state === AIR.state) return ' ';
    return world.getBlock({ x, y: y + 1, z }).state === AIR.state ? '.' : '#';
  };
  const rows = span(min.z, max.z).map((z) =>
    span(min.x, max.x)
      .map((x) => initials.get(blockKey({ x, y, z })) ?? mark(x, z))
      .join(' '),
  );
  return rows.some((row) => row.includes('.')) ? rows : [];
}
