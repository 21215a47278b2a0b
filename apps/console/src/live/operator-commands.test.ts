import { expect, test } from 'vitest';
import { FakePage, openScene, PIT, type Scene } from '../scene.fixture.js';
import type { OperatorCommand } from '../http/requests.js';

type Give = (order: OperatorCommand) => Promise<string | undefined>;

async function operate(): Promise<Scene & { page: FakePage; give: Give }> {
  const scene = await openScene();
  const page = await FakePage.open(scene.running);
  return { ...scene, page, give: (order) => page.ask({ type: 'order', order }) };
}

test('a round is started and ended, or the page is told why not', async () => {
  const { server, page, give, tick } = await operate();
  expect(await give({ type: 'end', round: PIT })).toBe('The round is not in use.');
  const stopVeto = server.minigame('Spleef').on('round:prepare', ({ cancel }) => cancel());
  expect(await give({ type: 'start', round: PIT })).toBe('Spleef did not let the round start.');
  stopVeto();
  expect(await give({ type: 'start', round: PIT })).toBeUndefined();
  expect(page.state.round).toMatchObject({ stage: 'preparing', remainingTime: 10 });
  expect(await give({ type: 'start', round: PIT })).toBe('The round is preparing already.');
  expect(await give({ type: 'end', round: PIT })).toBeUndefined();
  await tick(2);
  expect((await page.sync()).round?.stage).toBe('waiting');
  expect(await give({ type: 'start', round: 'spleef/moat' })).toBe('That round is gone.');
});

test('a kick sends a person home, and a bot off the server', async () => {
  const { server, page, give, tick } = await operate();
  const ann = await server.connect('Ann');
  await server.minigame('Spleef').join(ann, 'pit');
  await give({ type: 'bots', round: PIT, count: 2 });
  await tick(60);
  expect((await page.sync()).round?.members).toHaveLength(3);
  await give({ type: 'kick', round: PIT, player: 'bot:bot1' });
  await give({ type: 'kick', round: PIT, player: ann.id });
  expect(page.state.round?.members).toMatchObject([{ name: 'Bot2', kind: 'bot' }]);
  expect(server.host.players.map(({ name }) => name)).toEqual(['Ann', 'Bot2']);
  expect(await give({ type: 'kick', round: PIT, player: ann.id })).toContain('has left');
});

test('a reload sets the plugin up anew', async () => {
  const { server, page, give } = await operate();
  const before = server.minigame('Spleef');
  await before.join(await server.connect('Ann'), 'pit');
  expect(await give({ type: 'reload', round: PIT })).toBeUndefined();
  expect(server.minigame('Spleef')).not.toBe(before);
  expect(page.state.round).toMatchObject({ key: PIT, players: 0 });
});

test('an edit may move a whole arena, reaches the next play, and is stored', async () => {
  const { server, page, give } = await operate();
  await server.minigame('Spleef').join(await server.connect('Ann'), 'pit');
  const bounds = { min: { x: 200, y: 60, z: 0 }, max: { x: 210, y: 70, z: 10 } };
  const spawns = [{ x: 205.5, y: 65, z: 5.5, yaw: 90 }];
  expect(await give({ type: 'edit', round: PIT, bounds, spawns })).toBeUndefined();
  expect(page.state.round).toMatchObject({ bounds, spawns, outdated: true });
  expect(page.state.frame?.x).toBeLessThan(100);
  const next = await server.restart();
  expect(next.minigame('Spleef').getArena('pit')).toMatchObject({ bounds, spawns });
});

test('an edit that is refused changes nothing', async () => {
  const { server, page, give } = await operate();
  const before = server.minigame('Spleef').getArena('pit');
  const bounds = { min: { x: 95, y: 60, z: -9 }, max: { x: 105, y: 70, z: 9 } };
  const spawns = [...page.state.round!.spawns];
  expect(await give({ type: 'edit', round: PIT, bounds, spawns })).toMatch(/^Spawn 3, .* outside/);
  expect(await give({ type: 'edit', round: PIT, bounds, spawns: [] })).toContain('spawns');
  expect(server.minigame('Spleef').getArena('pit')).toBe(before);
});
