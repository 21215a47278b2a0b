import {
  definePlugin,
  plugins as pluginsFeature,
  UnknownDependencyError,
  UnsupportedError,
} from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadedIn, logged, loggingPlugin, start } from '../scene.fixture.js';
import { SDK_VERSION } from './requirements.js';

const plugin = (name, rest) => loggingPlugin([], name, rest);

describe('the load order', () => {
  it('puts what is depended on first, and otherwise stays as given', async () => {
    const server = await start(
      plugin('Shop', { depend: ['economy'], softDepend: ['Parties', 'Absent'] }),
      plugin('Spleef'),
      plugin('Parties'),
      plugin('Economy'),
    );
    expect(loadedIn(server)).toEqual(['Economy', 'Parties', 'Shop', 'Spleef']);
    expect(server.logs.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  it('loads, of any plugins, exactly those whose needs can be met, each after them', async () => {
    const names = ['A', 'B', 'C', 'D', 'E'];
    const some = fc.subarray([...names, 'Absent'], { maxLength: 2 });
    const dependencies = fc.tuple(
      ...names.map(() => fc.record({ depend: some, softDepend: some })),
    );
    const property = fc.asyncProperty(dependencies, async (all) => {
      const plugins = names.map((name, i) => plugin(name, all[i]));
      // The other default features play no part, and would be set up anew for every run.
      const features = [pluginsFeature];
      const loaded = loadedIn(await createTestServer({ plugins, features, log: () => {} }));
      const possible = new Set();
      for (const { name, depend } of names.flatMap(() => plugins)) {
        if (depend.every((other) => possible.has(other))) possible.add(name);
      }
      expect(new Set(loaded)).toEqual(possible);
      for (const { name, depend } of plugins.filter(({ name }) => possible.has(name))) {
        for (const other of depend)
          expect(loaded.indexOf(other)).toBeLessThan(loaded.indexOf(name));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('a missing dependency', () => {
  it('disables the plugin and those that need it, and the rest start', async () => {
    const server = await start(
      plugin('Stall', { depend: ['Shop'] }),
      plugin('Economy'),
      plugin('Shop', { depend: ['Econmy'] }),
      plugin('Spleef', { softDepend: ['Shop'] }),
    );
    expect(loadedIn(server)).toEqual(['Economy', 'Spleef']);
    const faults = server.logs.flatMap(({ error }) => error ?? []);
    expect(faults).toEqual([
      expect.any(UnknownDependencyError),
      expect.any(UnknownDependencyError),
    ]);
    expect(faults[0].message).toContain('Plugin "Shop" needs "Econmy", which is not loaded.');
    expect(faults[1].message).toContain('Plugin "Stall" needs "Shop", which is not loaded.');
  });

  it('makes registerPlugin reject, with the nearest name', async () => {
    const { engine } = await start(plugin('Economy'));
    await expect(
      engine.registerPlugin(plugin('Shop', { depend: ['Econmy'] })),
    ).rejects.toMatchObject({
      code: 'UNKNOWN_DEPENDENCY',
      message: expect.stringContaining('Did you mean "Economy"?'),
    });
  });

  it('includes one whose setup failed', async () => {
    const broken = plugin('Economy', { setup: () => Promise.reject(new Error('no bank')) });
    const server = await start(plugin('Shop', { depend: ['Economy'] }), broken);
    expect(loadedIn(server)).toEqual([]);
    expect(logged(server)).toEqual([
      expect.stringContaining('no bank'),
      expect.stringContaining('needs "Economy"'),
    ]);
  });

  it('includes one that is still in its setup', async () => {
    const { engine } = await start();
    let finish;
    const gate = new Promise((resolve) => (finish = resolve));
    const loading = engine.registerPlugin(plugin('Economy', { setup: () => gate }));
    const shop = engine.registerPlugin(plugin('Shop', { depend: ['Economy'] }));
    await expect(shop).rejects.toThrow(UnknownDependencyError);
    finish();
    await loading;
  });
});

describe('a cycle', () => {
  it('is reported with its path for each plugin in it', async () => {
    const server = await start(
      plugin('A', { depend: ['B'] }),
      plugin('B', { depend: ['C'] }),
      plugin('C', { depend: ['A'] }),
      plugin('Self', { depend: ['Self'] }),
      plugin('D'),
    );
    expect(loadedIn(server)).toEqual(['D']);
    expect(logged(server).map((message) => /itself: (.*)\./.exec(message)[1])).toEqual([
      'C → A → B → C',
      'B → C → A → B',
      'A → B → C → A',
      'Self → Self',
    ]);
  });

  it('that is partly soft gets a warning, and the hard part decides', async () => {
    const server = await start(plugin('A', { softDepend: ['B'] }), plugin('B', { depend: ['A'] }));
    expect(loadedIn(server)).toEqual(['A', 'B']);
    expect(logged(server, 'warn')).toEqual([expect.stringContaining('A → B → A')]);
  });
});

describe('versions', () => {
  const economy = plugin('Economy', { version: '1.4.0' });

  it.each([{ depend: ['Economy@^1.2'] }, { depend: ['Economy@>=1 <2'] }, { sdk: '>=0.1' }])(
    'admit %j',
    async (requirement) => {
      expect(loadedIn(await start(economy, plugin('Shop', requirement)))).toEqual([
        'Economy',
        'Shop',
      ]);
    },
  );

  it.each([
    [
      { depend: ['Economy@^2'] },
      'needs "Economy" ^2, but the one that is loaded has version 1.4.0',
    ],
    [{ depend: ['Bare@*'] }, 'has no version'],
    [{ sdk: '^99' }, `needs arenakit ^99, but this is ${SDK_VERSION}`],
    [{ version: 'one' }, 'its version "one" is not like "1.2.0"'],
    [{ depend: ['Economy@newest'] }, '"newest" is not a range'],
    [{ depend: 'Economy' }, 'depend'],
  ])('refuse %j', async (requirement, fault) => {
    const server = await start(economy, plugin('Bare'), plugin('Shop', requirement));
    expect(loadedIn(server)).toEqual(['Economy', 'Bare']);
    expect(logged(server)).toEqual([expect.stringContaining(fault)]);
  });

  it('only warn for a soft dependency', async () => {
    const server = await start(economy, plugin('Shop', { softDepend: ['Economy@^2'] }));
    expect(loadedIn(server)).toEqual(['Economy', 'Shop']);
    expect(logged(server, 'warn')).toEqual([expect.stringContaining('has version 1.4.0')]);
  });

  it("include the SDK's own, as the package states it", () => {
    const manifest = new URL('../../../../package.json', import.meta.url);
    expect(SDK_VERSION).toBe(JSON.parse(readFileSync(manifest, 'utf8')).version);
  });
});

describe('those that need a plugin', () => {
  async function startWithDependents() {
    const history = [];
    const server = await start(
      loggingPlugin(history, 'Economy', { version: '1.0.0' }),
      loggingPlugin(history, 'Shop', { depend: ['Economy@^1'] }),
      loggingPlugin(history, 'Spleef', { softDepend: ['Economy'] }),
      loggingPlugin(history, 'Stall', { depend: ['Shop'] }),
    );
    history.length = 0;
    return { history, server };
  }

  it('are unloaded before it', async () => {
    const { history, server } = await startWithDependents();
    await server.engine.unregisterPlugin('Economy');
    expect(history).toEqual(['-Stall', '-Shop', '-Economy']);
  });

  it('are reloaded around it', async () => {
    const { history, server } = await startWithDependents();
    await server.engine.reloadPlugin('Economy');
    expect(history).toEqual(['-Stall', '-Shop', '-Economy', '+Economy', '+Shop', '+Stall']);
  });

  it('keep it from being replaced by a version that they cannot use', async () => {
    const { history, server } = await startWithDependents();
    const next = loggingPlugin(history, 'Economy', { version: '2.0.0' });
    await expect(server.engine.reloadPlugin('Economy', next)).rejects.toThrow('needs "Economy" ^1');
    expect(history).toEqual([]);
  });

  it('stop before it at a shutdown', async () => {
    const { history, server } = await startWithDependents();
    await server.stop();
    expect(history).toEqual(['-Stall', '-Spleef', '-Shop', '-Economy']);
  });
});

it('refuses a dependency that nothing would look after', async () => {
  const { engine } = await createTestServer({ features: [] });
  const shop = definePlugin({ name: 'Shop', softDepend: ['Economy'], setup() {} });
  await expect(engine.registerPlugin(shop)).rejects.toThrow(UnsupportedError);
});
