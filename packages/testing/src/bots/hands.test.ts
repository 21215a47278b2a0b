import { definePlugin } from 'arenakit';
import { entities } from 'arenakit/entities';
import { expect, it } from 'vitest';
import { createTestServer } from '../server/server.js';

const at = (x, y, z) => ({ x, y, z });

async function botInRound() {
  const game = definePlugin({
    name: 'Quarry',
    config: { minPlayers: 1, preparationTime: 0, allowBlockBreak: true },
    setup(mg) {
      mg.world('world').fill(at(-9, 64, -9), at(9, 64, 9), 'stone');
      mg.defineArena('pit', { world: 'world', ...at(0.5, 65, 0.5) }, at(-9, 60, -9), at(9, 70, 9));
    },
  });
  const server = await createTestServer({ plugins: [game] });
  const bot = server.addBot('Quarry', { name: 'Robo', brain() {} });
  await server.advance({ seconds: 3 });
  const mg = server.minigame('Quarry');
  return { server, bot, mg, me: mg.getMGPlayer(bot.player) };
}

it('holds an item from the hotbar or from behind it, and loses none', async () => {
  const { bot } = await botInRound();
  bot.player.setSlot(3, 'bow');
  bot.player.setSlot(20, 'apple');
  expect([bot.hold('bow'), bot.player.heldSlot]).toEqual([true, 3]);
  expect([bot.hold('apple'), bot.player.heldItem.type]).toEqual([true, 'minecraft:apple']);
  expect([bot.hold('stick'), bot.player.inventory[20].type]).toEqual([false, 'minecraft:bow']);
});

it('digs for as long as its tool needs, and starts again after a pause', async () => {
  const { server, bot } = await botInRound();
  async function ticksToDig(position) {
    let ticks = 0;
    for (; !bot.dig(position) && ticks < 200; ticks++) await server.advance({ ticks: 1 });
    return ticks;
  }
  expect(await ticksToDig(at(2, 64, 0))).toBe(150);
  bot.player.give('iron_pickaxe');
  bot.dig(at(3, 64, 0));
  await server.advance({ seconds: 2 });
  expect(await ticksToDig(at(3, 64, 0))).toBe(8);
  expect(server.world('world').getBlock(at(3, 64, 0)).state).toBe('minecraft:air');
});

it("finds the nearest of its round's mobs or items by type", async () => {
  const { bot, mg, me } = await botInRound();
  const { spawn, drop } = mg.use(entities);
  const [, near] = [8, 4].map((x) => spawn(me.round, 'villager', at(x, 65, 0), { still: true }));
  const diamond = drop(me.round, at(-6, 65, 0), 'diamond');
  spawn(mg, 'villager', { world: 'world', ...at(1, 65, 0) });
  expect(bot.nearestEntity(me, 'villager')).toBe(near);
  expect(bot.nearestEntity(me, 'diamond')).toBe(diamond);
  expect(bot.nearestEntity(me, 'diamond', { within: 5 })).toBeUndefined();
  expect(() => bot.nearestEntity(me, 'diamond', { within: Infinity })).toThrow('from 0 to 128');
});
