import { commands, defaultFeatures, lobby, StaleHandleError } from 'arenakit';
import { createCommands } from 'arenakit/commands';
import { teams } from 'arenakit/match';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { at, errorsOf, game, WatchedStorage } from '../game.fixture.js';

const start = (options = {}) => createTestServer({ log: () => {}, ...options });
const using = (name, ...features) => ({ name, setup: (mg) => features.forEach((f) => mg.use(f)) });
const returning = (name, api, more = {}) => ({ name, install: () => () => api, ...more });

/** A feature that notes when it is installed and removed. */
function counting(more = {}) {
  const life = [];
  const install = (engine) => {
    life.push('installed');
    engine.onClose(() => life.push('removed'));
    return () => life;
  };
  return { life, feature: { name: 'counting', install, ...more } };
}

describe('features with one name', () => {
  it('are separate in two plugins', async () => {
    const first = returning('shop', 'first');
    const second = returning('shop', 'second');
    const server = await start({ plugins: [using('A', first), using('B', second)] });
    expect(server.minigame('A').use(first)).toBe('first');
    expect(server.minigame('B').use(second)).toBe('second');
  });

  it('are one feature within a plugin', async () => {
    const server = await start({ plugins: [using('A', returning('shop', 'first'))] });
    expect(server.minigame('A').use(returning('shop', 'second'))).toBe('first');
  });

  it.each([teams, lobby, commands])("do not replace the SDK's $name", async (sdk) => {
    const own = returning(sdk.name, 'own');
    const server = await start({ plugins: [using('A', own, sdk), using('B', sdk)] });
    expect(server.minigame('A').use(own)).toBe('own');
    for (const name of ['A', 'B']) expect(server.minigame(name).use(sdk)).toBeTypeOf('object');
    expect(server.minigame('A').lobby.signs).toEqual([]);
  });

  it("are the engine's, if the engine was given one", async () => {
    const others = defaultFeatures.filter((feature) => feature !== commands);
    const custom = createCommands();
    const features = [...others, custom, returning('teams', 'replaced'), returning('shop', 'set')];
    const mg = (await start({ features, plugins: [using('A')] })).minigame('A');
    expect(mg.use(commands)).toBe(mg.use(custom));
    expect(mg.use(teams)).toBe('replaced');
    expect(mg.use(returning('shop', 'default'))).toBe('set');
  });
});

describe("a plugin's own feature", () => {
  it('is installed once, and removed with the last plugin that uses it', async () => {
    const { life, feature } = counting();
    const { engine } = await start({ plugins: [using('A', feature), using('B', feature)] });
    await engine.unregisterPlugin('A');
    expect(life).toEqual(['installed']);
    await engine.unregisterPlugin('B');
    expect(life).toEqual(['installed', 'removed']);
  });

  it('stays until the engine stops if it is shared', async () => {
    const { life, feature } = counting({ shared: true });
    const server = await start({ plugins: [using('A', feature)] });
    await server.engine.reloadPlugin('A');
    expect(life).toEqual(['installed']);
    await server.stop();
    expect(life).toEqual(['installed', 'removed']);
  });

  it('runs its new code after a reload', async () => {
    const { engine } = await start({ plugins: [using('A', returning('shop', 'old'))] });
    const next = returning('shop', 'new');
    const mg = await engine.reloadPlugin('A', using('A', next));
    expect(mg.use(next)).toBe('new');
  });

  it('takes everything that it registered with it', async () => {
    const calls = [];
    const install = (engine) => {
      const { interceptors, blockGuards, restoreListeners, commands } = engine.extensions;
      engine.everyGame.on('round:created', () => calls.push('event'));
      engine.everyGame.on('server:connect', ({ player }) => {
        engine.onDisconnect(player, () => calls.push('clean-up'));
      });
      interceptors.register({ mayChat: () => false });
      blockGuards.register(() => true);
      restoreListeners.register(() => calls.push('restored'));
      const run = () => calls.push('command');
      commands.register({ name: 'own', log: engine.log, isVisibleTo: () => true, run });
      return () => undefined;
    };
    const server = await start({ plugins: [game(), using('A', { name: 'own', install })] });
    const ann = await server.connect('Ann');
    const block = at(1, 64, 1);
    server.world('world').setBlock(block, 'stone');
    async function tryEverything() {
      const round = server.minigame('Game').createRound('pit');
      round.start();
      round.destroy();
      await server.advance({ seconds: 1 });
      await ann.chat('hello');
      await ann.command('own');
      const broken = await ann.breakBlock(block);
      return { broken, heard: ann.messages.includes('<Ann> hello'), calls: calls.splice(0) };
    }

    const refused = { broken: false, heard: false, calls: ['event', 'restored', 'command'] };
    expect(await tryEverything()).toEqual(refused);
    await server.engine.unregisterPlugin('A');
    expect(calls.splice(0)).toEqual(['clean-up']);
    expect(await tryEverything()).toEqual({ broken: true, heard: true, calls: [] });
    await ann.disconnect();
    expect(calls).toEqual([]);
  });

  it.each(['install', 'setup'])('is removed if its plugin fails in %s', async (step) => {
    const fail = (now) => {
      if (now === step) throw new Error('oops');
    };
    const install = (engine) => {
      engine.extensions.interceptors.register({ mayChat: () => false });
      fail('install');
      return () => undefined;
    };
    const setup = (mg) => fail(mg.use({ name: 'own', install }) ?? 'setup');
    const server = await start({ plugins: [{ name: 'A', setup }] });
    const ann = await server.connect('Ann');
    await ann.chat('hello');
    expect(errorsOf(server)).toEqual(['Plugin "A" failed to load: oops']);
    expect(ann.messages).toEqual(['<Ann> hello']);
  });
});

describe("a feature's collection", () => {
  const keeping = (collection) => ({
    name: 'notes',
    install(engine) {
      const notes = engine.collection({ collection, schema: z.string() });
      return () => notes;
    },
  });

  it('keeps its documents through a reload, even those that were not written yet', async () => {
    const storage = new WatchedStorage();
    const notes = keeping('notes');
    const server = await start({ storage, plugins: [using('A', notes)] });
    const old = server.minigame('A').use(notes);
    storage.failing = (collection) => collection === 'notes';
    old.set('first', 'hello');
    await server.engine.unregisterPlugin('A');
    await expect(server.engine.registerPlugin(using('A', notes))).rejects.toThrow('ENOSPC');

    storage.failing = () => false;
    const mg = await server.engine.registerPlugin(using('A', notes));
    expect([...mg.use(notes).documents]).toEqual([['first', 'hello']]);
    expect(() => old.set('late', 'lost')).toThrow(StaleHandleError);
  });

  it('can be read in setup once it has loaded, after a reload and after a restart', async () => {
    const notes = keeping('notes');
    async function setup(mg) {
      const collection = mg.use(notes);
      await collection.loaded;
      collection.set('loads', `${collection.documents.get('loads') ?? ''}x`);
    }
    const server = await start({ plugins: [{ name: 'A', setup }] });
    await server.engine.reloadPlugin('A');
    const next = await server.restart();
    expect(next.minigame('A').use(notes).documents.get('loads')).toBe('xxx');
  });

  it('serves several copies of a shared feature, also when one plugin is reloaded', async () => {
    const copy = () => ({ ...keeping('notes'), shared: true });
    const server = await start({ plugins: [using('A', copy()), using('B', copy())] });
    server.minigame('B').use(copy()).set('first', 'hello');
    const mg = await server.engine.reloadPlugin('A', using('A', copy()));
    expect(mg.use(copy()).documents.get('first')).toBe('hello');
  });

  it.each([false, true])('stores what onClose writes at a stop (shared: %s)', async (shared) => {
    const storage = new WatchedStorage();
    const feature = {
      name: 'notes',
      shared,
      install(engine) {
        const notes = engine.collection({ collection: 'notes', schema: z.string() });
        engine.onClose(() => notes.set('last', 'goodbye'));
        return () => notes;
      },
    };
    const server = await start({ storage, plugins: [using('A', feature)] });
    await server.engine.stop();
    expect(await storage.read('notes', 'last')).toEqual({ version: 1, data: 'goodbye' });
  });

  it.each([false, true])('is free again after a failed install (shared: %s)', async (shared) => {
    const broken = {
      name: 'notes',
      shared,
      install(engine) {
        keeping('notes').install(engine);
        throw new Error('Not ready.');
      },
    };
    const server = await start();
    await expect(server.engine.registerPlugin(using('A', broken))).rejects.toThrow('Not ready.');

    const repaired = { ...keeping('notes'), shared };
    const mg = await server.engine.registerPlugin(using('A', repaired));
    expect(mg.use(repaired).documents.size).toBe(0);
  });

  it.each([
    ['belongings', 'is used by another feature or by the engine'],
    ['signs', 'is used by another feature or by the engine'],
    ['host-journal', 'cannot be the name of a collection'],
    ['shared/game/stats', 'cannot be the name of a collection'],
  ])('cannot be called %s', async (name, reason) => {
    const { engine } = await start();
    await expect(engine.registerPlugin(using('A', keeping(name)))).rejects.toThrow(reason);
  });
});

it('marks every feature that the SDK exports as shared', async () => {
  const published = ['actions', 'commands', 'core', 'data', 'i18n', 'lobby', 'match', 'network'];
  const found = [];
  for (const name of [
    ...published,
    'entities',
    'plugins',
    'schedule',
    'skills',
    'spectator',
    'ui',
  ]) {
    const exported = Object.values(
      await import(`${import.meta.dirname}/../../../${name}/src/index.ts`),
    );
    found.push(...exported.filter((value) => typeof value?.install === 'function'));
  }
  expect(found.length).toBeGreaterThan(25);
  expect(found.filter(({ shared }) => !shared)).toEqual([]);
});
