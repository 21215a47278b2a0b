import { expect, test } from 'vitest';
import { minecraftDigTicks } from './materials.js';

test.each([
  ['ice', 15],
  ['oak_slab[type=top]', 60],
  ['water', Infinity],
])('%s takes %d ticks by hand', (name, ticks) => {
  const player = { heldItem: null, effects: [] };
  expect(minecraftDigTicks({ state: `minecraft:${name}` }, player)).toBe(ticks);
});
