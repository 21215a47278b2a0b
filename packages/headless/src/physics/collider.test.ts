import { expect, it } from 'vitest';
import { createHeadlessHost } from '../index.js';
import { PLAYER_SIZE } from './box.js';
import { Collider } from './collider.js';

async function standingBefore(block, options) {
  const world = (await createHeadlessHost({ log() {} })).requireWorld('world');
  world.fill({ x: -3, y: 64, z: -3 }, { x: 9, y: 64, z: 3 }, 'stone');
  world.setBlock({ x: 2, y: 65, z: 0 }, block);
  const box = new Collider(world, PLAYER_SIZE, options);
  box.placeAt({ x: 0.5, y: 65, z: 0.5 });
  return { world, box };
}

it.each([
  ['stone', 66],
  ['oak_slab', 65.5],
  ['oak_fence', 66.5],
  ['white_carpet', 65.0625],
  ['water', 65],
  ['mymod:unknown', 66],
])('a fast fall onto %s ends at height %d', async (block, height) => {
  const { box } = await standingBefore(block);
  box.placeAt({ x: 2.5, y: 75.123, z: 0.5 });
  box.move(0, -15, 0);
  expect([box.y, box.onGround]).toEqual([height, true]);
});

it('stops at a pane, and slides along it', async () => {
  const { box } = await standingBefore('glass_pane[north=true,south=true]');
  box.move(5, -0.1, 0.25);
  expect(box).toMatchObject({ x: 2.1375, y: 65, z: 0.75, hitX: true, hitZ: false });
  box.move(5, -0.1, 0);
  expect(box.x).toBe(2.1375);
});

it.each([
  ['oak_slab', { x: 2.5, y: 65.5, hitX: false }],
  ['stone', { x: 1.7, y: 65, hitX: true }],
])('steps up by at most its step height, at %s', async (block, expected) => {
  const { box } = await standingBefore(block, { stepHeight: 0.6 });
  box.move(2, -0.1, 0);
  expect(box).toMatchObject(expected);
});

it('notices a block that has changed since its last move', async () => {
  const { world, box } = await standingBefore('air');
  box.placeAt({ x: 0.5, y: 90, z: 0.5 });
  box.move(0, -1, 0);
  world.setBlock({ x: 0, y: 87, z: 0 }, 'stone');
  box.move(0, -2, 0);
  expect(box.y).toBe(88);
  expect([box.overlapsAt(0.5, 88, 0.5), box.overlapsAt(0.5, 87.9, 0.5)]).toEqual([false, true]);
});
