import { describe, expect, it } from 'vitest';
import { digTicks } from './mining.js';

describe('digging', () => {
  it.each([
    ['stone', undefined, 150],
    ['stone', 'wooden_pickaxe', 23],
    ['dirt', undefined, 15],
    ['iron_ore', 'stone_pickaxe', 23],
    ['obsidian', 'iron_pickaxe', 834],
    ['obsidian', 'diamond_pickaxe', 188],
    ['cobweb', 'iron_sword', 8],
    ['white_wool', 'shears', 5],
    ['snow_block', 'stone_shovel', 2],
    ['snow_block', 'iron_shovel', 0],
    ['slime_block', undefined, 0],
    ['bedrock', 'netherite_pickaxe', Infinity],
  ])('%s with %s takes %d ticks', (block, tool, ticks) => {
    const heldItem = tool ? { type: `minecraft:${tool}`, count: 1 } : null;
    expect(digTicks({ state: `minecraft:${block}` }, { heldItem, effects: [] })).toBe(ticks);
  });

  it('is quicker with haste', () => {
    const effects = [{ type: 'minecraft:haste', amplifier: 1, ticks: 20 }];
    expect(digTicks({ state: 'minecraft:dirt' }, { heldItem: null, effects })).toBe(11);
  });

  it.each([
    [1, 50],
    [2, 167],
    [3, 5556],
    [4, 18_519],
    [9, 18_519],
  ])('is slower with mining fatigue %d: dirt takes %d ticks', (level, ticks) => {
    const effects = [{ type: 'minecraft:mining_fatigue', amplifier: level - 1, ticks: 20 }];
    expect(digTicks({ state: 'minecraft:dirt' }, { heldItem: null, effects })).toBe(ticks);
  });
});
