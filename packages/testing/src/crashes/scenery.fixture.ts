// The blocks that react in the pit and in the annex. Both arenas are only three blocks wide, so every
// blast, flow and fall reaches their edge.

export function positionsBetween(min, max) {
  const positions = [];
  for (let x = min.x; x <= max.x; x++) {
    for (let y = min.y; y <= max.y; y++) {
      for (let z = min.z; z <= max.z; z++) positions.push({ x, y, z });
    }
  }
  return positions;
}

/** The scenery of each arena begins at this x. */
const WEST = { pit: 12, annex: 18 };
const CHEST = 'chest[facing=south,type=';
const STORES = { items: [{ type: 'bread', count: 2 }] };

/** Each part is its distance from `WEST`, its y, its z, and its block. */
const PARTS = {
  lever: [0, 65, 0, 'lever[face=floor]'],
  button: [1, 66, 0, 'stone_button[face=floor]'],
  plate: [2, 65, 0, 'stone_pressure_plate'],
  tnt: [2, 67, 0, 'tnt'],
  tntOutside: [2, 67, -1, 'tnt'],
  pillar: [0, 66, 1, 'dirt'],
  sand: [0, 67, 1, 'sand'],
  sandOutside: [0, 68, 1, 'sand'],
  fence: [1, 65, 2, 'oak_fence[south=true]'],
  fenceOutside: [1, 65, 3, 'oak_fence[north=true]'],
  lootChest: [0, 67, 2, { state: `${CHEST}right]`, data: STORES }],
  otherLootChest: [1, 67, 2, `${CHEST}left]`],
  floor: [0, 64, 1, 'stone'],
  lawn: [2, 64, 1, 'dirt'],
};

export function buildScenery(world) {
  for (const west of Object.values(WEST)) {
    for (const [east, y, z, block] of Object.values(PARTS)) {
      world.setBlock({ x: west + east, y, z }, block);
    }
  }
}

/** Returns the position of a part in the round's arena. A round without bounds gets the annex's. */
export function partOf({ arena }, name) {
  const [east, y, z] = PARTS[name];
  return { x: (arena.bounds?.min.x === WEST.pit ? WEST.pit : WEST.annex) + east, y, z };
}

/** Returns a block of open floor. Without bounds, it is too far east for a blast to reach an arena. */
export const lawnOf = (round) =>
  round.arena.bounds ? partOf(round, 'lawn') : { x: 24, y: 64, z: 0 };

export function hasLiquid(world) {
  const ground = positionsBetween({ x: WEST.pit, y: 64, z: 0 }, { x: 24, y: 65, z: 2 });
  return ground.some((position) => /^minecraft:(water|lava)/.test(world.getBlock(position).state));
}
