import { definePlugin } from 'arenakit';
import { expect, it } from 'vitest';
import { createTestServer } from './server.js';

const at = (x, y, z) => ({ x, y, z });

/** Ann, Bob and a bot are in a round on a platform, which is ten blocks above the ground. */
async function sumo(options) {
  const game = definePlugin({
    name: 'Sumo',
    config: { minPlayers: 9, preparationTime: 0, regeneration: false },
    setup(mg) {
      mg.world('world').fill(at(-3, 64, -3), at(3, 64, 3), 'stone');
      mg.world('world').fill(at(-9, 54, -9), at(9, 54, 9), 'stone');
      mg.defineArena('ring', { world: 'world', ...at(0.5, 65, 0.5) });
    },
  });
  const server = await createTestServer({ plugins: [game], ...options });
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  const round = server.minigame('Sumo').createRound('ring');
  await round.addPlayers([ann, bob]);
  const bot = server.addBot('Sumo', { name: 'Robo', brain() {} });
  await server.advance({ seconds: 2 });
  round.start();
  await server.advance({ seconds: 1 });
  await ann.moveTo(at(0.5, 65, -1.5));
  return { server, ann, bob, bot };
}

it('a blow knocks a test player and a bot back alike, by about two blocks', async () => {
  const { server, ann, bob, bot } = await sumo();
  await ann.attack(bob);
  await ann.attack(bot.player);
  await server.advance({ seconds: 2 });
  expect(bob.location).toMatchObject({ x: 0.5, y: 65, z: expect.closeTo(2.4, 0) });
  expect(bot.player.location).toEqual(bob.location);
});

it('a test player who is knocked off an edge falls, even while they look around', async () => {
  const { server, ann, bob } = await sumo();
  await bob.moveTo(at(0.5, 65, 3.5));
  await ann.attack(bob);
  for (let tick = 0; tick < 60; tick++) {
    await bob.lookAt(ann.location);
    await server.advance({ ticks: 1 });
  }
  expect([bob.location.y, bob.health]).toEqual([55, 11]);
});

it.each([
  [true, 55, 13],
  [undefined, 65, 20],
])('with gravity %s, a test player whose floor goes ends at y = %d', async (gravity, y, health) => {
  const { server, bob } = await sumo({ gravity });
  server.world('world').setBlock(at(0, 64, 0), 'air');
  await server.advance({ seconds: 2 });
  expect([bob.location.y, bob.health]).toEqual([y, health]);
});

it('with gravity, a test player falls from where they are put', async () => {
  const { server, bob } = await sumo({ gravity: true });
  await bob.moveTo(at(2.5, 70, 2.5));
  await server.advance({ seconds: 2 });
  expect(bob).toMatchObject({ location: at(2.5, 65, 2.5), health: 18 });
});

it('a test player stays in mid-air where they are put, also after a blow', async () => {
  const { server, ann, bob } = await sumo();
  await ann.attack(bob);
  await server.advance({ ticks: 2 });
  await bob.moveTo(at(0.5, 70, 0.5));
  await server.advance({ seconds: 1 });
  await ann.attack(bob);
  await server.advance({ seconds: 1 });
  expect(bob.location).toMatchObject(at(0.5, 70, 0.5));
});

it('lookAt points the eyes at a position', async () => {
  const { ann } = await sumo();
  await ann.lookAt(at(5.5, 71.62, -1.5));
  expect(ann.location).toMatchObject({ x: 0.5, yaw: -90, pitch: expect.closeTo(-45) });
  expect(() => ann.lookAt(undefined)).toThrow('The position to look at');
});
