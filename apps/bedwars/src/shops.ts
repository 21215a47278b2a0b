import type { Item, Minigame } from 'arenakit';
import {
  shops,
  type KitOptions,
  type LevelOptions,
  type OfferOptions,
  type Shop,
} from 'arenakit/match';
import { messagesOf, type Label } from 'arenakit/ui';

export const CURRENCIES = ['iron_ingot', 'gold_ingot', 'diamond', 'emerald'].map(
  (type) => `minecraft:${type}`,
);

export const STARTING_KIT: KitOptions = {
  items: ['wooden_sword'],
  helmet: 'leather_helmet',
  chestplate: 'leather_chestplate',
  leggings: 'leather_leggings',
  boots: 'leather_boots',
};

const stack = (count: number, type: string): Item[] => [{ type, count }];
const block = { category: 'blocks' } as const;
const weapon = { category: 'weapons' } as const;
const sword = { ...weapon, replaces: ['wooden_sword'] };
const armor = { category: 'armor', group: 'armor' } as const;
const tool = { category: 'tools', permanent: true } as const;
const special = { category: 'special' } as const;

const PICKAXES: LevelOptions[] = [
  { price: { iron_ingot: 10 }, items: ['wooden_pickaxe'] },
  { price: { gold_ingot: 3 }, items: ['iron_pickaxe'] },
  { price: { gold_ingot: 6 }, items: ['diamond_pickaxe'] },
];

export const ITEMS = {
  wool: { ...block, price: { iron_ingot: 4 }, items: stack(16, 'white_wool'), teamColor: true },
  planks: { ...block, price: { gold_ingot: 4 }, items: stack(16, 'oak_planks') },
  endStone: { ...block, price: { iron_ingot: 24 }, items: stack(12, 'end_stone') },
  obsidian: { ...block, price: { emerald: 4 }, items: stack(4, 'obsidian') },

  stoneSword: { ...sword, price: { iron_ingot: 10 }, items: ['stone_sword'] },
  ironSword: { ...sword, price: { gold_ingot: 7 }, items: ['iron_sword'] },
  diamondSword: { ...sword, price: { emerald: 3 }, items: ['diamond_sword'] },
  bow: { ...weapon, price: { gold_ingot: 8 }, items: ['bow'] },
  arrows: { ...weapon, price: { gold_ingot: 2 }, items: stack(8, 'arrow') },

  ironArmor: {
    ...armor,
    price: { gold_ingot: 12 },
    leggings: 'iron_leggings',
    boots: 'iron_boots',
  },
  diamondArmor: {
    ...armor,
    price: { emerald: 6 },
    leggings: 'diamond_leggings',
    boots: 'diamond_boots',
  },

  shears: { ...tool, price: { iron_ingot: 20 }, items: ['shears'] },
  axe: { ...tool, price: { iron_ingot: 10 }, items: ['wooden_axe'] },
  pickaxe: { ...tool, levels: PICKAXES },

  tnt: { ...special, price: { gold_ingot: 4 }, items: ['tnt'] },
  fireball: { ...special, price: { iron_ingot: 24 }, items: ['fire_charge'] },
  apple: { ...special, price: { gold_ingot: 3 }, items: ['golden_apple'] },
  pearl: { ...special, price: { emerald: 2 }, items: ['ender_pearl'] },
  golem: { ...special, price: { iron_ingot: 48 }, items: ['iron_golem_spawn_egg'] },
} satisfies Record<string, OfferOptions>;

export const UPGRADES = {
  sharpness: {
    team: true,
    icon: 'iron_sword',
    levels: [{ price: { diamond: 4 }, enchant: { sword: { sharpness: 1 } } }],
  },
  protection: {
    team: true,
    icon: 'iron_chestplate',
    levels: [1, 2, 3, 4].map((level) => ({
      price: { diamond: 2 ** level },
      enchant: { armor: { protection: level } },
    })),
  },
  haste: {
    team: true,
    icon: 'golden_pickaxe',
    levels: [1, 2].map((level) => ({ price: { diamond: 2 * level }, effects: { haste: level } })),
  },
  forge: {
    team: true,
    icon: 'furnace',
    levels: [{ price: { diamond: 2 } }, { price: { diamond: 4 } }],
  },
} satisfies Record<string, OfferOptions>;

const CATEGORIES = { blocks: {}, weapons: {}, armor: {}, tools: {}, special: {} };

interface BedWarsShops {
  readonly items: Shop<keyof typeof ITEMS>;
  readonly upgrades: Shop<keyof typeof UPGRADES>;
}

export function defineShops(mg: Minigame): BedWarsShops {
  const t = messagesOf(mg);
  const names = (id: string): Label => t(`shop.${id}`);
  const store = mg.use(shops);
  return {
    items: store.define('items', { names, categories: CATEGORIES, offers: ITEMS }),
    upgrades: store.define('upgrades', { names, offers: UPGRADES }),
  };
}
