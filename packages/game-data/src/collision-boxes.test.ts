import minecraftData from 'minecraft-data';
import { expect, it } from 'vitest';
import { blockStateIn, blockTable, collisionBoxes, GAME_VERSION } from './index.js';

it('has the boxes of minecraft-data for each value of each property of each block', () => {
  const { blocks, shapes } = minecraftData(GAME_VERSION).blockCollisionShapes;
  const wrong = [];
  for (const [type, block] of blockTable()) {
    const variants = block.properties.flatMap(({ name, values }) =>
      values.map((value) => ({ [name]: value })),
    );
    for (const properties of [{}, ...variants]) {
      const { stateId } = blockStateIn(type, properties, GAME_VERSION);
      const ids = blocks[block.name];
      const expected = shapes[Array.isArray(ids) ? ids[stateId - block.minStateId] : ids];
      if (String(collisionBoxes(type, properties)) !== String(expected)) wrong.push(type);
    }
  }
  expect(wrong).toEqual([]);
});

it('knows a slab, a fence and a renamed block, but no invented block', () => {
  expect(collisionBoxes('minecraft:oak_slab', { type: 'top' })).toEqual([[0, 0.5, 0, 1, 1, 1]]);
  expect(collisionBoxes('minecraft:oak_fence')).toEqual([[0.375, 0, 0.375, 0.625, 1.5, 0.625]]);
  expect(collisionBoxes('minecraft:chain')).toEqual(collisionBoxes('minecraft:iron_chain'));
  expect(collisionBoxes('minecraft:cheese')).toBeUndefined();
});
