import oitc, { brain } from 'arenakit/oitc';
import { createTestServer } from 'arenakit/testing';
import { expect, it } from 'vitest';

const arrowsOf = (player) =>
  player.inventory.find((item) => item?.type === 'minecraft:arrow')?.count ?? 0;

/** Ann looks south at Bob, who is five blocks away. */
async function duel() {
  const server = await createTestServer({ plugins: [oitc] });
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob', { locale: 'de' });
  for (const player of [ann, bob]) await player.command('/oitc join');
  await server.advance({ seconds: 11 });
  async function lineUp() {
    await ann.moveTo({ x: 0.5, y: 65, z: 95.5, yaw: 0, pitch: 0 });
    await bob.moveTo({ x: 0.5, y: 65, z: 100.5 });
  }
  async function shoot(force = 1) {
    await ann.shoot({ force });
    await server.advance({ ticks: 20 });
  }
  await lineUp();
  return { server, ann, bob, lineUp, shoot };
}

it('one arrow kills, a kill earns an arrow, and ten kills win', async () => {
  const { ann, bob, lineUp, shoot } = await duel();
  await shoot(0.5);
  expect([ann.messages.at(-1), bob.messages.at(-1)]).toEqual([
    'Ann shot Bob.',
    'Ann hat Bob abgeschossen.',
  ]);
  expect([arrowsOf(ann), arrowsOf(bob), bob.health]).toEqual([1, 1, 20]);
  expect(ann.sidebar.lines.slice(0, 2)).toEqual(['Ann: 1', 'Bob: 0']);
  for (let kills = 1; kills < 10; kills++) {
    await lineUp();
    await shoot();
  }
  expect([ann.messages.at(-1), arrowsOf(ann)]).toEqual(['Ann wins!', 0]);
});

it('an arrow that misses is lost, and a kill with the sword earns a new one', async () => {
  const { server, ann, bob, shoot } = await duel();
  await ann.moveTo({ ...ann.location, pitch: 90 });
  await shoot();
  expect([arrowsOf(ann), server.world('world').entities]).toEqual([0, []]);
  expect(await bob.drop(2)).toBe(false);
  await ann.hold(1);
  bob.setHealth(1);
  await ann.attack(bob);
  expect([ann.messages.at(-1), arrowsOf(ann)]).toEqual(['Ann beat Bob.', 1]);
});

it('a player who is hit by their own arrow earns nothing', async () => {
  const { server, ann, shoot } = await duel();
  const deaths = [];
  server.engine.on('player:died', ({ player }) => deaths.push(player.name));
  await ann.moveTo({ ...ann.location, pitch: -90 });
  await shoot(0.15);
  await server.advance({ seconds: 1 });
  expect([deaths, arrowsOf(ann)]).toEqual([['Ann'], 1]);
  expect(ann.sidebar.lines).toContain('Ann: 0');
});

it.each([2, 8])('%d bots play it to a winner, with arrows', async (bots) => {
  const server = await createTestServer({ plugins: [oitc] });
  const causes = [];
  let ended;
  server.engine.on('player:died', ({ cause }) => causes.push(cause));
  server.engine.on('round:ended', (event) => (ended ??= event));
  for (let i = 0; i < bots; i++) server.addBot('OITC', { name: `Bot${i}`, brain });
  while (!ended) await server.advance({ seconds: 5 });
  expect([ended.winners.length, ended.timeUp]).toEqual([1, false]);
  expect(causes.filter((cause) => cause === 'projectile').length).toBeGreaterThan(5);
});
