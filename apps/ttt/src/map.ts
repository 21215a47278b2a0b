import type { Location, Minigame, Position, World } from 'arenakit';
import { facing, offset } from 'arenakit/ui';

const WORLD = 'world';
const GROUND = 64;
/** The town is south-west of the lobby. */
const MIDDLE = { x: -100, y: GROUND, z: 100 };
const RADIUS = 20;

type Point = readonly [x: number, y: number, z: number];
/** Fills a box, or sets one block. The points count from the middle of the thing that is built. */
type Fill = (block: string, from: Point, to?: Point) => void;

const HOUSES = [
  { x: -10, z: -10, wall: 'white_terracotta', roof: 'dark_oak' },
  { x: 11, z: -9, wall: 'birch_planks', roof: 'brick' },
  { x: -11, z: 9, wall: 'mud_bricks', roof: 'spruce' },
  { x: 10, z: 11, wall: 'calcite', roof: 'deepslate_tile' },
];
const TREES = [
  { x: -17, z: -17 },
  { x: 5, z: -17 },
  { x: 17, z: 4 },
  { x: -5, z: 16 },
  { x: -17, z: 17 },
];
const CRATES = [
  { x: -1, z: -11 },
  { x: 11, z: 1 },
  { x: 0, z: 11 },
  { x: -12, z: -1 },
  { x: 17, z: -17 },
  { x: 17, z: 17 },
];
/** There is a spawn in each house, at the end of each street, and in the gardens. */
const SPAWNS = [
  ...HOUSES,
  { x: 0, z: -17 },
  { x: 17, z: 0 },
  { x: 0, z: 17 },
  { x: -17, z: 0 },
  { x: -11, z: -17 },
  { x: 12, z: -16 },
  { x: 11, z: 18 },
  { x: -12, z: 16 },
];
const FLOWERS = ['poppy', 'short_grass', 'dandelion', 'short_grass', 'cornflower'];

function fillAround(world: World, middle: Position): Fill {
  const at = ([x, y, z]: Point): Position => offset(middle, { x, y, z });
  return (block, from, to = from) => world.fill(at(from), at(to), block);
}

function forEachCorner(x: number, z: number, build: (x: number, z: number) => void): void {
  for (const cornerX of [-x, x]) for (const cornerZ of [-z, z]) build(cornerX, cornerZ);
}

function buildGround(fill: Fill): void {
  const wall = RADIUS + 1;
  // Filling a box with bricks, and then its inside with air, leaves the walls.
  fill('stone_bricks', [-wall, 0, -wall], [wall, 4, wall]);
  fill('mossy_stone_bricks', [-wall, 1, -wall], [wall, 1, wall]);
  fill('air', [-RADIUS, 1, -RADIUS], [RADIUS, 4, RADIUS]);
  fill('grass_block', [-RADIUS, 0, -RADIUS], [RADIUS, 0, RADIUS]);
  for (let step = -wall; step <= wall; step += 2) {
    for (const side of [-wall, wall]) {
      fill('stone_bricks', [step, 5, side]);
      fill('stone_bricks', [side, 5, step]);
    }
  }
  // This arithmetic scatters the flowers, and gives the same places each time.
  for (let index = 0; index < 90; index++) {
    const x = ((index * index * 7) % 41) - RADIUS;
    const z = ((index * 17) % 39) - RADIUS;
    fill(FLOWERS[index % FLOWERS.length] ?? 'air', [x, 1, z]);
  }
}

function pave(fill: Fill, block: string, x: number, z: number): void {
  fill(block, [-x, 0, -z], [x, 0, z]);
  fill('air', [-x, 1, -z], [x, 1, z]);
}

function buildSquare(fill: Fill): void {
  pave(fill, 'coarse_dirt', RADIUS, 2);
  pave(fill, 'coarse_dirt', 2, RADIUS);
  pave(fill, 'cobblestone', RADIUS, 1);
  pave(fill, 'cobblestone', 1, RADIUS);
  pave(fill, 'polished_andesite', 4, 4);
  forEachCorner(4, 4, (x, z) => {
    fill('spruce_fence', [x, 1, z], [x, 2, z]);
    fill('lantern', [x, 3, z]);
  });
  // This is the well.
  fill('mossy_cobblestone', [-1, 1, -1], [1, 1, 1]);
  fill('water_cauldron[level=3]', [0, 1, 0]);
  forEachCorner(1, 1, (x, z) => fill('oak_fence', [x, 2, z], [x, 3, z]));
  fill('oak_slab', [-1, 4, -1], [1, 4, 1]);
}

/** A house has two open doorways, so that a killer can leave by the back. */
function buildHouse(fill: Fill, wall: string, roof: string): void {
  pave(fill, 'coarse_dirt', 0, 6);
  fill('cobblestone', [-4, 0, -3], [4, 1, 3]);
  fill(wall, [-4, 2, -3], [4, 4, 3]);
  fill('glass', [-4, 2, -1], [4, 3, 1]);
  for (const x of [-2, 2]) fill('glass', [x, 2, -3], [x, 3, 3]);
  forEachCorner(4, 3, (x, z) => fill('spruce_log', [x, 1, z], [x, 4, z]));
  fill('air', [-3, 1, -2], [3, 4, 2]);
  fill('air', [0, 1, -3], [0, 2, 3]);
  fill('oak_planks', [-3, 0, -2], [3, 0, 2]);
  fill('bookshelf', [-3, 1, -2], [-3, 2, -2]);
  fill('hay_block', [3, 1, 2]);
  fill('lantern', [3, 2, 2]);
  for (let step = 0; step < 4; step++) {
    const y = 4 + step;
    const z = 4 - step;
    if (step > 0) fill(wall, [-4, y, -z], [4, y, z]);
    fill(`${roof}_stairs[facing=south]`, [-5, y, -z], [5, y, -z]);
    fill(`${roof}_stairs[facing=north]`, [-5, y, z], [5, y, z]);
  }
  fill(`${roof}_slab`, [-5, 8, 0], [5, 8, 0]);
  fill('bricks', [3, 6, 1], [3, 9, 1]);
}

function buildTree(fill: Fill): void {
  const leaves = 'oak_leaves[persistent=true]';
  fill(leaves, [-2, 4, -1], [2, 5, 1]);
  fill(leaves, [-1, 4, -2], [1, 5, 2]);
  fill(leaves, [-1, 6, -1], [1, 6, 1]);
  fill(leaves, [0, 7, 0]);
  fill('oak_log', [0, 1, 0], [0, 5, 0]);
}

function buildCrates(fill: Fill): void {
  fill('hay_block', [0, 1, 0], [1, 1, 1]);
  fill('stripped_oak_wood', [0, 1, 0], [0, 2, 0]);
  fill('hay_block', [1, 2, 0]);
}

/** The signs are on a post in the south-west corner of the lobby. */
function buildLobby(mg: Minigame): void {
  const fill = fillAround(mg.world(WORLD), { x: 0, y: GROUND, z: 0 });
  fill('smooth_stone', [-6, 0, -6], [6, 0, 6]);
  fill('bricks', [-6, 1, 6], [-5, 3, 6]);
  for (const index of [0, 1]) {
    const location = { world: WORLD, x: -5 - index, y: GROUND + 2, z: 5 };
    const kind = index === 0 ? {} : ({ type: 'players', index } as const);
    mg.lobby.addSign(location, { arena: 'town', block: 'oak_wall_sign[facing=north]', ...kind });
  }
}

function spawnAt({ x, z }: { x: number; z: number }): Location {
  const feet = offset(MIDDLE, { x: x + 0.5, y: 1, z: z + 0.5 });
  return facing({ world: WORLD, ...feet }, offset(MIDDLE, { y: 1 }));
}

/** Builds one arena, and the lobby with its signs. */
export function buildMap(mg: Minigame): void {
  const fillAt = (place: Partial<Position>): Fill =>
    fillAround(mg.world(WORLD), offset(MIDDLE, place));
  buildGround(fillAt({}));
  buildSquare(fillAt({}));
  for (const house of HOUSES) buildHouse(fillAt(house), house.wall, house.roof);
  for (const tree of TREES) buildTree(fillAt(tree));
  for (const crates of CRATES) buildCrates(fillAt(crates));

  const min = offset(MIDDLE, { x: -RADIUS - 1, y: -2, z: -RADIUS - 1 });
  const max = offset(MIDDLE, { x: RADIUS + 1, y: 16, z: RADIUS + 1 });
  const town = mg.defineArena('Town', spawnAt({ x: 0, z: 3 }), min, max);
  for (const spawn of SPAWNS) town.addSpawn(spawnAt(spawn));
  buildLobby(mg);
}
