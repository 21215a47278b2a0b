import { itemTable, MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { expect, it } from 'vitest';
import { stackSize } from '../player/inventory.js';
import { readKnownItem } from './known.js';

it.each(MINECRAFT_VERSIONS)('accepts every item of %s, and stacks it as high', (version) => {
  const differing = [...itemTable(version)].filter(
    ([type, facts]) => stackSize(readKnownItem(type)) !== facts.stackSize,
  );
  expect(differing).toEqual([]);
});

it('accepts the newest enchantment and trim', () => {
  const spear = readKnownItem({ type: 'iron_spear', enchantments: { lunge: 2 } });
  const boots = readKnownItem({
    type: 'copper_boots',
    trim: { material: 'resin', pattern: 'bolt' },
  });
  expect(spear.enchantments).toEqual({ 'minecraft:lunge': 2 });
  expect(boots.trim.material).toBe('minecraft:resin');
});

it('suggests a name of the newest release', () => {
  expect(() => readKnownItem('coper_spear')).toThrow(
    'Minecraft 26.1 has no item "minecraft:coper_spear". Did you mean "copper_spear"?',
  );
});

it('stacks an unknown item from a save to 64', () => {
  expect(stackSize({ type: 'mod:gizmo', count: 1 })).toBe(64);
});
