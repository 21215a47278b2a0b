import { expect, it } from 'vitest';
import { createHeadlessHost } from '../index.js';
import { boxAround, PLAYER_SIZE } from './box.js';
import { castAtBlocks, castAtBox } from './rays.js';

const at = (x, y, z) => ({ x, y, z });

it.each([
  ['stone', 0.75, -5],
  ['oak_slab', 0.25, -5],
  ['oak_slab', 0.75, undefined],
  ['oak_stairs[facing=west]', 0.75, -5.5],
  ['oak_fence', 1.25, -5.375],
  ['water', 0.5, undefined],
])('a long ray meets %s at height %d at x = %s', async (block, height, x) => {
  const world = (await createHeadlessHost()).requireWorld('world');
  world.setBlock(at(-6, 64, 0), block);
  const hit = castAtBlocks(world, at(27, 64 + height, 0.5), at(-64, 0, 0));
  expect(hit?.position.x).toBe(x);
  if (hit) expect(hit).toMatchObject({ blockPosition: at(-6, 64, 0), normal: at(1, 0, 0) });
});

it('a slanted ray stops at the floor, unless it is too short or leaves the floor', async () => {
  const world = (await createHeadlessHost()).requireWorld('world');
  world.fill(at(0, 63, 0), at(9, 64, 9), 'stone');
  expect(castAtBlocks(world, at(0.5, 69, 0.5), at(8, -8, 4))).toMatchObject({
    fraction: 0.5,
    position: at(4.5, 65, 2.5),
    normal: at(0, 1, 0),
  });
  expect(castAtBlocks(world, at(0.5, 69, 0.5), at(3, -3, 1))).toBeUndefined();
  expect(castAtBlocks(world, at(0.5, 65, 0.5), at(1, 1, 0))).toBeUndefined();
  expect(castAtBlocks(world, at(0.5, 64.5, 0.5), at(0, 0, 0))?.fraction).toBe(0);
});

it('a ray hits a box that is ahead of it or around it', () => {
  const box = boxAround(at(0, 0, 5), PLAYER_SIZE, 0.2);
  expect(castAtBox(at(0, 1, 0), at(0, 0, 9), box)?.fraction).toBe(0.5);
  expect(castAtBox(at(0, 1, 0), at(0, 0, -9), box)).toBeUndefined();
  expect(castAtBox(at(0.6, 1, 0), at(0, 0, 9), box)).toBeUndefined();
  expect(castAtBox(at(0, 1, 5), at(0, 0, 9), box)?.fraction).toBe(0);
});
