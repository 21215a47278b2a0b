import { InvalidConfigError } from 'arenakit';
import { describe, expect, it } from 'vitest';
import * as z from 'zod/mini';
import { open } from '../game.fixture.js';

const settings = {
  lives: z._default(z.int().check(z.gte(1)), 3),
  shop: { open: true, items: [{ id: 'axe', price: 2 }, { id: 'hat' }] },
  maps: [],
};

describe("a plugin's settings", () => {
  it('are its defaults, frozen, on a server without files', async () => {
    const { mg } = await open({ settings });
    expect(mg.settings).toEqual({ ...settings, lives: 3 });
    expect(Object.isFrozen(mg.settings.shop.items[0])).toBe(true);
    expect(await mg.reloadFiles()).toEqual({ ok: true, warnings: [] });
  });

  it('may be one schema', async () => {
    const { mg } = await open({ settings: z.object({ lives: settings.lives }) });
    expect(mg.settings).toEqual({ lives: 3 });
  });

  it('are read by path, beside the config, with a fallback', async () => {
    const { configFile } = (await open({ settings })).mg;
    const paths = [
      'settings.shop.items.0.price',
      'minPlayers',
      'arenas.pit.maxPlayers',
      'toString',
      'settings.constructor',
    ];
    expect(paths.map((path) => configFile.get(path, -1))).toEqual([2, 99, -1, -1, -1]);
    expect(() => configFile.get('settings.shop.open', 1)).toThrow('is true, unlike its fallback 1');
    expect(() => configFile.get('settings..open')).toThrow('is not a path');
  });

  it('are set by path, which is heard, and warns once if it cannot be saved', async () => {
    const { server, mg, round } = await open({ settings });
    const heard = [];
    mg.on('config:updated', () => heard.push(mg.settings.lives));
    for (const lives of [5, undefined]) {
      mg.configFile.set('settings.lives', lives);
      await mg.configFile.save();
    }
    mg.configFile.set('arenas.PIT.pvp', false);
    expect([heard, round.config.get('pvp')]).toEqual([[5, 3, 3], false]);
    expect(server.logs.map(({ message }) => message)).toEqual([
      expect.stringContaining('no config files'),
    ]);
  });

  it.each([
    ['settings.lives', 0, /lives: Too small/],
    ['settings.live', 2, /did you mean "lives"/],
    ['settings.shop.open', 'no', /expected boolean/],
    ['settings.shop.items', [{ price: 1 }], /items\.0\.id/],
    ['settings.maps', [1], /expected string/],
    ['maxPlayer', 2, /Did you mean "maxPlayers"/],
    ['arenas.pit.signId', 'x', /whole plugin/],
    ['__proto__.pvp', false, /"__proto__" is not a config key/],
  ])('refuse %s = %j, and stay as they were', async (path, value, message) => {
    const { mg } = await open({ settings });
    const before = mg.settings;
    expect(() => mg.configFile.set(path, value)).toThrow(message);
    expect(mg.settings).toBe(before);
  });

  it('stop the plugin from loading if one has no value', async () => {
    const { engine } = (await open()).server;
    const register = (declared) =>
      engine.registerPlugin({ name: 'B', settings: declared, setup() {} });
    await expect(register({ token: z.string() })).rejects.toThrow(InvalidConfigError);
    await expect(register({ when: new Date(0) })).rejects.toThrow('settings.when is a Date');
  });
});
