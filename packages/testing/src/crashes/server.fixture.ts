// A small server whose arenas, plugins and players all get in each other's way, and its audit.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { definePlugin, spectator } from 'arenakit';
import { contains } from 'arenakit/core';
import { createTestServer } from 'arenakit/testing';
import { auditBalances, defineEconomy } from './economy.fixture.js';
import { assertRoundEntitiesGone } from './entity-checks.fixture.js';
import { buildScenery, positionsBetween } from './scenery.fixture.js';

const at = (x, y, z) => ({ x, y, z });
const spawn = (x) => ({ world: 'world', x: x + 0.5, y: 65, z: 0.5 });

const lastingEffect = (name) => ({ type: `minecraft:${name}`, amplifier: 1, ticks: 1_000_000 });

export const NAMES = ['Ann', 'Bob', 'Cy'];
/** The collections that recovery empties. */
export const RECOVERY = ['rollback', 'belongings', 'rewards'];
export const TRIDENT = 'minecraft:trident';
export const ARROW = 'minecraft:arrow';
export const BOW = 'minecraft:bow';
/** A kit's items have no names. Each player also has one of each type, with a name. */
const KIT = [
  { type: TRIDENT, count: 3, maxStack: 3 },
  { type: ARROW, count: 3 },
  { type: BOW, count: 1 },
];
/** This item only takes up room, and is not counted. */
export const FILLER = 'minecraft:gravel';
/** A prize takes two slots, so that only half of it may fit. */
export const prize = (name) => ({ type: 'emerald', name, count: 2, maxStack: 1 });
/** Only this player may fly outside a round, and only the others may fly in one. */
const FLYER = 'Bob';
const OWN_LEVEL = { level: 7, levelProgress: 0.5 };
const FULL_AIR = 300;
/**
 * A round gives these to its players. The fire lasts, but Fire Resistance makes it harmless. The breath
 * is more than a full one, because a smaller breath fills up again out of water.
 */
const ROUND_VITALS = {
  maxHealth: 40,
  absorption: 8,
  saturation: 17,
  fireTicks: 2_000_000,
  air: FULL_AIR + 200,
  effects: ['absorption', 'fire_resistance'].map(lastingEffect),
};
/**
 * Every player has these of their own, until they die outside a round. Resistance V keeps a projectile in
 * the lobby from using up their absorption.
 */
const OWN_VITALS = {
  ...ROUND_VITALS,
  maxHealth: 16,
  health: 16,
  absorption: 3,
  saturation: 11,
  fireTicks: 1_000_000,
  air: FULL_AIR + 100,
  effects: [...ROUND_VITALS.effects, { ...lastingEffect('resistance'), amplifier: 4 }],
};
const OWN_ITEMS = NAMES.flatMap((name) => [1, 2, 3, 4].map((number) => `${name} ${number}`));

/** `annex` overlaps `pit`. The other two have no bounds, and their players roam over both. */
export const ARENAS = [
  { plugin: 'One', id: 'pit', spawn: spawn(14), corners: [at(12, 63, 0), at(17, 67, 2)] },
  { plugin: 'Two', id: 'annex', spawn: spawn(19), corners: [at(17, 63, 0), at(20, 67, 2)] },
  { plugin: 'One', id: 'open', spawn: spawn(22), corners: [] },
  { plugin: 'Two', id: 'field', spawn: spawn(22), corners: [] },
];

/** The blocks that rounds change: in the pit, in the overlap, in the annex, and outside. */
export const SITES = [13, 16, 17, 19, 23].flatMap((x) => [at(x, 64, 1), at(x, 65, 1)]);
/** The block in the pit where the owner builds. */
export const PLOT = at(15, 65, 2);
/**
 * Rounds without bounds use the crate. Players keep their own things in the others. `inner` and
 * `outer` are one double chest, and the edge of the annex runs between them.
 */
export const CHESTS = {
  lobby: at(0, 65, 2),
  pit: at(12, 65, 2),
  crate: at(24, 65, 2),
  inner: at(20, 65, 2),
  outer: at(21, 65, 2),
};
/** The arenas with bounds, the blocks around them, and the ground of the arenas without bounds. */
const WATCHED = positionsBetween(at(11, 62, -1), at(26, 68, 3)).filter(
  (position) => !isDeepStrictEqual(position, PLOT),
);
const CHEST_INDEXES = Object.values(CHESTS).map((chest) =>
  WATCHED.findIndex((position) => isDeepStrictEqual(position, chest)),
);
/** No round may change these blocks. Rounds without bounds work further east. */
const isAroundArenas = (position) =>
  position.x <= CHESTS.outer.x &&
  !ARENAS.some(({ corners: [min, max] }) => min && contains({ min, max }, position));

export const PLUGINS = ['One', 'Two'].map((name) =>
  definePlugin({
    name,
    config: {
      minPlayers: 2,
      maxPlayers: 2,
      preparationTime: 1,
      playingTime: 2,
      rejoinTime: name === 'One' ? 1 : 0,
      allowJoinInProgress: true,
      allowBlockBreak: true,
      allowBlockPlace: true,
      allowExplosions: true,
      allowBlockIgnite: true,
      allowBlockFlow: true,
      blockDrops: name === 'Two',
    },
    setup(mg) {
      for (const arena of ARENAS.filter(({ plugin }) => plugin === name)) {
        mg.defineArena(arena.id, arena.spawn, ...arena.corners);
      }
      defineEconomy(mg);
      mg.on('player:joined', ({ player }) => {
        player.setLevel(99, 1);
        player.setFlight(player.name !== FLYER);
        player.setMaxHealth(ROUND_VITALS.maxHealth);
        player.body.edit(ROUND_VITALS);
      });
      mg.on('player:joined', ({ player }) => KIT.forEach((item) => player.give(item)));
      if (name === 'Two') mg.on('player:died', ({ player }) => player.setSpectating(true));
    },
  }),
);

/**
 * A projectile outside a round hurts nobody. So players' own vitals stay known, and no hit uses up
 * their own arrows.
 */
const harmlessOwnProjectiles = {
  name: 'harmless-own-projectiles',
  install(engine) {
    engine.extensions.interceptors.register({
      mayDamage: (_, { source }) => source === undefined || source.tag !== undefined,
    });
    return () => undefined;
  },
};

/** The budget makes most rollbacks last a few ticks. */
export function startServer(storage, options = {}) {
  return createTestServer({
    storage,
    plugins: PLUGINS,
    features: [spectator, harmlessOwnProjectiles],
    autoRespawn: false,
    rollbackBudget: 25,
    log: () => {},
    ...options,
  });
}

/** Returns each player's latest membership by name. A membership may have ended. */
export function trackMemberships(server) {
  const memberships = new Map();
  server.engine.on('player:joined', ({ player }) => memberships.set(player.name, player));
  return memberships;
}

/** Stores the starting world and players. Returns the blocks that an audit expects. */
export async function prepareStorage(storage) {
  const server = await startServer(storage);
  const world = server.world('world');
  // The walls and the lower floor keep thrown items from falling out of the world.
  world.fill(at(-4, 61, -4), at(28, 85, 6), 'glass');
  world.fill(at(-3, 62, -3), at(27, 84, 5), 'air');
  world.fill(at(-1, 64, -1), at(25, 64, 3), 'stone');
  world.setBlock(at(16, 65, 1), 'oak_door[half=lower]');
  world.setBlock(at(16, 66, 1), 'oak_door[half=upper]');
  world.setBlock(at(19, 65, 1), { state: 'oak_sign', data: { lines: ['Привет', '', '', ''] } });
  for (const chest of Object.values(CHESTS)) world.setBlock(chest, 'chest');
  world.setBlock(CHESTS.inner, 'chest[facing=south,type=right]');
  world.setBlock(CHESTS.outer, 'chest[facing=south,type=left]');
  buildScenery(world);
  for (const name of NAMES) {
    const player = await server.connect(name);
    player.setSlot(0, { type: TRIDENT, name: `${name} 1` });
    player.setSlot(40, { type: 'diamond', name: `${name} 2` });
    player.setSlot(1, { type: ARROW, name: `${name} 3` });
    player.setSlot(2, { type: BOW, name: `${name} 4` });
    player.edit({ ...OWN_LEVEL, mayFly: name === FLYER });
    player.edit(OWN_VITALS);
  }
  const blocks = blocksOf(world);
  await server.stop();
  return blocks;
}

/** The contents of `CHESTS` are audited with the items, since players move their own in and out. */
function blocksOf(world) {
  const blocks = WATCHED.map((position) => world.getBlock(position));
  for (const index of CHEST_INDEXES) if (index >= 0) blocks[index] = { state: blocks[index].state };
  return blocks;
}

function assertBlocks(world, blocks, message, where?) {
  const changed = blocksOf(world).flatMap((found, i) => {
    const { state, data } = blocks[i];
    const isSame =
      found.state === state && (found.data === data || isDeepStrictEqual(found.data, data));
    return isSame || where?.(WATCHED[i]) === false
      ? []
      : { ...WATCHED[i], expected: blocks[i], found };
  });
  if (changed.length > 0) assert.fail(`${message}: ${JSON.stringify(changed)}`);
}

export function assertIdle({ arena: { bounds }, world }, blocks) {
  assertBlocks(world, blocks, 'A copy is not as new', (it) => !bounds || contains(bounds, it));
}

export function assertSurroundingsUnchanged(world, blocks) {
  assertBlocks(world, blocks, 'A round changed a block outside its arena', isAroundArenas);
}

const labelsOf = (items) =>
  items
    .filter((item) => item && item.type !== FILLER)
    .flatMap((item) => Array(item.count).fill(item.name ?? item.type));
export const carriedBy = (player, { cursor = true } = {}) =>
  labelsOf([...player.inventory, cursor && player.belongings.cursor]);

/** Returns all that a player carries, and all that arrives when they make room for it. */
async function collect(server, player) {
  const carried = carriedBy(player);
  if (player.inventory.slice(0, 36).includes(null)) return carried;
  player.clearBelongings();
  await player.disconnect();
  return [...carried, ...(await collect(server, await server.connect(player.name)))];
}

/** The fire burns down with time, so this tells only whose fire it is. */
export function vitalsOf({ belongings: { maxHealth, absorption, saturation, air, fireTicks } }) {
  const fire = Math.ceil(fireTicks / OWN_VITALS.fireTicks);
  return { maxHealth, absorption, saturation, air, fire };
}

/** Takes `vitalsOf` the player at their join, if that is known. */
export function assertOwnVitals(player, cameWith) {
  const own = vitalsOf({ belongings: OWN_VITALS });
  const respawned = { ...own, absorption: 0, saturation: 5, air: FULL_AIR, fire: 0 };
  const vitals = vitalsOf(player);
  const expected = cameWith ?? (vitals.fire === 0 ? respawned : own);
  assert.deepEqual(vitals, expected, `${player.name} did not get back their own vitals`);
}

export function assertCarries(player, cameWith) {
  const carried = carriedBy(player);
  const missing = cameWith.filter((label) => !carried.includes(label));
  assert.deepEqual(missing, [], `${player.name} did not get back what they came with`);
}

/** Starts a server on the stored data, without plugins, logs everyone in and checks everything. */
export async function audit(storage, { blocks, plot, owed, promised, balances }) {
  const server = await startServer(storage, { plugins: [], features: [], rollbackBudget: 1000 });
  const world = server.world('world');
  const players = await Promise.all(NAMES.map((name) => server.connect(name)));
  for (const player of players) player.client.respawn();
  for (const player of players) {
    assertCarries(player, owed.get(player.name)?.items ?? []);
    assertOwnVitals(player, owed.get(player.name)?.vitals);
  }

  for (const { name, belongings } of players) {
    const { level, levelProgress, mayFly } = belongings;
    const own = { ...OWN_LEVEL, mayFly: name === FLYER };
    assert.deepEqual(
      { level, levelProgress, mayFly },
      own,
      `${name} has a round's level or flight`,
    );
  }

  const inChests = Object.values(CHESTS).flatMap(
    (chest) => world.getBlock(chest).data?.items ?? [],
  );
  const everything = [
    ...(await Promise.all(players.map((player) => collect(server, player)))).flat(),
    ...labelsOf([...inChests, ...world.droppedItems]),
  ];
  // A prize that was not yet durable may be missing, but only whole.
  const prizes = [...new Set([...promised, ...everything.filter((label) => /^prize/.test(label))])];
  const expected = [...OWN_ITEMS, ...prizes, ...prizes];
  assert.deepEqual(everything.sort(), expected.sort(), 'Items were lost, doubled or smuggled');
  assert.equal(server.host.worlds.length, 1, 'A copy outlived the crash');
  assertBlocks(world, blocks, 'Blocks differ');
  assertRoundEntitiesGone(server.host);
  assert.ok(plot.includes(world.getBlock(PLOT).state), "The owner's building was undone or ruined");
  if (balances) await auditBalances(server, storage, balances);

  await server.engine.stop();
  const left = await Promise.all(RECOVERY.map((collection) => storage.keys(collection)));
  assert.deepEqual([left.flat(), server.logs], [[], []], 'Recovery left something behind');
}
