import {
  buildCourse,
  COURSES,
  headingOf,
  prismarineRunner,
} from '@arenakit/test-support/physics-courses';
import { describe, expect, it } from 'vitest';
import { Client, createHeadlessHost, HeadlessPlayer } from '../index.js';
import { Walker } from '../walker.js';

const at = (x, y, z) => ({ x, y, z });

async function openWalker(build) {
  const host = await createHeadlessHost();
  const world = host.requireWorld('world');
  build(world);
  const player = new HeadlessPlayer(host, { name: 'Ann' });
  host.connect(player);
  const client = new Client(player);
  const walker = new Walker(client);
  const run = (ticks) => Array.from({ length: ticks }, () => (walker.step(), player.location));
  return { world, player, client, walker, run };
}

it.each(COURSES)('stays within 0.05 blocks of prismarine-physics: $name', async (course) => {
  const expected = [];
  prismarineRunner(course)(({ x, y, z }) => expected.push({ x, y, z }));
  const { player, client, walker } = await openWalker((world) => buildCourse(world, course));
  for (const [type, level] of Object.entries(course.effects ?? {}))
    player.addEffect(type, { seconds: 60, amplifier: level - 1 });
  const gaps = course.keys.map((keys, tick) => {
    Object.assign(walker.keys, headingOf(keys), { jump: !!keys.jump, sprint: !!keys.sprint });
    client.sneak({ sneaking: !!keys.sneak });
    walker.step();
    const { x, y, z } = player.location;
    return Math.hypot(x - expected[tick].x, y - expected[tick].y, z - expected[tick].z);
  });
  expect(Math.max(...gaps), `from tick ${gaps.findIndex((gap) => gap > 0.05)}`).toBeLessThan(0.05);
  expect(Math.max(...expected.map(({ x }) => x))).toBeGreaterThan(2.5);
});

describe("Minecraft's numbers", () => {
  const on = (floor) => openWalker((world) => world.fill(at(-2, 64, -2), at(60, 64, 2), floor));
  const effect =
    (type, level) =>
    ({ player }) =>
      player.addEffect(type, { seconds: 60, amplifier: level - 1 });
  const sprint = ({ walker }) => (walker.keys.sprint = true);

  it.each([
    ['walking', 4.317, 'stone', []],
    ['sprinting', 5.612, 'stone', [sprint]],
    ['sneaking', 1.295, 'stone', [({ client }) => client.sneak({ sneaking: true })]],
    ['Speed II', 6.044, 'stone', [effect('speed', 2)]],
    ['Slowness I', 3.67, 'stone', [effect('slowness', 1)]],
    ['Slowness VII', 0, 'stone', [effect('slowness', 7)]],
    ['a blind sprint', 4.317, 'stone', [sprint, effect('blindness', 1)]],
    ['a hungry sprint', 4.317, 'stone', [sprint, ({ player }) => player.setFood(6)]],
    ['soul sand', 2.508, 'soul_sand', []],
    ['honey', 2.508, 'honey_block', []],
    ['flying', 10.89, 'stone', [({ player }) => player.setFlight(true)]],
  ])('%s covers %d blocks a second', async (_, speed, floor, changes) => {
    const scene = await on(floor);
    for (const change of changes) change(scene);
    scene.walker.keys.x = 1;
    const path = scene.run(100);
    expect(path[99].x - path[79].x).toBeCloseTo(speed, 1);
  });

  it('Depth Strider III walks under water as on land, and Weaving doubles the speed in a cobweb', async () => {
    const speedIn = async (block, change) => {
      const scene = await on('stone');
      scene.world.fill(at(-2, 65, -2), at(60, 67, 2), block);
      change(scene);
      scene.walker.keys.x = 1;
      const path = scene.run(60);
      return path[59].x - path[39].x;
    };
    const boots = { type: 'iron_boots', enchantments: { depth_strider: 3 } };
    expect(await speedIn('water', ({ player }) => player.setSlot(36, boots))).toBeCloseTo(4.317, 1);
    const stuck = await speedIn('cobweb', () => {});
    expect(await speedIn('cobweb', effect('weaving', 1))).toBeCloseTo(2 * stuck);
  });

  it.each([
    ['stone', 1.252],
    ['honey_block', 0.383],
  ])('a jump from %s is %d blocks high', async (floor, height) => {
    const { walker, run } = await on(floor);
    const ground = run(5)[4].y;
    walker.keys.jump = true;
    expect(Math.max(...run(10).map(({ y }) => y)) - ground).toBeCloseTo(height, 2);
  });

  it.each([
    ['stone', 13],
    ['water', 20],
    ['cobweb', 20],
    ['ladder', 20],
    ['slime_block', 20],
  ])('a fall of ten blocks into %s leaves %d health', async (block, health) => {
    const { world, player, run } = await on('stone');
    world.fill(at(0, 65, 0), at(0, 66, 0), block);
    player.teleport(at(0.5, 77, 0.5));
    run(200);
    expect(player.health).toBe(health);
  });

  it('slime throws a falling player back up, unless they sneak', async () => {
    const { player, client, run } = await on('slime_block');
    const rebound = () => {
      player.teleport(at(0.5, 68, 0.5));
      const heights = run(40).map(({ y }) => y);
      return Math.max(...heights.slice(heights.indexOf(65))) - 65;
    };
    expect(rebound()).toBeGreaterThan(2);
    client.sneak({ sneaking: true });
    expect(rebound()).toBe(0);
  });

  it('a sneaking player stops at an edge, and a resting one falls when the floor goes', async () => {
    const { world, player, client, walker, run } = await on('stone');
    client.sneak({ sneaking: true });
    walker.keys.x = -1;
    run(80);
    expect(player.location).toMatchObject({ x: expect.closeTo(-2.28, 1), y: 65 });
    walker.keys.x = 0;
    run(20);
    expect(walker.resting).toBe(true);
    world.setBlock(at(-2, 64, 0), 'air');
    expect(walker.onGround).toBe(false);
    expect(run(10)[9].y).toBeLessThan(63);
  });
});
