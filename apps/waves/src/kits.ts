import type { KitOptions } from 'arenakit/match';
import { item, type Messages } from 'arenakit/ui';

const healingPotion = item('splash_potion').potion('strong_healing');

export const kitsFor = (t: Messages): Record<'knight' | 'archer' | 'healer', KitOptions> => ({
  knight: {
    name: t('kit.knight.name'),
    description: t('kit.knight.about'),
    items: ['iron_sword', 'golden_apple'],
    helmet: 'iron_helmet',
    chestplate: 'iron_chestplate',
    leggings: 'iron_leggings',
    boots: 'iron_boots',
  },
  archer: {
    name: t('kit.archer.name'),
    description: t('kit.archer.about'),
    items: [
      item('bow').enchant('power', 2).enchant('infinity', 1),
      'stone_sword',
      'golden_apple',
      'arrow',
    ],
    helmet: 'leather_helmet',
    chestplate: 'chainmail_chestplate',
    leggings: 'chainmail_leggings',
    effects: { speed: 1 },
  },
  healer: {
    name: t('kit.healer.name'),
    description: t('kit.healer.about'),
    icon: healingPotion,
    items: ['iron_sword', healingPotion, healingPotion, healingPotion, healingPotion],
    helmet: 'golden_helmet',
    chestplate: 'golden_chestplate',
    leggings: 'golden_leggings',
    boots: 'golden_boots',
  },
});
