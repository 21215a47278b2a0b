import type { Location, Minigame, Position, World } from 'arenakit';
import { facing, offset } from 'arenakit/ui';

const WORLD = 'world';
const GROUND = 64;
/** The colosseum is north-west of the lobby. */
const MIDDLE = { x: -100, y: GROUND, z: -100 };
/** These are distances from the middle, where the sand, the seats and the outer wall end. */
const SAND = 14;
const SEATS = 19;
const OUTSIDE = 20;
const WALL_HEIGHT = 4;
const TOP = 12;
const DIRECTIONS = [
  { x: 1, z: 0, color: 'red' },
  { x: 0, z: 1, color: 'blue' },
  { x: -1, z: 0, color: 'yellow' },
  { x: 0, z: -1, color: 'green' },
];

const at = (x: number, y: number, z: number): Position => offset(MIDDLE, { x, y, z });

function floorAt(ring: number, x: number, z: number): string {
  if (ring <= 1) return 'gold_block';
  if (ring <= 3) return 'polished_andesite';
  if (ring === 4 || ring === SAND) return 'red_terracotta';
  if (ring === 9) return 'smooth_red_sandstone';
  return (x * x + z * 3) % 7 === 0 ? 'sandstone' : 'smooth_sandstone';
}

/** Builds one column of blocks. Its distance from the middle decides which part it belongs to. */
function buildColumn(world: World, x: number, z: number): void {
  const ring = Math.round(Math.sqrt(x * x + z * z));
  const stack = (from: number, to: number, block: string): void =>
    world.fill(at(x, from, z), at(x, to, z), block);

  if (ring <= SAND) {
    stack(0, 0, floorAt(ring, x, z));
  } else if (ring <= SEATS) {
    const height = WALL_HEIGHT + ring - SAND - 1;
    stack(0, height - 1, 'stone_bricks');
    stack(height, height, ring % 2 === 0 ? 'spruce_planks' : 'smooth_quartz');
  } else if (ring === OUTSIDE) {
    // The outer wall has a pillar at every tenth degree, and windows between the pillars.
    const degrees = (Math.atan2(z, x) * 180) / Math.PI + 360;
    const isPillar = (degrees + 2.5) % 10 < 5;
    stack(0, TOP - 1, 'cut_sandstone');
    stack(WALL_HEIGHT, WALL_HEIGHT, 'red_terracotta');
    if (isPillar) stack(TOP, TOP, 'chiseled_sandstone');
    else stack(TOP - 3, TOP - 2, 'air');
  }
}

/** A gate is a tunnel under the seats, with a coloured roof. */
function buildGate(world: World, { x, z, color }: (typeof DIRECTIONS)[number]): void {
  const point = (depth: number, y: number, side: number): Position =>
    at(x * depth + z * side, y, z * depth + x * side);
  world.fill(point(SAND + 1, 0, -2), point(SEATS, 5, 2), 'polished_blackstone_bricks');
  world.fill(point(SAND + 1, 1, -1), point(SEATS - 1, 3, 1), 'air');
  world.fill(point(SEATS, 1, -1), point(SEATS, 3, 1), 'crying_obsidian');
  world.fill(point(SAND + 1, 6, -2), point(SEATS - 2, 6, 2), `${color}_wool`);
  for (const side of [-2, 2]) world.setBlock(point(SAND + 1, 7, side), 'lantern');
}

/** The pillars give cover from arrows. */
function buildPillar(world: World, x: number, z: number): void {
  world.fill(at(x, 1, z), at(x, 4, z), 'quartz_pillar');
  world.setBlock(at(x, 5, z), 'glowstone');
}

/** The signs are on a post in the north-west corner of the lobby. */
function buildLobby(mg: Minigame): void {
  const world = mg.world(WORLD);
  world.fill({ x: -6, y: GROUND, z: -6 }, { x: 6, y: GROUND, z: 6 }, 'smooth_stone');
  world.fill({ x: -6, y: GROUND + 1, z: -6 }, { x: -5, y: GROUND + 3, z: -6 }, 'cut_sandstone');
  for (const index of [0, 1]) {
    const location = { world: WORLD, x: index - 6, y: GROUND + 2, z: -5 };
    const kind = index === 0 ? {} : ({ type: 'players', index } as const);
    const block = 'oak_wall_sign[facing=south]';
    mg.lobby.addSign(location, { arena: 'colosseum', block, ...kind });
  }
}

const standingAt = (x: number, z: number): Location => ({
  world: WORLD,
  ...at(x + 0.5, 1, z + 0.5),
});

/** Builds one arena, and the lobby with its signs. */
export function buildMap(mg: Minigame): void {
  const world = mg.world(WORLD);
  for (let x = -OUTSIDE; x <= OUTSIDE; x++) {
    for (let z = -OUTSIDE; z <= OUTSIDE; z++) buildColumn(world, x, z);
  }
  for (const x of [-6, 6]) for (const z of [-6, 6]) buildPillar(world, x, z);

  const middle = standingAt(0, 0);
  const min = at(-OUTSIDE, -2, -OUTSIDE);
  const colosseum = mg.defineArena('Colosseum', middle, min, at(OUTSIDE, TOP + 8, OUTSIDE));
  for (const direction of DIRECTIONS) {
    buildGate(world, direction);
    const gate = standingAt(direction.x * (SEATS - 2), direction.z * (SEATS - 2));
    colosseum.addSpawn(facing(gate, middle));
  }
  buildLobby(mg);
}
