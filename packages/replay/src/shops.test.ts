import { duel, eventsNamed, record, slowDisk } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { entities } from 'arenakit/entities';
import { balances, generators, loot, rewards, shops } from 'arenakit/match';
import { expect, it } from 'vitest';

const CHEST = { x: 53, y: 65, z: 3 };

const game = duel(
  (mg) => {
    mg.world('world').setBlock(CHEST, 'chest');
    const coins = mg.use(balances).define('coins', { initial: 50 });
    mg.use(rewards).define({ draw: [coins.amount(20)] });
    const table = mg
      .use(loot)
      .define({ rolls: [1, 5], entries: [{ item: 'arrow', count: [1, 9] }] });
    const shop = mg.use(shops).define('market', {
      categories: { blocks: {}, gear: {} },
      offers: {
        wool: { price: { iron_ingot: 2 }, items: ['white_wool'] },
        bow: { category: 'gear', price: coins.amount(30), items: ['bow'] },
      },
    });
    mg.during('playing', (round, scope) => {
      mg.use(entities).spawn(round, 'villager', { x: 50.5, y: 65, z: 2.5 }, { still: true, scope });
      scope.on('entity:interacted', ({ player }) => shop.open(player));
      table.fill(round, [CHEST], { refillEvery: 1, scope });
      for (const { location } of round.players) {
        mg.use(generators).start(round, location, {
          item: 'iron_ingot',
          every: 0.25,
          countdown: 'Iron',
          scope,
        });
      }
    });
  },
  { preparationTime: 2, playingTime: 3 },
);

function shopper(bot, me) {
  if (me.round.phase !== 'playing' || !bot.random.chance(0.2)) return;
  const keeper = bot.player.world.entities.all.find(({ type }) => type === 'minecraft:villager');
  if (bot.interact(keeper)) bot.buy(bot.random.pick(['wool', 'bow']));
}

it('replays the purchases, generators and loot of several rounds on a slow disk', async () => {
  const sharedStorage = slowDisk();
  const { server, recordings } = await record({ plugins: [game], sharedStorage });
  for (const name of ['Bot1', 'Bot2']) server.addBot('Duel', { name, brain: shopper });
  await sharedStorage.run(server, 300);
  await server.advance({ seconds: 1 });
  const all = await recordings();
  const bought = all.map((one) => eventsNamed(one, 'shop:bought').map(({ offer }) => offer));
  expect(bought.slice(0, 2).map((offers) => new Set(offers).size)).toEqual([2, 2]);
  expect(eventsNamed(all[0], 'loot:filled').length).toBeGreaterThan(2);
  for (const recording of all) await verifyReplay(recording, game);
});
