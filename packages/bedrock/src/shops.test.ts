import { balances, generators, loot, shops } from 'arenakit/match';
import { expect, it } from 'vitest';
import { carried, openGame, PIT, pitPlugin, start } from './addon.fixture.js';

const CHEST = { x: 510, y: 65, z: 2 };

it('sells through a form for items and for coins, and fills a chest', async () => {
  const plugin = pitPlugin({ preparationTime: 0 }, (mg) => {
    const coins = mg.use(balances).define('coins', { initial: 50 });
    mg.use(shops).define('market', {
      categories: { blocks: {}, gear: {} },
      offers: {
        wool: { price: { iron_ingot: 4 }, items: [{ type: 'white_wool', count: 16 }] },
        sword: {
          category: 'gear',
          price: coins.amount(30),
          items: ['iron_sword'],
          enchant: { sword: { sharpness: 1 } },
          permanent: true,
        },
      },
    });
  });
  const { game, mg, world, enter, said } = await start(openGame(), plugin);
  const ann = await enter('Ann');
  const me = mg.getMGPlayer('Ann');
  me.round.start();
  me.give({ type: 'iron_ingot', count: 4 });
  mg.use(shops).get('market').open(me);
  await game.tick(5);
  expect(ann.screen.form.buttons).toEqual(['Blocks', 'Gear', 'Wool§r x16']);
  for (const button of [2, 1, 2]) {
    ann.answer(button);
    await game.tick(10);
  }
  expect(carried(ann)).toMatchObject([
    { typeId: 'minecraft:white_wool', amount: 16 },
    { typeId: 'minecraft:iron_sword' },
  ]);
  expect(me.body.inventory[1].enchantments).toEqual({ 'minecraft:sharpness': 1 });
  expect(mg.use(balances).get('coins').of(me)).toBe(20);

  me.round.world.setBlock(CHEST, 'chest');
  const table = mg.use(loot).define({ rolls: 3, entries: [{ item: 'arrow' }] });
  table.fillWhenOpened(me.round);
  await ann.clickBlock(CHEST);
  await game.tick(2);
  expect(world.getBlock(CHEST).data.items.filter(Boolean)).toHaveLength(3);
  const forge = () => mg.use(generators).start(me.round, PIT.spawn, { item: 'diamond', every: 1 });
  expect(forge).toThrow('A generator needs "entities"');
  expect(said('error')).toEqual([]);
});
