import { definePlugin } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { createTestServer } from '../server/server.js';

const at = (x, y, z) => ({ x, y, z });

/** Starts a bot at (0.5, 65, 0.5) in a round. Each fill is two corners and a block. */
async function botAmong(fills, config = {}) {
  const game = definePlugin({
    name: 'Course',
    config: { minPlayers: 1, preparationTime: 0, allowBlockPlace: true, ...config },
    setup(mg) {
      for (const [x, y, z, toX, toY, toZ, block] of [[-1, 64, -1, 1, 64, 1, 'stone'], ...fills])
        mg.world('world').fill(at(x, y, z), at(toX, toY, toZ), block);
      mg.defineArena('course', { world: 'world', ...at(0.5, 65, 0.5) });
    },
  });
  const server = await createTestServer({ plugins: [game] });
  const bot = server.addBot('Course', { name: 'Robo', brain() {} });
  await server.advance({ seconds: 3 });
  async function travel(goal, options) {
    const path = [];
    bot.goTo(goal, options);
    while (bot.walking && path.length < 900) {
      await server.advance({ ticks: 1 });
      path.push(bot.player.location);
    }
    expect(bot.walking).toBe(false);
    return path;
  }
  return { server, bot, travel };
}

const FIELD = [-6, 60, -6, 14, 64, 6, 'stone'];
const LANE = [0, 64, 0, 14, 64, 0, 'stone'];
const TOWER = [
  [4, 65, -1, 6, 70, 1, 'stone'],
  [3, 65, 0, 3, 70, 0, 'ladder[facing=west]'],
];
const MAZE = [FIELD, [3, 65, -6, 3, 67, 4, 'stone'], [6, 65, -4, 6, 67, 6, 'stone']];
const gap = (from, to) => [from, 64, 0, to, 64, 0, 'air'];
const END = at(10.5, 65, 0.5);

describe.each([false, true])('goTo, with sprinting %s', (sprinting) => {
  it.each([
    ['around walls', MAZE, at(10.2, 65, 0.7)],
    ['around a fence', [FIELD, [3, 65, -6, 3, 65, 4, 'oak_fence[north=true,south=true]']], END],
    ['around a closed door', [FIELD, [3, 65, -5, 3, 66, 6, 'iron_door[facing=east]']], END],
    ['around lava', [FIELD, [3, 64, -4, 8, 64, 6, 'lava']], END],
    [
      'over a slab, a stair and a block',
      [
        LANE,
        [2, 65, 0, 2, 65, 0, 'oak_slab'],
        [4, 65, 0, 4, 65, 0, 'oak_stairs[facing=east]'],
        [5, 65, 0, 5, 66, 0, 'stone'],
      ],
      END,
    ],
    ['up a ladder', [FIELD, ...TOWER], at(5.5, 71, 0.5)],
    ['across a lake', [FIELD, [3, 61, -6, 8, 64, 6, 'water']], END],
    ['over gaps of one and two blocks', [LANE, gap(3, 3), gap(5, 6), gap(8, 8)], END],
    ['over gaps of three blocks', [LANE, gap(3, 5), gap(7, 9)], END],
    ['up over a gap', [LANE, gap(3, 4), [5, 65, 0, 5, 65, 0, 'stone']], END],
    [
      'around a corner on ice',
      [
        [0, 64, 0, 8, 64, 0, 'packed_ice'],
        [8, 64, 0, 8, 64, 6, 'packed_ice'],
      ],
      at(8.5, 65, 6.5),
    ],
  ])('finds its way %s, unhurt', async (_, fills, goal) => {
    const { bot, travel } = await botAmong(fills);
    bot.sprint({ sprinting });
    const path = await travel(goal);
    expect(bot.distanceTo(goal)).toBeLessThan(0.05);
    expect(Math.min(...path.map(({ y }) => y))).toBeGreaterThan(62);
    expect(bot.player.health).toBe(20);
  });
});

it('climbs down a ladder when the drop would hurt', async () => {
  const { bot, travel } = await botAmong([FIELD, ...TOWER]);
  bot.player.teleport(at(5.5, 71, 0.5));
  await travel(END);
  expect([bot.distanceTo(END) < 0.05, bot.player.health]).toEqual([true, 20]);
});

it('takes the same path each time, and arrives sooner at a sprint', async () => {
  const runs = [];
  for (const sprinting of [false, false, true]) {
    const { bot, travel } = await botAmong(MAZE);
    bot.sprint({ sprinting });
    runs.push(await travel(END));
  }
  expect(runs[1]).toEqual(runs[0]);
  expect(runs[2].length).toBeLessThan(runs[0].length * 0.9);
});

it('stops at the edge of a gap that is too wide, and bridges it when it may', async () => {
  const { bot, travel, server } = await botAmong([LANE, gap(3, 9)]);
  bot.player.give({ type: 'red_wool', count: 16 });
  await travel(END);
  await server.advance({ seconds: 1 });
  expect(bot.player.location).toMatchObject({ x: expect.closeTo(2.5, 0), y: 65 });
  await travel(END, { bridge: true });
  expect(bot.distanceTo(END)).toBeLessThan(0.05);
  const placed = [3, 4, 5, 6, 7, 8, 9].filter(
    (x) => server.world('world').getBlock(at(x, 64, 0)).state === 'minecraft:red_wool',
  );
  expect(placed.length).toBeGreaterThanOrEqual(4);
  expect(bot.player.inventory[0].count).toBe(16 - placed.length);
});

it('builds its way up to a far island', async () => {
  const { bot, travel } = await botAmong([[24, 69, 8, 26, 69, 10, 'stone']]);
  bot.player.give({ type: 'red_wool', count: 64 });
  await travel(at(25.5, 70, 9.5), { bridge: true });
  expect(bot.distanceTo(at(25.5, 70, 9.5))).toBeLessThan(0.05);
});

it('gives up a bridge that the game forbids', async () => {
  const { bot, travel } = await botAmong([LANE, gap(3, 9)], { allowBlockPlace: false });
  bot.player.give({ type: 'red_wool', count: 16 });
  await travel(END, { bridge: true });
  expect([bot.player.location.y, bot.player.inventory[0].count]).toEqual([65, 16]);
});

it('spreads a hopeless search over many ticks, and then gets as near as it can', async () => {
  const { bot, travel } = await botAmong([[-50, 64, -50, 50, 64, 50, 'stone']]);
  const path = await travel(at(3.5, 90, 0.5));
  expect(path.findIndex(({ x }) => x !== 0.5)).toBe(20);
  expect(Math.floor(bot.player.location.x)).toBe(3);
});

it('finds another way when its path is blocked, and follows a goal that moves', async () => {
  const { bot, server } = await botAmong([FIELD]);
  for (let tick = 0; tick < 200; tick++) {
    if (tick === 5) server.world('world').fill(at(5, 60, -6), at(8, 64, 4), 'air');
    bot.goTo(at(12.5, 65, Math.max(-4.5, -tick / 10)));
    await server.advance({ ticks: 1 });
  }
  expect(bot.distanceTo(at(12.5, 65, -4.5))).toBeLessThan(0.05);
});

it('jumps once when told to, and floats in deep water', async () => {
  const { bot, server } = await botAmong([FIELD, [3, 61, -6, 8, 64, 6, 'water']]);
  bot.jump();
  await server.advance({ ticks: 5 });
  expect(bot.player.location.y).toBeGreaterThan(66);
  await server.advance({ ticks: 10 });
  expect(bot.player.location.y).toBe(65);
  bot.walkTo(at(5.5, 65, 0.5));
  await server.advance({ seconds: 10 });
  for (let tick = 0; tick < 40; tick++) {
    await server.advance({ ticks: 1 });
    expect(bot.player.location.y + 1.62, 'the eyes').toBeGreaterThan(65);
  }
});

describe('aimAt', () => {
  /** Returns how near an arrow comes to the target, by Minecraft's rules. */
  function missOf({ x, y, z, yaw, pitch }, force, target) {
    const [turn, tilt] = [yaw, pitch].map((degrees) => (degrees * Math.PI) / 180);
    let speed = [
      -Math.sin(turn) * Math.cos(tilt),
      -Math.sin(tilt),
      Math.cos(turn) * Math.cos(tilt),
    ].map((part) => part * 3 * force);
    let arrow = [x - target.x, y + 1.52 - target.y, z - target.z];
    let nearest = Infinity;
    for (let tick = 0; tick < 100; tick++) {
      for (let part = 0; part < 100; part++) {
        arrow = arrow.map((value, axis) => value + speed[axis] / 100);
        nearest = Math.min(nearest, Math.hypot(...arrow));
      }
      speed = speed.map((value, axis) => value * 0.99 - (axis === 1 ? 0.05 : 0));
    }
    return nearest;
  }

  it.each([
    [at(4, 66, 3), 1],
    [at(-60, 75, 40), 1],
    [at(20, 40, -30), 1],
    [at(0.5, 80, 0.5), 1],
    [at(12, 66, 0), 0.4],
  ])('hits %o with force %d', async (target, force) => {
    const { bot } = await botAmong([]);
    expect(bot.aimAt(target, { force })).toBe(true);
    expect(missOf(bot.player.location, force, target)).toBeLessThan(0.06);
  });

  it('refuses a target that is too far or behind a wall, and a wrong force', async () => {
    const { bot } = await botAmong([[5, 60, -3, 5, 70, 3, 'glass']]);
    expect([bot.aimAt(at(-200, 65, 0)), bot.aimAt(END)]).toEqual([false, false]);
    expect(() => bot.aimAt(END, { force: 2 })).toThrow('above 0 and at most 1, not 2');
    expect(() => bot.goTo({ x: NaN, y: 0, z: 0 })).toThrow('The goal of a bot');
  });
});

it.each([at(5.5, 65, 0.5), at(40.5, 72, -30.5), at(-60.5, 50, 9.5)])(
  'shootAt hits a player at %o with a real arrow, at most once a second',
  async (place) => {
    const { server, bot } = await botAmong([], { allowJoinInProgress: true });
    const ann = await server.connect('Ann');
    await server.minigame('Course').join(ann, 'course');
    await ann.moveTo(place);
    bot.player.setSlot(3, 'bow');
    expect(bot.shootAt(ann)).toBe(false);
    bot.player.give({ type: 'arrow', count: 2 });
    expect([bot.shootAt(ann), bot.shootAt(ann)]).toEqual([true, false]);
    await server.advance({ seconds: 2 });
    expect(ann.health).toBeLessThan(17);
    expect([bot.player.heldSlot, bot.shootAt(ann)]).toEqual([3, true]);
  },
);
