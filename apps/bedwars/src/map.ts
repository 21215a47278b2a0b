import type { Minigame } from 'arenakit';
import { centerOf, facing, offset, scale } from 'arenakit/ui';
import type { Base, Layout, Point } from './layout.js';
import { Site } from './scenery.js';

const WORLD = 'world';
const GROUND = 64;
/** The other example games are north, east, south and west of the lobby. This one is south-east. */
const MIDDLE = { x: 200, y: GROUND, z: 200 };
const DIRECTIONS = {
  west: { x: -1, z: 0 },
  east: { x: 1, z: 0 },
  north: { x: 0, z: -1 },
  south: { x: 0, z: 1 },
};
type Direction = keyof typeof DIRECTIONS;

/** These are the distances from the middle. */
const BASE = 34;
const DIAMONDS = 20;
const BOUNDS = { x: 50, y: 22, z: 50 };

/** Returns the place to stand in the middle of a site. */
const standingOn = (site: Site): Point => centerOf(site.at([0, 1, 0]));

/** Builds a stall with a striped roof. Returns the place of its shopkeeper. */
function buildStall(site: Site, dye: string): Point {
  site.fill([-1, 0, -1], [1, 0, 1], 'spruce_planks');
  site.posts(1, 3, 'spruce_fence');
  site.fill([-1, 4, -1], [1, 4, 1], `${dye}_wool`);
  site.fill([0, 4, -1], [0, 4, 1], 'white_wool');
  return standingOn(site);
}

/** Builds a tower with a flag, and an open front. Returns the place of the generator inside. */
function buildForge(site: Site, dye: string): Point {
  site.fill([-2, -1, -2], [2, 5, 2], 'stone_bricks');
  site.posts(2, 5, 'spruce_log');
  site.fill([-2, 1, -1], [1, 3, 1], 'air');
  site.fill([-1, 0, -1], [1, 0, 1], 'iron_block');
  site.set([0, 0, 0], 'gold_block');
  site.set([0, 4, 0], 'glowstone');
  site.roof(6, 3, `${dye}_concrete`);
  site.fill([0, 10, 0], [0, 13, 0], 'spruce_fence');
  site.fill([0, 12, 1], [0, 13, 3], `${dye}_wool`);
  return standingOn(site);
}

/** The bed is at the front of a base, towards the middle. The forge is at the back. */
function buildBase(site: Site, dye: string, direction: Direction): Base {
  site.island({ radius: 9, lobes: 5, stripe: `${dye}_terracotta` });
  site.fill([-8, 0, -1], [4, 0, 1], 'smooth_stone');
  site.fill([1, 0, -4], [3, 0, 4], 'smooth_stone');
  site.fill([-7, 0, -2], [-2, 0, 2], `${dye}_concrete`);
  site.fill([-6, 0, -1], [-3, 0, 1], 'smooth_quartz');
  site.set([-5, 1, 0], `${dye}_bed[facing=${direction},part=foot]`);
  site.set([-4, 1, 0], `${dye}_bed[facing=${direction},part=head]`);
  site.moved([-2, 0, 7]).tree('oak');
  site.moved([-2, 0, -7]).tree('birch');
  for (const side of [-4, 4]) {
    site.set([-5, 1, side], 'poppy');
    site.set([-1, 1, side], 'oxeye_daisy');
    site.set([6, 1, side], 'cornflower');
  }
  return {
    bed: [site.at([-5, 1, 0]), site.at([-4, 1, 0])],
    generator: buildForge(site.moved([6, 0, 0]), dye),
    items: buildStall(site.moved([3, 0, 5]), dye),
    upgrades: buildStall(site.moved([3, 0, -5]), dye),
  };
}

/** Returns the place of the island's generator. */
function buildDiamondIsland(site: Site): Point {
  site.island({ radius: 4, lobes: 3, stripe: 'light_blue_terracotta' });
  site.disc(0, 2.9, 'prismarine_bricks');
  site.disc(0, 1.5, 'light_blue_concrete');
  site.set([0, 0, 0], 'diamond_block');
  site.posts(2, 3, 'sea_lantern');
  site.posts(2, 2, 'dark_prismarine');
  return standingOn(site);
}

/** Builds a temple among cherry trees. Returns the place of the generator inside. */
function buildMiddle(site: Site): Point {
  site.island({ radius: 11, lobes: 4, stripe: 'green_terracotta' });
  site.fill([-11, 0, -1], [11, 0, 1], 'smooth_sandstone');
  site.fill([-1, 0, -11], [1, 0, 11], 'smooth_sandstone');
  site.disc(0, 5.5, 'smooth_quartz');
  site.disc(0, 2.3, 'green_concrete');
  site.set([0, 0, 0], 'emerald_block');
  site.posts(3, 5, 'quartz_pillar');
  site.fill([-3, 6, -3], [3, 6, 3], 'smooth_quartz');
  site.fill([-2, 6, -2], [2, 6, 2], 'air');
  site.roof(7, 2, 'lime_stained_glass');
  for (const out of [-6, 6]) {
    for (const side of [-6, 6]) site.moved([out, 0, side]).tree('cherry');
  }
  return standingOn(site);
}

/** The signs are on a post in the south-east corner of the lobby. */
function buildLobby(mg: Minigame): void {
  const world = mg.world(WORLD);
  world.fill({ x: -6, y: GROUND, z: -6 }, { x: 6, y: GROUND, z: 6 }, 'smooth_stone');
  world.fill({ x: 5, y: GROUND + 1, z: 6 }, { x: 6, y: GROUND + 3, z: 6 }, 'red_wool');
  for (const index of [0, 1]) {
    const location = { world: WORLD, x: 6 - index, y: GROUND + 2, z: 5 };
    const kind = index === 0 ? {} : ({ type: 'players', index } as const);
    mg.lobby.addSign(location, { arena: 'islands', block: 'oak_wall_sign[facing=north]', ...kind });
  }
}

/** Builds one arena, and the lobby with its signs. */
export function buildMap(mg: Minigame): void {
  const siteFacing = (direction: Direction): Site =>
    new Site(mg.world(WORLD), MIDDLE, DIRECTIONS[direction]);
  const baseSite = (direction: Direction): Site => siteFacing(direction).moved([BASE, 0, 0]);
  const spawnIn = (direction: Direction): Point =>
    facing(standingOn(baseSite(direction).moved([2, 0, 0])), standingOn(siteFacing(direction)));

  const layout: Layout = {
    bases: {
      red: buildBase(baseSite('west'), 'red', 'west'),
      blue: buildBase(baseSite('east'), 'blue', 'east'),
      green: buildBase(baseSite('north'), 'lime', 'north'),
      yellow: buildBase(baseSite('south'), 'yellow', 'south'),
    },
    diamonds: (['west', 'east', 'north', 'south'] as const).map((direction) =>
      buildDiamondIsland(siteFacing(direction).moved([DIAMONDS, 0, DIAMONDS])),
    ),
    emeralds: [buildMiddle(siteFacing('east'))],
  };

  // The spawns are in the order of the teams.
  const min = offset(MIDDLE, scale(BOUNDS, -1));
  mg.defineArena('Islands', { world: WORLD, ...spawnIn('west') }, min, offset(MIDDLE, BOUNDS))
    .addSpawn(spawnIn('east'))
    .addSpawn(spawnIn('north'))
    .addSpawn(spawnIn('south'))
    .setData('layout', layout);
  buildLobby(mg);
}
