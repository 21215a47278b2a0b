import type { Location, Minigame, Position } from 'arenakit';

const WORLD = 'world';
const GROUND = 64;
const RADIUS = 12;
/** The z of the yard's centre. The other example games lie on the other sides of the lobby. */
const CENTRE = 100;

const at = (x: number, y: number, z: number): Position => ({ x, y: GROUND + y, z: CENTRE + z });

function spawn(x: number, z: number, yaw: number): Location {
  return { world: WORLD, ...at(x + 0.5, 1, z + 0.5), yaw };
}

/** The spawns form a ring, and each one faces the middle. */
const SPAWNS = [
  spawn(0, -10, 0),
  spawn(9, -9, 45),
  spawn(10, 0, 90),
  spawn(9, 9, 135),
  spawn(0, 10, 180),
  spawn(-9, 9, -135),
  spawn(-10, 0, -90),
  spawn(-9, -9, -45),
] as const;

function buildYard(mg: Minigame): void {
  const world = mg.world(WORLD);
  // Filling a box with planks, and then its inside with air, leaves the walls.
  world.fill(at(-RADIUS - 1, 0, -RADIUS - 1), at(RADIUS + 1, 4, RADIUS + 1), 'spruce_planks');
  world.fill(at(-RADIUS, 1, -RADIUS), at(RADIUS, 4, RADIUS), 'air');
  world.fill(at(-RADIUS, 0, -RADIUS), at(RADIUS, 0, RADIUS), 'sandstone');
  // These pillars give cover.
  for (const x of [-4, 4]) {
    for (const z of [-4, 4]) world.fill(at(x, 1, z), at(x, 3, z), 'hay_block');
  }
}

function buildLobby(mg: Minigame): void {
  const world = mg.world(WORLD);
  world.fill({ x: -6, y: GROUND, z: -6 }, { x: 6, y: GROUND, z: 6 }, 'smooth_stone');
  world.fill({ x: 6, y: GROUND + 1, z: -2 }, { x: 6, y: GROUND + 3, z: 2 }, 'hay_block');
  for (const index of [0, 1, 2]) {
    const location = { world: WORLD, x: 5, y: GROUND + 2, z: index - 1 };
    const kind = index === 0 ? {} : ({ type: 'players', index } as const);
    mg.lobby.addSign(location, { arena: 'yard', block: 'oak_wall_sign[facing=west]', ...kind });
  }
}

/** Builds one arena, and the lobby with its signs. */
export function buildMap(mg: Minigame): void {
  const [first, ...others] = SPAWNS;
  const min = at(-RADIUS - 1, -2, -RADIUS - 1);
  const max = at(RADIUS + 1, 20, RADIUS + 1);
  const yard = mg.defineArena('Yard', first, min, max);
  for (const other of others) yard.addSpawn(other);
  buildYard(mg);
  buildLobby(mg);
}
