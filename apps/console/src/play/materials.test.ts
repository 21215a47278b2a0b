import { expect, test } from 'vitest';
import { isBuildingBlock, minecraftDigTicks } from './materials.js';

test.each([
  ['granite', true],
  ['honey_block', true],
  ['spyglass', false],
  ['oak_stairs', false],
])('%s is a building block: %s', (name, expected) => {
  expect(isBuildingBlock(`minecraft:${name}`)).toBe(expected);
});

test.each([
  ['ice', 15],
  ['oak_slab[type=top]', 60],
  ['water', Infinity],
])('%s takes %d ticks by hand', (name, ticks) => {
  const player = { heldItem: null, effects: [] };
  expect(minecraftDigTicks({ state: `minecraft:${name}` }, player)).toBe(ticks);
});
