import { expect, it } from 'vitest';
import { at, range } from './range.fixture.js';

it('starts around the bounds, shrinks steadily, and hurts the players that it passes', async () => {
  const { round, setBorder, ann, bob, collect, ticks } = await range();
  const damages = collect('player:damaged');
  ann.setSlot(38, { type: 'diamond_chestplate', enchantments: { protection: 4 } });
  const border = setBorder(round);
  expect(border).toMatchObject({ center: { x: 100.5, z: 0.5 }, size: 21, present: true });

  border.resize(1, { seconds: 10 });
  await ticks(100);
  expect(border.size).toBe(11);
  expect(border.contains(ann.location)).toBe(true);
  expect(damages).toEqual([]);

  await ticks(110);
  expect(border.size).toBe(1);
  expect(border.contains(ann.location)).toBe(false);
  expect([ann.health, bob.health]).toEqual([10, 20]);
  expect(damages[0]).toMatchObject({ cause: 'border', amount: 1 });
});

it('turns around from the size that it has reached', async () => {
  const { round, setBorder, ticks } = await range();
  const border = setBorder(round, { size: 40 });
  border.resize(20, { seconds: 2 });
  await ticks(20);
  border.resize(50, { seconds: 1 });
  await ticks(10);
  expect(border.size).toBe(40);
  border.resize(3);
  expect(border.size).toBe(3);
});

it('kills with its own cause, and spares spectators and outsiders', async () => {
  const { server, round, setBorder, bob, bobMember, collect, ticks } = await range();
  const outsider = await server.connect('Cy');
  const deaths = collect('player:died');
  bobMember.setSpectating(true);
  setBorder(round, { center: at(108, 0, 8), size: 2, damage: 40 });
  await ticks(10);
  expect(deaths.map(({ player, cause }) => [player.name, cause])).toEqual([['Ann', 'border']]);
  expect([bob.health, outsider.health]).toEqual([20, 20]);
});

it('follows a player who reconnects, and lets go of one who leaves', async () => {
  const { server, round, setBorder, ann, bob, bobMember, ticks } = await range({ rejoinTime: 60 });
  setBorder(round, { size: 21 }).resize(0, { seconds: 1 });
  await ann.disconnect();
  bobMember.removeFromRound();
  await ticks(20);
  const back = await server.connect('Ann');
  await ticks(20);
  expect([back.health, bob.health]).toEqual([18, 20]);
});

it('goes when it is replaced, with its scope, and with the round', async () => {
  const { mg, round, setBorder, ann, ticks } = await range();
  const first = setBorder(round, { size: 0 });
  const scope = mg.createScope();
  const second = setBorder(round, { size: 0, damage: 4, scope });
  await ticks(10);
  expect([first.present, ann.health]).toEqual([false, 18]);
  scope.close();
  await ticks(10);
  expect([second.present, ann.health]).toEqual([false, 18]);

  const third = setBorder(round, { size: 0, scope: mg });
  round.end();
  third.resize(1);
  await ticks(20);
  expect([third.present, ann.health, ann.border]).toEqual([false, 20, undefined]);
  expect(() => setBorder(round)).toThrow('is not in use');
});

it('explains a mistake, and keeps the border that the round has', async () => {
  const { round, setBorder } = await range();
  const border = setBorder(round);
  expect(() => setBorder(round, { size: -1 })).toThrow('A border: size');
  expect(() => setBorder(round, { radius: 5 })).toThrow('radius');
  expect(() => border.resize(5, { seconds: Infinity })).toThrow('seconds');
  expect(border).toMatchObject({ present: true, size: 21 });
});
