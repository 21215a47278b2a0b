import { blockType, type Block, type GameMap, type Position, type Spot } from '@arenakit/core';

/** A world's spawn is used only if there is a block at most this far below it. */
const LONGEST_DROP = 16;
const UNSAFE_GROUND = /^minecraft:(air|lava|water|fire|barrier|structure_void|light)$/;
const NARROW_GROUND = /(fence|wall|pane|bars|sign|banner|torch|head|skull|chain|rod)$/;

function isGround(block: Block): boolean {
  const type = blockType(block);
  return !UNSAFE_GROUND.test(type) && !NARROW_GROUND.test(type);
}

function hasRoomAt(map: GameMap, { x, y, z }: Position): boolean {
  return [y, y + 1].every((at) => blockType(map.getBlock({ x, y: at, z })) === 'minecraft:air');
}

function groundBelow(map: GameMap, spot: Spot): Spot | undefined {
  const top = Math.floor(spot.y);
  for (let y = top + 1; y >= top - LONGEST_DROP; y--) {
    const here = { ...spot, y };
    if (hasRoomAt(map, here) && isGround(map.getBlock({ ...spot, y: y - 1 }))) return here;
  }
  return undefined;
}

/** Searches the sections from the middle of the map outwards, and each column from the top. */
function groundNearMiddle(map: GameMap): Spot {
  const { min, max } = map.bounds;
  const middle = { x: (min.x + max.x) / 2, y: max.y + 1, z: (min.z + max.z) / 2 };
  const offCenter = ({ x, z }: Position): number =>
    Math.abs(x + 8 - middle.x) + Math.abs(z + 8 - middle.z);
  const nearestFirst = [...map.sections].sort(
    ({ corner: a }, { corner: b }) => offCenter(a) - offCenter(b) || b.y - a.y,
  );
  for (const { corner, palette, blocks } of nearestFirst) {
    const ground = palette.map(isGround);
    if (!ground.includes(true)) continue;
    for (let index = blocks.length - 1; index >= 0; index--) {
      if (!ground[blocks[index] ?? 0]) continue;
      const x = corner.x + (index & 15) + 0.5;
      const z = corner.z + ((index >> 4) & 15) + 0.5;
      const spot = { x, y: corner.y + (index >> 8) + 1, z };
      if (hasRoomAt(map, spot)) return spot;
    }
  }
  return middle;
}

/** Returns a place to stand: below the first of these spots that has ground, or near the middle. */
export function guessSpawn(map: GameMap, spots: readonly (Spot | undefined)[]): Spot {
  const grounded = spots.map((spot) => spot && groundBelow(map, spot));
  return grounded.find(Boolean) ?? groundNearMiddle(map);
}
