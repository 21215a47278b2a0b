import {
  createEngine,
  lobby,
  PluginExistsError,
  StaleHandleError,
  UnsupportedError,
} from 'arenakit';
import { createHeadlessHost } from 'arenakit/headless';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import { errorsOf, game, open, spot } from '../game.fixture.js';

describe('the engine', () => {
  it('logs a plugin that fails to load, leaves nothing of it, and goes on', async () => {
    const heard = [];
    const setup = (mg) => {
      mg.on('server:connect', () => heard.push('broken'));
      throw new Error('no map');
    };
    const plugins = [game({ name: 'Broken', setup }), { name: 'Odd' }, undefined, game()];
    const server = await createTestServer({ plugins, log: () => {} });
    await server.connect('Ann');
    expect([heard, server.engine.minigames.map(({ name }) => name)]).toEqual([[], ['Game']]);
    expect(errorsOf(server)).toEqual([
      expect.stringMatching(/"Odd" is not valid: setup: expected a function/),
      expect.stringMatching(/undefined is not valid/),
      'Plugin "Broken" failed to load: no map',
    ]);
    expect(() => server.minigame('Gane')).toThrow(
      'Plugin "Gane" is not loaded. Did you mean "Game"?',
    );
  });

  it('rejects a second plugin of one name, and a key that it does not know', async () => {
    const { server } = await open();
    await expect(server.engine.registerPlugin(game({ name: 'GAME' }))).rejects.toThrow(
      PluginExistsError,
    );
    await expect(server.engine.registerPlugin(game({ name: 'B', locale: {} }))).rejects.toThrow(
      /"locale"/,
    );
  });

  it('has the same listeners, timers, arenas and signs after 100 reloads as after one', async () => {
    const heard = [];
    const plugin = game({
      setup(mg) {
        mg.on('server:chat', () => heard.push('chat'));
        mg.repeat(1, () => heard.push('repeat'));
        mg.lobby.addSign(spot(0, 65, 3), { arena: 'pit' });
        mg.createRound('pit').on('round:tick', () => heard.push('tick'));
      },
    });
    const server = await createTestServer({ plugins: [plugin] });
    const ann = await server.connect('Ann');
    const first = server.minigame('Game');
    for (let i = 0; i < 100; i++) {
      expect((await server.minigame('Game').join(ann, 'pit')).ok).toBe(true);
      server.minigame('Game').getRound('pit').start();
      await server.engine.reloadPlugin('Game');
    }
    await ann.chat('hi');
    await server.advance({ seconds: 1 });
    const mg = server.minigame('Game');
    expect([heard, mg.arenas.length, mg.lobby.signs.length]).toEqual([['chat', 'repeat'], 1, 1]);
    expect(() => first.createRound('pit')).toThrow(StaleHandleError);
    expect(() => first.on('round:tick', () => {})).toThrow('Plugin Game has been unloaded.');
  });

  it('lets nobody cancel what an unload causes, even from inside a listener', async () => {
    const { server, mg, round, join } = await open();
    const [ann] = await join('Ann');
    for (const name of ['round:end', 'player:leave']) mg.on(name, ({ cancel }) => cancel());
    mg.on('round:preparing', () => server.engine.unregisterPlugin('Game'));
    round.start();
    await server.advance({ ticks: 1 });
    expect([round.destroyed, round.players, ann.location.x]).toEqual([true, [], 0.5]);
  });

  it('takes its features from a list, or from a plugin that asks', async () => {
    const { server, mg, round, join } = await open({}, { features: [] });
    const [ann] = await join('Ann');
    round.broadcast('a.key');
    expect(ann.messages).toEqual(['a.key']);
    expect(() => mg.lobby).toThrow(UnsupportedError);
    expect(mg.use(lobby)).toBe(mg.lobby);
    mg.lobby.addSign(spot(0, 65, 3), { arena: 'pit' });
    expect(server.world('world').getSign(spot(0, 65, 3))[1]).toBe('1/32');
  });

  it('warns once about a setting that the host cannot honour', async () => {
    const logs = [];
    const host = await createHeadlessHost({ log: ({ message }) => logs.push(message) });
    host.capabilities.delete('chat');
    const plugins = [game({ config: { teamChat: true } })];
    const engine = await createEngine({ host, storage: new MemoryStorage(), plugins });
    engine.minigame('Game').createRound('pit').config.set({ teamChat: true });
    expect(logs).toEqual([
      'The setting teamChat has no effect, because the headless host lacks "chat".',
    ]);
  });

  it('names a wrong option', async () => {
    await expect(createEngine({ host: await createHeadlessHost() })).rejects.toThrow(
      /storage: expected a Storage/,
    );
    await expect(createTestServer({ seed: NaN })).rejects.toThrow(/seed: .*NaN/);
  });

  it("keeps a player's text on one line in the log", async () => {
    const { server, mg } = await open();
    mg.log.info('Ann said \u001b[2J\n[Game] error: forged');
    expect(server.logs.at(-1).message).toBe('Ann said \\u001b[2J\\u000a[Game] error: forged');
  });
});
