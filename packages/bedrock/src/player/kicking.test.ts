import { expect, it } from 'vitest';
import { openGame, start } from '../addon.fixture.js';

it('kicks a refused player, whom plugins never see, and keeps the reason as text', async () => {
  const { game, mg } = await start(openGame());
  const connected: string[] = [];
  mg.on('server:connect', ({ player }) => connected.push(player.name));
  mg.on('server:login', (login) => {
    login.reason = '§cAsk\n@a';
    login.cancel();
  });
  const pest = await game.join('Pest Two');
  await game.tick(2);
  expect([pest.kickReason, game.clients, connected]).toEqual(['cAsk ＠a', [], []]);
});

it('says that the host of the world can be neither refused nor kicked', async () => {
  const { game, mg, said } = await start(openGame());
  game.worldHost = 'Owner';
  mg.on('server:login', ({ cancel }) => cancel());
  await game.join('Owner');
  mg.kick(mg.getPlayer('Owner'));
  await game.tick(2);
  expect(mg.getPlayer('Owner')).toMatchObject({ online: true, kickReason: undefined });
  const warning = 'Owner stays on the server. The player who hosts a world cannot be kicked.';
  expect(said('warn').filter((line) => line === warning)).toHaveLength(2);
});
