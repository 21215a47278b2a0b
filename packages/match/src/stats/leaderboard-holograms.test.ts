import { definePlugin } from 'arenakit';
import { stats } from 'arenakit/match';
import { createTestServer } from 'arenakit/testing';
import { expect, it } from 'vitest';

const PLACE = { world: 'world', x: 3.5, y: 66, z: 3.5 };

async function open() {
  const game = {};
  const setup = (mg) => void (game.stats = mg.use(stats).define({ kills: 'Kills' }));
  const server = await createTestServer({ plugins: [definePlugin({ name: 'Game', setup })] });
  const admin = await server.connect('Admin', { permissions: ['game.lobby.*'] });
  return { server, admin, game };
}

it("a hologram follows the leaderboard, in each viewer's language", async () => {
  const { server, admin, game } = await open();
  const bob = await server.connect('Bob', { locale: 'fr' });
  game.stats.addHologram(PLACE, { stat: 'kills', count: 2 });
  expect(admin.texts).toEqual(['Nobody is on this leaderboard yet: Kills']);

  game.stats.add(admin, 'kills', 1);
  game.stats.add(bob, 'kills', 2);
  game.stats.add({ id: 'cy', name: '<red>Cy' }, 'kills', 3);
  await server.advance({ ticks: 2 });
  expect(admin.texts).toEqual(['Leaderboard: Kills\n1. <red>Cy 3\n2. Bob 2']);
  expect(bob.texts[0]).toMatch(/^Classement/);
  expect(() => game.stats.addHologram(PLACE, { stat: 'kils' })).toThrow('Did you mean "kills"?');
  expect(() => game.stats.addHologram(PLACE, { stat: 'kills', count: 0 })).toThrow('count');
  expect((await server.restart()).world('world').entities).toEqual([]);
});

it('a hologram from the command survives restarts, until the command removes it', async () => {
  const { server, admin, game } = await open();
  game.stats.add(admin, 'kills', 4);
  await (await server.connect('Ann')).command('/game hologram add kills');
  expect(admin.texts).toEqual([]);
  await admin.command('/game hologram add kills');

  const restarted = await server.restart();
  const back = await restarted.connect('Admin', { permissions: ['game.lobby.*'] });
  expect(back.texts).toEqual(['Leaderboard: Kills\n1. Admin 4']);
  await back.command('/game hologram remove');
  await back.command('/game hologram remove');
  expect(back.texts).toEqual([]);
  expect(back.messages.at(-1)).toBe('No floating leaderboard of this game is within 5 blocks.');
  expect((await restarted.restart()).world('world').entities).toEqual([]);
});
