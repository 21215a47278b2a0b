// Courses on which a test and a benchmark compare arenakit's physics with prismarine-physics.
import { createRequire } from 'node:module';

interface Point {
  x: number;
  y: number;
  z: number;
}

/** Two corners and a block. */
type Fill = readonly [number, number, number, number, number, number, block: string];

/** The keys of one tick. The player walks forward if there is a `yaw`, which is in degrees. */
export interface Keys {
  readonly yaw?: number;
  readonly jump?: boolean;
  readonly sneak?: boolean;
  readonly sprint?: boolean;
}

export interface Course {
  readonly name: string;
  readonly fills: readonly Fill[];
  /** One entry for each tick. */
  readonly keys: readonly Keys[];
  /** The level of each effect. */
  readonly effects?: Readonly<Record<string, number>>;
}

export const START: Point = { x: 0.5, y: 65, z: 0.5 };
const EAST = -90;
const WEST = 90;
const FLOOR: Fill = [-12, 60, -12, 44, 64, 12, 'stone'];

const hold = (ticks: number, keys: Keys = {}): Keys[] => Array<Keys>(ticks).fill(keys);
/** Returns a row of blocks across the player's way. */
const row = (x: number, y: number, block: string): Fill => [x, y, -6, x, y, 6, block];
const course = (name: string, fills: Fill[], ...keys: Keys[][]): Course => ({
  name,
  fills: [FLOOR, ...fills],
  keys: keys.flat(),
});

const SLABS = [
  row(3, 65, 'oak_slab'),
  row(4, 65, 'oak_slab[type=top]'),
  row(5, 66, 'oak_slab'),
  row(6, 66, 'oak_slab[type=double]'),
  row(9, 65, 'white_carpet'),
  row(10, 65, 'snow[layers=4]'),
  row(13, 67, 'oak_slab[type=top]'),
  row(13, 65, 'oak_slab'),
];
const STAIRS = [
  ...[0, 1, 2, 3].map((step) => row(3 + step, 65 + step, 'oak_stairs[facing=east]')),
  row(7, 68, 'stone'),
  ...[0, 1, 2, 3].map((step) => row(11 - step, 65 + step, 'oak_stairs[facing=west]')),
];
const LADDER: Fill[] = [
  [4, 65, -6, 9, 70, 6, 'stone'],
  [3, 65, -6, 3, 70, 6, 'ladder[facing=west]'],
];
const pool = (block: string): Fill[] => [[3, 62, -6, 9, 64, 6, block]];

export const COURSES: readonly Course[] = [
  course(
    'flat ground',
    [],
    hold(20, { yaw: EAST }),
    hold(30, { yaw: -80, sprint: true, jump: true }),
    hold(20, { yaw: 130, sneak: true }),
    hold(20),
  ),
  course('slabs', SLABS, hold(80, { yaw: EAST }), hold(50, { yaw: 100, sprint: true })),
  course('slabs, with jumps', SLABS, hold(90, { yaw: -80, jump: true })),
  course('stairs', STAIRS, hold(70, { yaw: EAST }), hold(70, { yaw: WEST, sprint: true })),
  course('stairs, at an angle', STAIRS, hold(60, { yaw: -70, sprint: true, jump: true })),
  course('a ladder, to the top', LADDER, hold(110, { yaw: EAST })),
  course(
    'a ladder, with a rest and a slide',
    LADDER,
    hold(40, { yaw: -85 }),
    hold(15, { sneak: true }),
    hold(10, { jump: true }),
    hold(50),
  ),
  course(
    'water, sinking and then swimming out',
    pool('water'),
    hold(25, { yaw: EAST }),
    hold(50),
    hold(130, { yaw: -80, jump: true }),
  ),
  course(
    'a stream',
    [1, 2, 3, 4, 5, 6, 7].map((level) => row(1 + level, 65, `water[level=${level}]`)),
    hold(15, { yaw: EAST }),
    hold(40),
    hold(60, { yaw: 80 }),
  ),
  course('lava', pool('lava'), hold(30, { yaw: EAST }), hold(100, { yaw: EAST, jump: true })),
  course(
    'a fence and a pane',
    [
      row(3, 65, 'oak_fence[north=true,south=true]'),
      row(-3, 65, 'glass_pane[north=true,south=true]'),
    ],
    hold(40, { yaw: -80, jump: true }),
    hold(50, { yaw: 100 }),
  ),
  course('ice', [[2, 64, -6, 30, 64, 6, 'ice']], hold(40, { yaw: EAST, sprint: true }), hold(40)),
  course('a cobweb', [row(3, 65, 'cobweb')], hold(110, { yaw: EAST })),
  {
    ...course('Jump Boost', STAIRS, hold(80, { yaw: EAST, jump: true })),
    effects: { jump_boost: 2 },
  },
  { ...course('Slow Falling', LADDER, hold(160, { yaw: EAST })), effects: { slow_falling: 1 } },
  { ...course('Levitation', [], hold(60, { yaw: EAST })), effects: { levitation: 2 } },
  {
    ...course(
      "Dolphin's Grace",
      pool('water'),
      hold(25, { yaw: EAST }),
      hold(60, { yaw: EAST, jump: true }),
    ),
    effects: { dolphins_grace: 1 },
  },
];

/** Returns the direction in which the keys make the player walk. */
export function headingOf({ yaw }: Keys): { x: number; z: number } {
  if (yaw === undefined) return { x: 0, z: 0 };
  return { x: -Math.sin((yaw * Math.PI) / 180), z: Math.cos((yaw * Math.PI) / 180) };
}

export function buildCourse(
  world: { fill(from: Point, to: Point, block: string): void },
  { fills }: Course,
): void {
  for (const [x, y, z, toX, toY, toZ, block] of fills)
    world.fill({ x, y, z }, { x: toX, y: toY, z: toZ }, block);
}

// These types cover the few parts of the Prismarine libraries that this file uses.
interface PrismarineBlock {
  position: Point;
  getProperties(): Record<string, unknown>;
}
interface PrismarineBlocks {
  fromStateId(id: number, biome: number): PrismarineBlock;
  fromProperties(name: string, properties: object, biome: number): PrismarineBlock;
}
interface PrismarineWorld {
  getBlock(position: Point): PrismarineBlock;
}
interface PrismarinePhysics {
  Physics(
    data: unknown,
    world: PrismarineWorld,
  ): { simulatePlayer(state: object, world: PrismarineWorld): void };
}

const require = createRequire(import.meta.url);
const VERSION = '1.21.4';
const data = (require('minecraft-data') as (version: string) => unknown)(VERSION) as {
  blocksByName: Record<string, { defaultState: number } | undefined>;
};
const Block = (require('prismarine-block') as (version: string) => PrismarineBlocks)(VERSION);
const library = require('prismarine-physics') as PrismarinePhysics;
const { Vec3 } = require('vec3') as { Vec3: new (x: number, y: number, z: number) => Point };

function makeBlock({ fills }: Course, x: number, y: number, z: number): PrismarineBlock {
  const fill = [...fills]
    .reverse()
    .find(
      (box) =>
        x >= box[0] && y >= box[1] && z >= box[2] && x <= box[3] && y <= box[4] && z <= box[5],
    );
  const [name = 'air', ...pairs] = fill?.[6].split(/[[,\]]/).filter(Boolean) ?? [];
  const defaults = Block.fromStateId(data.blocksByName[name]?.defaultState ?? NaN, 0);
  const given = Object.fromEntries(pairs.map((pair) => pair.split('=') as [string, string]));
  const block = Block.fromProperties(name, { ...defaults.getProperties(), ...given }, 0);
  block.position = new Vec3(x, y, z);
  return block;
}

/**
 * Returns a function that runs the course in prismarine-physics, and calls `visit` after each tick.
 * Each block is made only once, and one state object lasts the whole run. mineflayer makes both
 * anew at each use, so this is the fastest way to use the library.
 */
export function prismarineRunner(course: Course): (visit: (position: Point) => void) => void {
  const blocks = new Map<number, PrismarineBlock>();
  const world: PrismarineWorld = {
    getBlock(position) {
      const x = Math.floor(position.x);
      const y = Math.floor(position.y);
      const z = Math.floor(position.z);
      const key = (x * 512 + y) * 512 + z;
      let block = blocks.get(key);
      if (!block) blocks.set(key, (block = makeBlock(course, x, y, z)));
      return block;
    },
  };
  const physics = library.Physics(data, world);
  const { effects = {} } = course;
  return (visit) => {
    const control = {
      forward: false,
      back: false,
      left: false,
      right: false,
      jump: false,
      sprint: false,
      sneak: false,
    };
    const state = {
      pos: new Vec3(START.x, START.y, START.z),
      // This is the velocity of a player who stands on the ground.
      vel: new Vec3(0, -0.0784, 0),
      onGround: true,
      isInWater: false,
      isInLava: false,
      isInWeb: false,
      isCollidedHorizontally: false,
      isCollidedVertically: true,
      elytraFlying: false,
      jumpQueued: false,
      jumpTicks: 0,
      yaw: 0,
      control,
      depthStrider: 0,
      jumpBoost: effects.jump_boost ?? 0,
      slowFalling: effects.slow_falling ?? 0,
      levitation: effects.levitation ?? 0,
      dolphinsGrace: effects.dolphins_grace ?? 0,
    };
    for (const { yaw, jump = false, sneak = false, sprint = false } of course.keys) {
      state.yaw = Math.PI - ((yaw ?? 0) * Math.PI) / 180;
      control.forward = yaw !== undefined;
      control.jump = jump;
      control.sneak = sneak;
      control.sprint = sprint;
      physics.simulatePlayer(state, world);
      visit(state.pos);
    }
  };
}
