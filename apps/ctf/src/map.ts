import type { Location, Minigame, Position } from 'arenakit';

const WORLD = 'world';
const GROUND = 64;
/**
 * These are half of the field's length and width. The field runs from west to east, and red is in
 * the west.
 */
const LENGTH = 18;
const WIDTH = 9;
/** The lobby is around the world's spawn. Spleef's pit is equally far away on the other side. */
const CENTRE = -100;

const at = (x: number, y: number, z: number): Position => ({ x: CENTRE + x, y: GROUND + y, z });

/** Returns a place for red and the opposite place for blue. Both face the middle. */
function mirroredPair(x: number, z: number): [Location, Location] {
  return [
    { world: WORLD, ...at(0.5 - x, 1, 0.5 + z), yaw: -90 },
    { world: WORLD, ...at(0.5 + x, 1, 0.5 - z), yaw: 90 },
  ];
}

const onWall = (x: number, y: number): { block: string; location: Location } => ({
  block: 'oak_wall_sign[facing=south]',
  location: { world: WORLD, x, y: GROUND + y, z: -5 },
});

export const LEADER_SIGNS = [
  { ...onWall(-1, 3), stat: 'rating' },
  { ...onWall(0, 3), stat: 'wins' },
  { ...onWall(1, 3), stat: 'captures' },
] as const;

function buildLobby(mg: Minigame): void {
  const world = mg.world(WORLD);
  world.fill({ x: -6, y: GROUND, z: -6 }, { x: 6, y: GROUND, z: 6 }, 'smooth_stone');
  world.fill({ x: -3, y: GROUND + 1, z: -6 }, { x: 3, y: GROUND + 3, z: -6 }, 'stone_bricks');
  for (const index of [0, 1, 2, 3]) {
    const { location, block } = onWall(index - 1, 2);
    const kind = index === 0 ? {} : ({ type: 'players', index } as const);
    mg.lobby.addSign(location, { arena: 'meadow', block, ...kind });
  }
}

function buildField(mg: Minigame): void {
  const world = mg.world(WORLD);
  // Filling a box with glass, and then its inside with air, leaves the walls.
  world.fill(at(-LENGTH - 1, 0, -WIDTH - 1), at(LENGTH + 1, 3, WIDTH + 1), 'glass');
  world.fill(at(-LENGTH, 1, -WIDTH), at(LENGTH, 3, WIDTH), 'air');
  world.fill(at(-LENGTH, 0, -WIDTH), at(LENGTH, 0, WIDTH), 'grass_block');
  for (const [side, color] of [
    [-1, 'red'],
    [1, 'blue'],
  ] as const) {
    world.fill(at(side * 12, 0, -2), at(side * 16, 0, 2), `${color}_wool`);
    // This wall is low enough to jump over.
    world.fill(at(side * 7, 1, -3), at(side * 7, 1, 3), 'mossy_cobblestone');
  }
}

/** Builds one arena, and the lobby with its signs. */
export function buildMap(mg: Minigame): void {
  const [redFlag, blueFlag] = mirroredPair(14, 0);
  const min = at(-LENGTH - 1, -2, -WIDTH - 1);
  const max = at(LENGTH + 1, 10, WIDTH + 1);
  const meadow = mg.defineArena('Meadow', redFlag, min, max);
  for (const spawn of [blueFlag, ...mirroredPair(17, -7), ...mirroredPair(17, 7)]) {
    meadow.addSpawn(spawn);
  }
  meadow.setData('teamSpawns', { red: [2, 4], blue: [3, 5] });
  buildField(mg);
  buildLobby(mg);
}
