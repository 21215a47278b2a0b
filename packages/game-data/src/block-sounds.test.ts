import { expect, it } from 'vitest';
import {
  blockTable,
  isOpenedByHand,
  MINECRAFT_VERSIONS,
  openingSound,
  placingSound,
  soundNames,
} from './index.js';

it.each(MINECRAFT_VERSIONS)('gives each block of %s only sounds that it has', (version) => {
  const types = [...blockTable(version).keys()];
  const sounds = types.flatMap((type) => [
    placingSound(type),
    openingSound(type, 'open') ?? [],
    openingSound(type, 'close') ?? [],
  ]);
  expect(sounds.flat().filter((sound) => !soundNames(version).has(sound))).toEqual([]);
  expect(types.filter((type) => isOpenedByHand(type) && !openingSound(type, 'open'))).toEqual([]);
});

it.each([
  ['red_wool', 'wool'],
  ['oak_planks', 'wood'],
  ['oak_leaves', 'grass'],
  ['sand', 'sand'],
  ['sandstone', 'stone'],
  ['dirt', 'gravel'],
  ['blue_stained_glass', 'glass'],
  ['ladder', 'ladder'],
  ['end_stone', 'stone'],
])('places %s with the sound of %s', (name, group) => {
  expect(placingSound(`minecraft:${name}`)).toBe(`minecraft:block.${group}.place`);
});

it.each([
  ['oak_door', 'wooden_door'],
  ['birch_trapdoor', 'wooden_trapdoor'],
  ['spruce_fence_gate', 'fence_gate'],
  ['warped_door', 'nether_wood_door'],
  ['exposed_copper_trapdoor', 'copper_trapdoor'],
  ['trapped_chest', 'chest'],
])('opens %s with the sound of %s', (name, group) => {
  expect(openingSound(`minecraft:${name}`, 'open')).toBe(`minecraft:block.${group}.open`);
});
