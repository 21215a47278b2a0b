import { expect, it } from 'vitest';
import { FACE_OFFSETS, joinedBlock } from './index.js';

function join(state, neighbors) {
  const neighborAt = (...offset) => {
    const [face] = Object.entries(FACE_OFFSETS).find(([, step]) => `${step}` === `${offset}`);
    return { state: `minecraft:${neighbors[face] ?? 'air'}` };
  };
  return joinedBlock({ state: `minecraft:${state}` }, neighborAt).state.replace('minecraft:', '');
}

it.each([
  ['oak_fence', 'birch_fence', true],
  ['oak_fence', 'nether_brick_fence', false],
  ['nether_brick_fence', 'nether_brick_fence', true],
  ['oak_fence', 'stone', true],
  ['oak_fence', 'glass', true],
  ['oak_fence', 'soul_sand', true],
  ['oak_fence', 'oak_leaves', false],
  ['oak_fence', 'barrier', false],
  ['oak_fence', 'pumpkin', false],
  ['oak_fence', 'stone_slab', false],
  ['oak_fence', 'oak_stairs[facing=south]', true],
  ['oak_fence', 'oak_stairs[facing=north]', false],
  ['oak_fence', 'oak_fence_gate[facing=east]', true],
  ['oak_fence', 'oak_fence_gate[facing=north]', false],
  ['oak_fence', 'glass_pane', false],
  ['glass_pane', 'iron_bars', true],
  ['iron_bars', 'cobblestone_wall', true],
  ['copper_bars', 'red_stained_glass_pane', true],
  ['glass_pane', 'oak_fence', false],
])('%s with %s to its north joins it: %s', (block, north, joins) => {
  expect(join(block, { north })).toBe(joins ? `${block}[north=true]` : block);
});

it('lets go of a neighbour that is gone, and keeps the other properties', () => {
  expect(join('oak_fence[waterlogged=true,east=true]', {})).toBe(
    'oak_fence[east=false,waterlogged=true]',
  );
});

it('gives a wall a post at an end, at a corner and under a torch', () => {
  const row = { north: 'brick_wall', south: 'stone' };
  expect(join('brick_wall', { north: 'stone' })).toBe('brick_wall[north=low]');
  expect(join('brick_wall', { north: 'stone', east: 'iron_bars' })).toBe(
    'brick_wall[east=low,north=low]',
  );
  expect(join('brick_wall', row)).toBe('brick_wall[north=low,south=low,up=false]');
  expect(join('brick_wall', { ...row, up: 'torch' })).toBe('brick_wall[north=low,south=low]');
});

it('raises the sides of a wall that carry the block above', () => {
  const row = { north: 'stone', south: 'stone' };
  expect(join('brick_wall', { ...row, up: 'stone' })).toBe(
    'brick_wall[north=tall,south=tall,up=false]',
  );
  expect(join('brick_wall', { ...row, up: 'glass_pane[north=true]' })).toBe(
    'brick_wall[north=tall,south=low]',
  );
});

it('lowers a gate between walls', () => {
  expect(join('oak_fence_gate', { east: 'brick_wall' })).toBe('oak_fence_gate[in_wall=true]');
  expect(join('oak_fence_gate', { north: 'brick_wall' })).toBe('oak_fence_gate');
});

it.each([
  [{ north: 'brick_stairs[facing=west]' }, 'oak_stairs[shape=outer_left]'],
  [{ north: 'oak_stairs[facing=east]' }, 'oak_stairs[shape=outer_right]'],
  [{ south: 'oak_stairs[facing=west]' }, 'oak_stairs[shape=inner_left]'],
  [{ south: 'oak_stairs[facing=east]' }, 'oak_stairs[shape=inner_right]'],
  [{ north: 'oak_stairs[facing=east,half=top]' }, 'oak_stairs'],
  [{ north: 'oak_stairs[facing=east]', west: 'oak_stairs' }, 'oak_stairs'],
  [{ south: 'oak_stairs[facing=east]', east: 'oak_stairs' }, 'oak_stairs'],
])('shapes a stair that faces north beside %j', (neighbors, expected) => {
  expect(join('oak_stairs', neighbors)).toBe(expected);
});

it('pairs a chest only with a half that points at it', () => {
  expect(join('chest', { east: 'chest[type=right]' })).toBe('chest[type=left]');
  expect(join('chest', { east: 'chest' })).toBe('chest');
  expect(join('chest', { east: 'trapped_chest[type=right]' })).toBe('chest');
  expect(join('chest[type=left]', {})).toBe('chest[type=single]');
});

it('returns the same object for a block that does not change', () => {
  for (const state of ['minecraft:stone', 'mod:odd_fence', 'minecraft:ender_chest']) {
    const block = { state };
    expect(joinedBlock(block, () => ({ state: 'minecraft:stone' }))).toBe(block);
  }
});
