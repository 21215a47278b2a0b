import type { Location, Position, World } from 'arenakit';

export const FLOOR = 'minecraft:snow_block';

const WORLD = 'world';
const GROUND = 64;
const RADIUS = 8;
/** The x of the pit's centre. It is well away from the lobby, which is around the world's spawn. */
const CENTRE = 100;

const inPit = (x: number, y: number, z: number): Position => ({ x: CENTRE + x, y: GROUND + y, z });

function spawn(x: number, z: number, yaw: number): Location {
  return { world: WORLD, ...inPit(x + 0.5, 1, z + 0.5), yaw };
}

export const PIT = {
  world: WORLD,
  min: inPit(-RADIUS - 1, -6, -RADIUS - 1),
  max: inPit(RADIUS + 1, 12, RADIUS + 1),
  // The spawns form a ring, and each one faces the middle.
  spawns: [
    spawn(0, -6, 0),
    spawn(4, -4, 45),
    spawn(6, 0, 90),
    spawn(4, 4, 135),
    spawn(0, 6, 180),
    spawn(-4, 4, -135),
    spawn(-6, 0, -90),
    spawn(-4, -4, -45),
  ],
} as const;

const onWall = (x: number): { arena: string; block: string; location: Location } => ({
  arena: 'pit',
  block: 'oak_wall_sign[facing=north]',
  location: { world: WORLD, x, y: GROUND + 2, z: 5 },
});

export const LOBBY_SIGNS = [
  { ...onWall(1), type: 'status' },
  { ...onWall(0), type: 'players', index: 1 },
  { ...onWall(-1), type: 'players', index: 2 },
] as const;

export function buildMap(world: World): void {
  world.fill({ x: -6, y: GROUND, z: -6 }, { x: 6, y: GROUND, z: 6 }, 'smooth_stone');
  world.fill({ x: -3, y: GROUND + 1, z: 6 }, { x: 3, y: GROUND + 3, z: 6 }, 'spruce_planks');

  // Filling a box with glass, and then its inside with air, leaves the walls.
  world.fill(inPit(-RADIUS - 1, 0, -RADIUS - 1), inPit(RADIUS + 1, 3, RADIUS + 1), 'glass');
  world.fill(inPit(-RADIUS, 1, -RADIUS), inPit(RADIUS, 3, RADIUS), 'air');
  world.fill(inPit(-RADIUS, 0, -RADIUS), inPit(RADIUS, 0, RADIUS), FLOOR);
}
