import type { KitOptions } from 'arenakit/match';
import type { Messages } from 'arenakit/ui';

/** Returns the kits. Leather armour is dyed in the team's colour. */
export const kitsFor = (t: Messages): Record<'soldier' | 'scout' | 'guard', KitOptions> => ({
  soldier: {
    name: t('kit.soldier.name'),
    description: t('kit.soldier.about'),
    items: ['iron_sword'],
    helmet: 'leather_helmet',
    chestplate: 'leather_chestplate',
    leggings: 'leather_leggings',
  },
  scout: {
    name: t('kit.scout.name'),
    description: t('kit.scout.about'),
    icon: 'feather',
    items: ['stone_sword'],
    helmet: 'leather_helmet',
    effects: { speed: 1 },
  },
  guard: {
    name: t('kit.guard.name'),
    description: t('kit.guard.about'),
    icon: 'iron_chestplate',
    items: ['stone_sword'],
    helmet: 'leather_helmet',
    chestplate: 'iron_chestplate',
    leggings: 'iron_leggings',
    effects: { slowness: 1 },
  },
});
