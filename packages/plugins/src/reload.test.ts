import { commands, defineEvent, definePlugin, defineService, Manager, plugins } from 'arenakit';
import { data } from 'arenakit/data';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { loadedIn, logged, loggingPlugin, start } from './scene.fixture.js';

const SPAWN = { world: 'world', x: 50, y: 65, z: 0 };
const pinged = defineEvent('pinged');

describe('a reload', () => {
  it('leaves, after 100, the listeners, timers, commands, services and arenas of one', async () => {
    let heard = [];
    class Busy extends Manager {
      listeners = { 'server:chat': () => heard.push('manager') };
      onEnable() {
        this.scope.repeat(1, () => heard.push('timer'));
        this.services.provide(defineService('busy'), {});
        this.services.subscribe(pinged, () => heard.push('subscriber'));
      }
    }
    const game = definePlugin({
      name: 'Game',
      async setup(mg) {
        mg.defineArena('pit', SPAWN);
        mg.on('server:chat', () => heard.push('listener'));
        mg.use(commands).addTopLevel('ping', {
          run: () => mg.use(plugins).services.publish(pinged, undefined),
        });
        await mg.use(plugins).managers.enable(Busy);
      },
    });
    const server = await start(game);
    const ann = await server.connect('Ann', { permissions: ['game.reload'] });
    ann.give('diamond');
    async function reloadAndCount() {
      await server.minigame('Game').join(ann, 'pit');
      await ann.command('game reload');
      heard = [];
      await ann.chat('hi');
      await ann.command('ping');
      await server.advance({ seconds: 1 });
      const { arenas, rounds } = server.minigame('Game');
      const names = server.engine.commands.names(ann).sort();
      return { heard, names, arenas: arenas.length, rounds, item: ann.inventory[0].type };
    }
    const first = await reloadAndCount();
    expect(first).toMatchObject({
      heard: ['listener', 'manager', 'subscriber', 'timer'],
      arenas: 1,
      rounds: [],
      item: 'minecraft:diamond',
    });
    for (let i = 0; i < 98; i++) await reloadAndCount();
    expect(await reloadAndCount()).toEqual(first);
    expect(ann.messages.filter((line) => line === 'Game has been reloaded.')).toHaveLength(100);
    expect(logged(server)).toEqual([]);
  });

  it('goes back to the old version if the new one fails', async () => {
    const history = [];
    const server = await start(
      loggingPlugin(history, 'Game'),
      loggingPlugin(history, 'Fan', { depend: ['Game'] }),
    );
    const broken = definePlugin({ name: 'Game', setup: () => Promise.reject(new Error('typo')) });
    await expect(server.engine.reloadPlugin('Game', broken)).rejects.toThrow('typo');
    expect(history).toEqual(['+Game', '+Fan', '-Fan', '-Game', '+Game', '+Fan']);
    await expect(
      server.engine.reloadPlugin('Game', loggingPlugin(history, 'Other')),
    ).rejects.toThrow('Plugin "Other" cannot replace "Game".');
  });

  it('waits for the one before it', async () => {
    const history = [];
    const { engine } = await start(loggingPlugin(history, 'Game'));
    await Promise.all([engine.reloadPlugin('Game'), engine.reloadPlugin('game')]);
    expect(history).toEqual(['+Game', '-Game', '+Game', '-Game', '+Game']);
  });

  describe("with the owner's files", () => {
    async function scene() {
      const file = { config: {}, locales: {}, faults: [], warnings: [] };
      const ownerFiles = { read: async () => file, save: async () => {} };
      const plugin = definePlugin({ name: 'Game', setup: (mg) => mg.defineArena('pit', SPAWN) });
      const server = await createTestServer({ plugins: [plugin], ownerFiles, log: () => {} });
      const ann = await server.connect('Ann', { permissions: ['game.reload'] });
      const { player } = await server.minigame('Game').join(ann, 'pit');
      file.config = { maxPlayers: 3 };
      const limit = () => server.minigame('Game').config.get('maxPlayers');
      return { server, file, ann, player, limit };
    }

    it.each([
      ['reload', false],
      ['reload files', true],
    ])('by "%s" takes their values', async (line, playsOn) => {
      const { ann, player, limit } = await scene();
      await ann.command(`game ${line}`);
      expect([limit(), player.inRound]).toEqual([3, playsOn]);
    });

    it.each(['reload', 'reload files'])(
      'by "%s" changes nothing if they are faulty',
      async (line) => {
        const { file, ann, player, limit } = await scene();
        file.faults = ['config.yml:3: <red>no such key.'];
        await ann.command(`game ${line}`);
        expect([limit(), player.inRound]).toEqual([32, true]);
        expect(ann.messages.at(-1)).toBe('The reload failed: config.yml:3: <red>no such key.');
      },
    );

    it('needs a permission', async () => {
      const { server, limit } = await scene();
      const bob = await server.connect('Bob');
      await bob.command('game reload');
      expect([limit(), bob.messages.at(-1)]).toEqual([32, expect.stringContaining('game.reload')]);
    });
  });
});

describe('a manager that is being disabled', () => {
  const managed = (type) =>
    definePlugin({
      name: 'Game',
      async setup(mg) {
        mg.defineArena('pit', SPAWN);
        await mg.use(plugins).managers.enable(type);
      },
    });

  it('can still save at a shutdown', async () => {
    class Stops extends Manager {
      counts = this.mg
        .use(data)
        .collection('counts', { schema: z.int().default(0), writeEvery: 60 });
      onDisable = () => this.counts.update('stops', (count) => count + 1);
    }
    const server = await (await (await start(managed(Stops))).restart()).restart();
    expect(server.minigame('Game').use(plugins).managers.get(Stops).counts.get('stops')).toBe(2);
  });

  it('holds up no player if it never finishes, and its plugin for 30 seconds', async () => {
    class Stuck extends Manager {
      onDisable = () => new Promise(() => {});
    }
    const server = await start(managed(Stuck));
    const ann = await server.connect('Ann');
    const { player } = await server.minigame('Game').join(ann, 'pit');
    const unloading = server.engine.unregisterPlugin('Game');
    await server.advance({ seconds: 29 });
    expect([player.inRound, server.minigame('Game').name]).toEqual([false, 'Game']);
    await server.advance({ seconds: 2 });
    await unloading;
    expect(() => server.minigame('Game')).toThrow('is not loaded');
    expect([loadedIn(server), logged(server)]).toEqual([
      [],
      [expect.stringContaining('30 seconds')],
    ]);
  });
});
