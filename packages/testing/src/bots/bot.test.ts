import { definePlugin, Manager, plugins } from 'arenakit';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { createTestServer } from '../server/server.js';

/** After `shut`, the promise `passed` stays pending until `open` is called. */
class ReloadBlocker {
  passed = Promise.resolve();
  open = () => {};

  shut() {
    this.passed = new Promise((resolve) => (this.open = resolve));
  }
}

it.each(['its files take', 'its setup takes', 'its clean-up takes'])(
  'sits out a reload of its game, however long %s, and joins again',
  async (slow) => {
    const blocker = new ReloadBlocker();
    const pass = (step) => (step === slow ? blocker.passed : undefined);
    class Saver extends Manager {
      onDisable = () => pass('its clean-up takes');
    }
    const game = definePlugin({
      name: 'Duel',
      config: { minPlayers: 2 },
      async setup(mg) {
        mg.defineArena('ring', { world: 'world', x: 0.5, y: 65, z: 0.5 });
        mg.world('world').setBlock({ x: 0, y: 64, z: 0 }, 'stone');
        await mg.use(plugins).managers.enable(Saver);
        await pass('its setup takes');
      },
    });
    let reads = 0;
    const ownerFiles = {
      async read() {
        // A reload reads them once beforehand, to find faults while the old version still runs.
        if (++reads === 3) await pass('its files take');
        return { config: {}, locales: {}, faults: [], warnings: [] };
      },
      save: async () => {},
    };
    const server = await createTestServer({ plugins: [game], ownerFiles, log: () => {} });
    const bot = server.addBot('Duel', { name: 'Aspen' });
    await server.advance({ seconds: 2 });

    blocker.shut();
    const reloaded = server.engine.reloadPlugin('Duel');
    // This does not use `advance`, which would wait for the files.
    for (let tick = 0; tick < 60; tick++) await setImmediate(server.host.tick());
    expect(server.logs.filter(({ level }) => level === 'error')).toEqual([]);
    expect(server.engine.minigames).toEqual([]);
    blocker.open();
    const mg = await reloaded;
    await server.advance({ seconds: 2 });
    expect(server.engine.minigames).toEqual([mg]);
    expect(mg.getMGPlayer(bot.player)?.round.id).toBe('ring');
  },
);

it('hits a player only once in 10 ticks', async () => {
  const game = definePlugin({
    name: 'Duel',
    config: { minPlayers: 9 },
    setup(mg) {
      mg.defineArena('ring', { world: 'world', x: 0.5, y: 65, z: 0.5 });
      mg.world('world').setBlock({ x: 0, y: 64, z: 0 }, 'stone');
    },
  });
  const server = await createTestServer({ plugins: [game] });
  const ann = await server.connect('Ann');
  await server.minigame('Duel').join(ann, 'ring');
  const gaps = [];
  let last;
  server.minigame('Duel').on('player:damage', ({ cancel }) => {
    cancel();
    if (last !== undefined) gaps.push(server.host.ticks - last);
    last = server.host.ticks;
  });
  server.addBot('Duel', { name: 'Bot', brain: (bot) => bot.attack(ann) });
  await server.advance({ seconds: 10 });
  expect(new Set(gaps)).toEqual(new Set([10]));
});
