import { definePlugin, defineService, Manager, plugins } from 'arenakit';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { loadedIn, logged, start } from '../scene.fixture.js';

/** A manager whose every hook takes a turn of the event loop, and may fail. */
function manager(history, name, priority, failing) {
  const hook = async (step) => {
    await setImmediate();
    if (step === failing) throw new Error(`no ${step}`);
    history.push(`${step} ${name}`);
  };
  const type = class extends Manager {
    priority = priority;
    listeners = { 'server:connect': () => history.push(`${name} hears`) };
    onEnable = () => hook('enable');
    onReload = () => hook('reload');
    onDisable = () => hook('disable');
  };
  return Object.defineProperty(type, 'name', { value: name });
}

const managed = (...types) =>
  definePlugin({
    name: 'Game',
    async setup(mg) {
      mg.defineArena('pit', { world: 'world', x: 0, y: 65, z: 0 });
      await mg.use(plugins).managers.enable(...types);
    },
  });

describe('managers', () => {
  it.each(['unload', 'shutdown'])('go by priority, and in reverse at the %s', async (end) => {
    const history = [];
    const server = await start(
      managed(manager(history, 'C', 10), manager(history, 'A', 0), manager(history, 'B', 0)),
    );
    await server.minigame('Game').reloadFiles();
    await (end === 'unload' ? server.engine.unregisterPlugin('Game') : server.stop());
    expect(history.join(', ')).toBe(
      'enable A, enable B, enable C, reload A, reload B, reload C, disable C, disable B, disable A',
    );
  });

  it('hear events only while they are enabled', async () => {
    const history = [];
    const server = await start(managed(manager(history, 'A', 5)));
    await server.connect('Ann');
    await server.engine.unregisterPlugin('Game');
    await server.connect('Bob');
    expect(history).toEqual(['enable A', 'A hears', 'disable A']);
  });

  it('hear their rounds end, and can still use the plugin while they are disabled', async () => {
    const history = [];
    class Scores extends Manager {
      listeners = { 'round:ended': ({ reason }) => history.push(reason) };
      async onDisable() {
        await setImmediate();
        history.push(this.mg.arenas.length, this.scope.open);
        this.mg.use(plugins);
        this.mg.createRound('pit');
      }
    }
    const server = await start(managed(Scores));
    server.minigame('Game').createRound('pit').start();
    await server.engine.unregisterPlugin('Game');
    expect(history).toEqual(['unload', 1, true]);
    expect(logged(server)).toEqual([expect.stringMatching(/^Scores.onDisable failed: .*unloaded/)]);
  });

  it('are fetched by their class, once they are enabled', async () => {
    class Scores extends Manager {
      priority = 1;
      total = 7;
    }
    class Signs extends Manager {
      onEnable() {
        this.shown = this.manager(Scores).total;
      }
    }
    const { managers } = (await start(managed(Signs, Scores))).minigame('Game').use(plugins);
    expect(managers.get(Signs).shown).toBe(7);
    expect(() => managers.get(class Other extends Manager {})).toThrow(
      'The manager Other of Game is not enabled. Pass it to managers.enable.',
    );

    class Hasty extends Signs {
      priority = 0;
    }
    expect(logged(await start(managed(Hasty, Scores)))[0]).toContain('Give it a lower priority');
  });

  it('are disabled again if one fails to enable, which fails the plugin', async () => {
    const history = [];
    const server = await start(
      managed(
        ...['A', 'B', 'C', 'D'].map((name, i) => manager(history, name, i, i === 2 && 'enable')),
      ),
    );
    expect(history).toEqual(['enable A', 'enable B', 'disable B', 'disable A']);
    expect(loadedIn(server)).toEqual([]);
    expect(logged(server)[0]).toContain('The manager C of Game failed to enable: no enable.');
  });

  it('leave no timer or service when they fail, in a plugin that goes on', async () => {
    const token = defineService('half');
    let runs = 0;
    class Half extends Manager {
      onEnable() {
        this.scope.repeat(1, () => runs++);
        this.services.provide(token, {});
        throw new Error('half way');
      }
    }
    const server = await start(managed());
    const { managers, services } = server.minigame('Game').use(plugins);
    await expect(managers.enable(Half)).rejects.toMatchObject({ cause: { message: 'half way' } });
    await server.advance({ seconds: 2 });
    expect([runs, services.has(token)]).toEqual([0, false]);
  });

  it.each(['reload', 'disable'])('all get their turn although one fails to %s', async (step) => {
    const history = [];
    const types = [
      manager(history, 'A', 1),
      manager(history, 'B', 2, step),
      manager(history, 'C', 3),
    ];
    const server = await start(managed(...types));
    await server.minigame('Game').reloadFiles();
    await server.stop();
    expect(history.filter((entry) => entry.startsWith(step)).sort()).toEqual([
      `${step} A`,
      `${step} C`,
    ]);
    expect(logged(server)).toEqual([expect.stringContaining(`no ${step}`)]);
  });

  it('are disabled if the plugin was unloaded while they were being enabled', async () => {
    const history = [];
    const server = await start(managed());
    const enabling = server
      .minigame('Game')
      .use(plugins)
      .managers.enable(manager(history, 'A', 5));
    const failure = expect(enabling).rejects.toThrow('has been unloaded');
    await server.engine.unregisterPlugin('Game');
    await failure;
    expect(history).toEqual(['enable A', 'disable A']);
  });

  const twice = manager([], 'Twice', 5);
  it.each([
    ['has the priority 11, not a whole number from 0 to 10', [manager([], 'A', 11)]],
    ['Twice of Game is there already', [twice, twice]],
    ['Expected a class that extends Manager', [Map]],
  ])('are refused: %s', async (fault, types) => {
    expect(logged(await start(managed(...types)))).toEqual([expect.stringContaining(fault)]);
  });
});
