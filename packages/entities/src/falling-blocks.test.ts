import { expect, it } from 'vitest';
import { stateAt } from '../../core/src/game.fixture.js';
import { at, range, typesOf } from './range.fixture.js';

const column = (world, ...heights) => heights.map((y) => stateAt(world, at(105, y, 5)));

it('a column falls in order when its support is broken, and the rollback undoes that', async () => {
  const { round, world, ann, ticks } = await range({ allowBlockBreak: true });
  const blocks = ['sand', 'red_sand', 'gravel', 'lime_concrete_powder', 'anvil'];
  ['dirt', ...blocks].forEach((block, i) => world.setBlock(at(105, 68 + i, 5), block));
  await ticks(5);
  await ann.breakBlock(at(105, 68, 5));
  await ticks(3);
  expect(typesOf(world.entities)).toEqual(['falling_block']);
  await ticks(30);
  expect([column(world, 65, 66, 67, 68, 69), world.entities]).toEqual([blocks, []]);
  world.setBlock(at(105, 79, 5), 'sand');
  await ticks(4);
  round.end();
  await ticks(30);
  expect([column(world, 65, 70, 79), world.entities]).toEqual([['air', 'air', 'air'], []]);
});

it('nothing falls without allowBlockPhysics, or outside the arena', async () => {
  const { round, world, ticks } = await range();
  world.setBlock(at(111, 70, 5), 'sand');
  await ticks(5);
  round.config.set({ allowBlockPhysics: false });
  world.setBlock(at(105, 70, 5), 'sand');
  await ticks(5);
  expect([...column(world, 70), stateAt(world, at(111, 70, 5))]).toEqual(['sand', 'sand']);
});

it('a block that falls out of the bottom lands nowhere', async () => {
  const { world, ticks } = await range();
  world.setBlock(at(105, 58, 5), 'stone');
  world.setBlock(at(105, 62, 5), 'sand');
  await ticks(30);
  expect([column(world, 59, 60, 62), world.entities]).toEqual([['air', 'air', 'air'], []]);
});

it('placed sand still counts as placed after its fall', async () => {
  const { round, ann, ticks } = await range({ allowBlockPlace: true });
  await ann.placeBlock(at(105, 70, 5), 'sand');
  await ticks(25);
  expect([70, 65].map((y) => round.world.wasPlaced(at(105, y, 5)))).toEqual([false, true]);
});

it('sand breaks on a slab, and concrete powder hardens in water', async () => {
  const { world, ticks } = await range({ blockDrops: true });
  world.setBlock(at(105, 65, 5), 'oak_slab');
  world.setBlock(at(105, 68, 5), 'sand');
  world.setBlock(at(107, 65, 5), 'water');
  world.setBlock(at(107, 68, 5), 'red_concrete_powder');
  await ticks(25);
  expect([column(world, 65, 66), world.droppedItems]).toMatchObject([
    ['oak_slab', 'air'],
    [{ type: 'minecraft:sand' }],
  ]);
  expect(stateAt(world, at(107, 65, 5))).toBe('red_concrete');
});

it('an anvil does 2 damage for each block of its fall after the first', async () => {
  const { world, ann, bob, ticks } = await range();
  world.setBlock(at(100, 69, 0), 'anvil');
  await ticks(18);
  expect([ann.health, bob.health]).toEqual([20, 14]);
});
