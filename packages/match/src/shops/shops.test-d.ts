import type { MGPlayer, Minigame } from '@arenakit/core';
import { shops } from '../index.js';

declare const mg: Minigame;
declare const player: MGPlayer;

const shop = mg.use(shops).define('market', {
  categories: { blocks: {} },
  offers: {
    wool: { category: 'blocks', price: { iron_ingot: 4 }, items: ['white_wool'] },
    haste: { team: true, levels: [{ price: { diamond: 2 }, effects: { haste: 1 } }] },
  },
});
shop.open(player, 'blocks');
shop.levelOf(player, 'haste');
// @ts-expect-error There is no such offer.
shop.levelOf(player, 'hast');
// @ts-expect-error There is no such category.
shop.open(player, 'gear');
// @ts-expect-error An offer names one of the shop's categories.
mg.use(shops).define('a', { categories: { a: {} }, offers: { b: { category: 'c', price: {} } } });
// @ts-expect-error An offer needs a price or levels.
mg.use(shops).define('b', { offers: { b: { items: ['bow'] } } });
