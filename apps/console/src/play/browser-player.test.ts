import { definePlugin, type Plugin } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import { literal } from '@arenakit/text';
import { entities } from 'arenakit/entities';
import { expect, test, vi } from 'vitest';
import type { Input } from '../http/requests.js';
import type { ConsoleOptions } from '../live/console.js';
import { FakePage, openScene, plain, type Scene } from '../scene.fixture.js';

const YARD = 'brawl/yard';
const STILL = { type: 'steer', x: 0, z: 0, jump: false, sneak: false } as const;

const brawl = definePlugin({
  name: 'Brawl',
  config: {
    minPlayers: 1,
    preparationTime: 0,
    allowJoinInProgress: true,
    allowBlockBreak: true,
    allowBlockPlace: true,
  },
  setup(mg) {
    const min = { x: -10, y: 40, z: -10 };
    const max = { x: 10, y: 80, z: 10 };
    mg.world('world').fill({ ...min, y: 64 }, { ...max, y: 64 }, 'dirt');
    mg.defineArena('Yard', { world: 'world', x: 0.5, y: 65, z: 0.5 }, min, max);
  },
}) as Plugin;

interface Playing extends Scene {
  readonly page: FakePage;
  readonly ann: HeadlessPlayer;
  /** Afterwards, it lets this many ticks pass. */
  act(input: Input, ticks?: number): Promise<void>;
  blockAt(x: number, y: number): string;
}

async function play(options?: Partial<ConsoleOptions>): Promise<Playing> {
  const scene = await openScene([brawl], options);
  const page = await FakePage.open(scene.running);
  expect(await page.ask({ type: 'play', round: YARD, name: 'Ann' })).toBeUndefined();
  await scene.tick();
  return {
    ...scene,
    page,
    ann: scene.server.host.getPlayer('+Ann')!,
    async act(input, ticks = 0) {
      expect(await page.ask({ type: 'input', input })).toBeUndefined();
      await scene.tick(ticks);
    },
    blockAt: (x, y) => scene.server.world('world').getBlock({ x, y, z: 0 }).state.slice(10),
  };
}

test("they walk at anyone's pace, jump, and are held by the border and by a freeze", async () => {
  const { ann, act, tick, server } = await play();
  await act({ ...STILL, x: 1, z: 1 }, 20);
  // A player needs a few ticks to reach the full speed of 4.4 blocks a second.
  expect(Math.hypot(ann.location.x - 0.5, ann.location.z - 0.5)).toBeCloseTo(4.14, 1);
  await act({ ...STILL, jump: true });
  await act(STILL, 5);
  expect(ann.location.y).toBeGreaterThan(66);
  await act({ ...STILL, x: 1 }, 60);
  expect(ann.location).toMatchObject({ y: 65, x: expect.closeTo(10.9, 0) });
  server.minigame('Brawl').getMGPlayer(ann)!.setFrozen(true);
  const frozenAt = ann.location;
  await act({ ...STILL, x: -1, jump: true });
  await tick(10);
  expect(ann.location).toEqual(frozenAt);
});

test('in flight they rise, and sink as far as the ground', async () => {
  const { ann, act } = await play();
  ann.setFlight(true);
  await act({ ...STILL, jump: true }, 10);
  expect(ann.location.y).toBeCloseTo(68);
  await act({ ...STILL, sneak: true }, 20);
  expect(Math.floor(ann.location.y)).toBe(65);
});

test('aiming in the air does not soften a fall', async () => {
  const { ann, act } = await play();
  ann.teleport({ x: 0.5, y: 73, z: 0.5 });
  for (let tick = 0; tick < 25; tick++) await act({ type: 'use', at: { x: tick, z: 3 } }, 1);
  expect(ann.health).toBe(15);
});

test('digging takes its time, needs reach, and obeys the plugin', async () => {
  const { act, tick, blockAt, server } = await play();
  await act({ type: 'dig', at: { x: 5.5, z: 0.5 } }, 40);
  expect(blockAt(5, 64)).toBe('dirt');
  await act({ type: 'dig', at: { x: 4.5, z: 0.5 } }, 14);
  expect(blockAt(4, 64)).toBe('dirt');
  await tick(2);
  expect(blockAt(4, 64)).toBe('air');

  await act({ type: 'dig', at: { x: 3.5, z: 0.5 } }, 10);
  await act({ type: 'dig' }, 40);
  server.minigame('Brawl').on('block:break', ({ cancel }) => cancel());
  await act({ type: 'dig', at: { x: 3.5, z: 0.5 } }, 40);
  expect(blockAt(3, 64)).toBe('dirt');
});

test('a server that knows the real digging times has them used', async () => {
  const { act, blockAt } = await play({ digTicks: () => 0 });
  await act({ type: 'dig', at: { x: 2.5, z: 0.5 } });
  await act({ type: 'dig' }, 1);
  await act({ type: 'dig', at: { x: 3.5, z: 0.5 } });
  expect([blockAt(2, 64), blockAt(3, 64)]).toEqual(['air', 'air']);
});

test('a place that is kept for them is theirs again, unless they quit', async () => {
  const { page, server, running, tick } = await play();
  const mg = server.minigame('Brawl');
  mg.config.set({ rejoinTime: 30 });
  await mg.join(await server.connect('Bob'), 'yard');
  const place = mg.getMGPlayer('+Ann')!;
  page.socket.terminate();
  await vi.waitFor(() => expect(place.away).toBe(true));
  const next = await FakePage.open(running);
  expect(next.state.round?.members[0]).toMatchObject({ name: '+Ann', away: true });
  expect(await next.ask({ type: 'play', round: YARD, name: 'Ann' })).toBeUndefined();
  await tick();
  expect(place).toMatchObject({ inRound: true, away: false });
  await next.ask({ type: 'quit' });
  expect(place.inRound).toBe(false);
});

test('they build with what they hold, but not into a player nor in mid-air', async () => {
  const { ann, act, blockAt, server, page } = await play();
  server.world('world').fill({ x: -5, y: 64, z: -2 }, { x: -1, y: 64, z: 2 }, 'air');
  ann.setSlot(2, { type: 'red_wool', count: 5 });
  await act({ type: 'hold', slot: 2 });
  for (const x of [0.5, 2.5, -2.5, -0.5]) await act({ type: 'use', at: { x, z: 0.5 } });
  const built = [blockAt(0, 65), blockAt(2, 65), blockAt(-3, 64), blockAt(-1, 64)];
  expect(built).toEqual(['air', 'red_wool', 'air', 'red_wool']);
  expect((await page.sync()).screen?.hotbar[2]).toMatchObject({ type: 'red_wool', count: 3 });
});

test('blows need reach and a pause, and knock them back too', async () => {
  const { ann, act, server, tick } = await play();
  const bob = await server.connect('Bob');
  await server.minigame('Brawl').join(bob, 'yard');
  await bob.moveTo({ x: 4.5, y: 65, z: 0.5 });
  await act({ type: 'dig', at: bob.location });
  await act({ type: 'dig' });
  expect(bob.health).toBe(20);
  for (const pause of [9, 1, 0]) {
    // Each blow knocks Bob out of reach.
    await bob.moveTo({ x: 2.5, y: 65, z: 0.5 });
    await act({ type: 'dig', at: bob.location }, pause);
  }
  expect(bob.health).toBe(18);
  await bob.attack(ann);
  await tick(15);
  expect(ann.location.x).toBeLessThan(-1);
});

test('they eat with the right button, and see their maximum health', async () => {
  const { ann, act, page, server, tick } = await play();
  server.minigame('Brawl').getMGPlayer(ann)!.setMaxHealth(40);
  ann.give('golden_apple');
  await act({ type: 'use', at: { x: 1.5, z: 0.5 } }, 31);
  expect(ann.absorption).toBe(0);
  await tick(1);
  expect([ann.absorption, ann.heldItem]).toEqual([4, null]);
  expect((await page.sync()).screen?.maxHealth).toBe(40);
});

test('they see their chat, titles and menus, and no spectator', async () => {
  const { ann, act, server, page, tick } = await play();
  const bob = await server.connect('Bob');
  const joined = await server.minigame('Brawl').join(bob, 'yard');
  await page.ask({ type: 'say', line: '<red>hello' });
  expect(bob.messages.at(-1)).toContain('<red>hello');
  expect(plain(page.state.chat.at(-1))).toContain('<red>hello');
  expect(await page.ask({ type: 'say', line: 'a\n§b' })).toContain('control characters');
  expect(await page.ask({ type: 'say', line: 'a'.repeat(257) })).toContain('256');

  const onClick = vi.fn();
  const onClose = vi.fn();
  ann.display.showTitle({ title: literal('Go'), fadeIn: 0, stay: 1, fadeOut: 0 });
  ann.display.setMenu({ title: literal('Kits'), slots: Array(9).fill(null), onClick, onClose });
  const { screen, figures } = await page.sync();
  expect([screen?.title?.title, screen?.menu?.title].map(plain)).toEqual(['Go', 'Kits']);
  expect(figures).toHaveLength(2);
  const click = { area: 'menu', button: 'left', shift: false } as const;
  for (const slot of [9, 3]) await act({ type: 'click-menu', ...click, slot });
  expect(onClick.mock.calls).toEqual([[{ ...click, slot: 3 }]]);
  await act({ type: 'close-menu' });
  expect(onClose).toHaveBeenCalledOnce();

  if (joined.ok) joined.player.setSpectating(true);
  await tick(20);
  expect((await page.sync()).figures).toMatchObject([{ name: '+Ann' }]);
  expect((await page.sync()).screen?.title).toBeUndefined();
});

test("they cannot take a Minecraft player's name, things or permissions", async () => {
  const { running, server } = await openScene([brawl]);
  const real = await server.connect('Ann', { permissions: ['*'] });
  real.give('diamond');
  await real.disconnect();
  const page = await FakePage.open(running);
  const other = await FakePage.open(running);
  for (const name of ['', 'bot:ann', '<img src=x>', 'a'.repeat(16)]) {
    expect(await page.ask({ type: 'play', round: YARD, name })).toContain('A name has');
  }
  await page.ask({ type: 'play', round: YARD, name: 'Ann' });
  expect(await other.ask({ type: 'play', round: YARD, name: 'ANN' })).toContain('playing already');
  await page.ask({ type: 'say', line: '/brawl stop' });
  expect(page.state.round?.stage).toBe('playing');
  await page.ask({ type: 'say', line: '/brawl leave' });
  expect((await page.sync()).screen?.round).toBeUndefined();
  expect((await page.sync()).screen?.hotbar[0]).toBeNull();
  expect(server.host.findPlayer('Ann')?.id).toBe(real.id);
  expect((await server.connect('Ann')).inventory[0]?.type).toBe('minecraft:diamond');
});

test('what they came with is theirs again after the page has closed in mid-round', async () => {
  const { ann, page, server, running, tick } = await play();
  await page.ask({ type: 'say', line: '/brawl leave' });
  await tick(2);
  ann.give({ type: 'emerald', count: 7 });
  await page.ask({ type: 'play', round: YARD, name: 'Ann' });
  expect((await page.sync()).screen).toMatchObject({ round: YARD, hotbar: Array(9).fill(null) });
  page.socket.terminate();
  await vi.waitFor(() => expect(server.host.players).toEqual([]));
  await tick(2);

  const next = await FakePage.open(running);
  await next.ask({ type: 'play', round: YARD, name: 'ann' });
  await next.ask({ type: 'say', line: '/brawl leave' });
  expect(next.state.screen?.hotbar.filter(Boolean)).toMatchObject([{ type: 'emerald', count: 7 }]);
  await next.ask({ type: 'quit' });
  expect(next.state).toMatchObject({ screen: null, online: 0 });
});

test('they shoot at a column once a second and throw, and the map shows the projectiles', async () => {
  const { ann, act, tick, page, server } = await play();
  const bob = await server.connect('Bob');
  await bob.command('/brawl join');
  await bob.moveTo({ x: 9.5, y: 65, z: 0.5 });
  for (const item of ['bow', { type: 'arrow', count: 3 }, 'snowball']) ann.give(item);
  const use = { type: 'use', at: { x: 9.5, z: 0.5 } } as const;
  await act(use);
  await act(use, 1);
  await vi.waitFor(() => expect(page.state.projectiles).toMatchObject([{ x: 3.5, z: 0.5 }]));
  await tick(3);
  expect([bob.health < 15, ann.inventory[1]?.count]).toEqual([true, 2]);
  await act({ type: 'hold', slot: 2 });
  await act(use);
  expect(server.world('world').entities).toMatchObject([{ type: 'minecraft:snowball' }]);
});

test('the map shows mobs and floating texts', async () => {
  const { ann, tick, page, server } = await play();
  const mg = server.minigame('Brawl');
  const place = { x: 4.5, y: 65, z: 2.5 };
  mg.use(entities).spawn(mg.getMGPlayer(ann).round, 'villager', place, { still: true });
  mg.use(entities).showText(mg.getMGPlayer(ann).round, { ...place, x: 3 }, 'Shop');
  await tick(2);
  await vi.waitFor(() => expect(page.state.mobs).toEqual([place, { ...place, x: 3 }]));
});

test('they press buttons, build fences that join, and use buckets', async () => {
  const { ann, act, blockAt, server } = await play();
  const use = (x: number): Promise<void> => act({ type: 'use', at: { x: x + 0.5, z: 0.5 } });
  server.world('world').setBlock({ x: -2, y: 65, z: 0 }, 'oak_button');
  ann.give({ type: 'oak_fence', count: 2 });
  for (const x of [-2, 3, 2]) await use(x);
  expect(blockAt(-2, 65)).toBe('oak_button[powered=true]');
  expect(blockAt(3, 65)).toBe('oak_fence[waterlogged=false,west=true]');
  ann.setSlot(0, 'water_bucket');
  await use(-3);
  expect(blockAt(-3, 65)).toBe('water');
  await use(-3);
  expect([blockAt(-3, 65), ann.heldItem?.type]).toEqual(['air', 'minecraft:water_bucket']);
});

test('they open a double chest as one, and a teleport closes it', async () => {
  const { ann, act, page, server, tick } = await play();
  const world = server.world('world');
  world.setBlock({ x: 2, y: 65, z: 0 }, { state: 'chest[type=left]', data: { items: ['apple'] } });
  world.setBlock({ x: 3, y: 65, z: 0 }, 'chest[type=right]');
  await act({ type: 'use', at: { x: 2.5, z: 0.5 } }, 2);
  expect((await page.sync()).screen?.menu?.slots).toHaveLength(54);
  const click = { type: 'click-menu', button: 'left', shift: false } as const;
  await act({ ...click, area: 'menu', slot: 27 });
  expect(ann.inventory[8]?.type).toBe('minecraft:apple');
  await act({ ...click, area: 'own', slot: 8 }, 2);
  expect((await page.sync()).screen?.menu?.slots[0]?.type).toBe('apple');
  ann.teleport(ann.location);
  await tick(2);
  expect((await page.sync()).screen?.menu).toBeUndefined();
});
