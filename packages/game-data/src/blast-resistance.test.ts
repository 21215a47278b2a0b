import { expect, it } from 'vitest';
import { blastResistance } from './index.js';

it.each([
  ['tnt', 0],
  ['red_wool', 0.8],
  ['oak_planks', 3],
  ['stone', 6],
  ['end_stone', 9],
  ['water', 100],
  ['obsidian', 1200],
  ['no_such_block', undefined],
])('%s has a blast resistance of %s', (name, resistance) => {
  expect(blastResistance(`minecraft:${name}`)).toBe(resistance);
});
