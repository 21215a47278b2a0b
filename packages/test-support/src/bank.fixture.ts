import { defineArenaAt } from './match-game.fixture.js';
import { commands, definePlugin, type Minigame } from 'arenakit';
import { balances, rewards, shops } from 'arenakit/match';
import { createTestServer, type TestServer, type TestServerOptions } from 'arenakit/testing';

/** A player starts with 100 coins. A win pays 50, and a bow costs 30. */
export const bank = definePlugin({
  name: 'Bank',
  config: { minPlayers: 1, preparationTime: 0, playingTime: 5 },
  setup(mg: Minigame) {
    defineArenaAt(mg, 'pit', 100);
    const coins = mg.use(balances).define('coins', { initial: 100 });
    mg.use(rewards).define({ win: [coins.amount(50), 'apple'] });
    const offers = { bow: { price: coins.amount(30), items: ['bow'] } };
    const shop = mg.use(shops).define('market', { offers });
    mg.use(commands).add('shop', { run: ({ player }) => shop.open(mg.getMGPlayer(player)) });
  },
});

export const coinsOn = (server: TestServer) => server.minigame('Bank').use(balances).get('coins');

/** Starts a server on which Ann is in play, with the shop open. */
export async function openBank(options: TestServerOptions = {}) {
  const server = await createTestServer({ plugins: [bank], ...options });
  const ann = await server.connect('Ann');
  await ann.command('/bank join pit');
  await server.advance({ ticks: 1 });
  await ann.command('/bank shop');
  const mg = server.minigame('Bank');
  return { server, mg, ann, me: mg.getMGPlayer(ann), coins: coinsOn(server) };
}
