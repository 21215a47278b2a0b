import { definePlugin, InvalidConfigError } from 'arenakit';
import { ownerFilesIn } from 'arenakit/files';
import { pluginFolder } from '@arenakit/files/internal';
import { createTestServer } from 'arenakit/testing';
import { toPlain } from 'arenakit/text';
import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { folderWith } from '@arenakit/test-support/folder';

const SPAWN = { world: 'world', x: 0, y: 65, z: 0 };
const game = definePlugin({
  name: 'Game',
  config: { maxPlayers: 8, signColors: { time: 'gold' } },
  settings: {
    lives: z.int().min(1).default(3).describe('Falls that a player survives.'),
    motto: 'Dig',
    maps: ['one'],
    shop: { open: true, price: 1.5 },
  },
  locales: { en: { hi: 'Hi {{name}}', bye: 'Bye' } },
  setup(mg) {
    mg.defineArena('Pit', SPAWN);
    mg.defineArena('Cave', SPAWN).setConfig({ maxPlayers: 6 });
  },
});

async function open(files = {}, plugin = game) {
  const inside = Object.entries(files).map(([name, text]) => [`plugins/game/${name}`, text]);
  const data = folderWith(Object.fromEntries(inside));
  const server = await createTestServer({ ownerFiles: ownerFilesIn(data), log() {} });
  const path = (name) => join(data, 'plugins/game', name);
  return {
    server,
    mg: await server.engine.registerPlugin(plugin),
    text: () => readFileSync(path('config.yml'), 'utf8'),
    write: (name, text) => writeFileSync(path(name), text),
    logged: () => server.logs.map(({ message }) => message.replace(path('/'), '')),
  };
}

describe("an owner's config.yml", () => {
  it('is written at the first start, with defaults that apply whether commented out or not', async () => {
    const { mg, text, write, logged } = await open();
    expect(text()).toContain('settings:\n  # Falls that a player survives.\n  #lives: 3\n');
    expect(text()).toContain('0 or less: no limit.\n#maxPlayers: 8\n');
    const now = () => [
      mg.settings,
      ...['maxPlayers', 'signId', 'signColors'].map((key) => mg.config.get(key)),
    ];
    const before = now();
    write(
      'config.yml',
      text()
        .replace(/^( *)#(?=\w)/gm, '$1')
        .replace('example', 'pit'),
    );
    expect(await mg.reloadFiles()).toEqual({ ok: true, warnings: [] });
    expect(now()).toEqual(before);
    expect(mg.getArenaConfig('pit').get('maxPlayers')).toBe(4);
    expect(logged()).toEqual([]);
  });

  it('is stronger than the plugin, and in its part for an arena stronger than that arena', async () => {
    const { mg, write } = await open({ 'config.yml': 'maxPlayers: 7\nsignColors:\n  arena: BLUE' });
    const limits = () => ['pit', 'cave'].map((id) => mg.getArenaConfig(id).get('maxPlayers'));
    mg.config.set({ maxPlayers: 9, signColors: { waiting: 'red' } });
    expect(limits()).toEqual([7, 6]);
    expect(mg.config.get('signColors')).toMatchObject({
      arena: 'blue',
      time: 'gold',
      waiting: 'red',
    });

    const round = mg.createRound('cave');
    write('config.yml', 'arenas:\n  CAVE:\n    maxPlayers: 5');
    await mg.reloadFiles();
    expect(limits()).toEqual([9, 5]);
    expect(mg.config.get('signColors').arena).toBe('dark_red');
    round.config.set({ maxPlayers: 2 });
    expect(limits()).toEqual([9, 2]);
  });

  it('gives the settings before setup, each as its own type', async () => {
    let seen;
    const config = 'Settings:\n  LIVES: "5"\n  motto: no\n  maps: [1.10]\n  shop:\n    open: off';
    await open({ 'config.yml': config }, { ...game, setup: (mg) => (seen = mg.settings) });
    expect(seen).toEqual({
      lives: 5,
      motto: 'no',
      maps: ['1.10'],
      shop: { open: false, price: 1.5 },
    });
  });

  it('stops its plugin from loading while it is faulty, or lacks a setting with no default', async () => {
    await expect(open({ 'config.yml': '\nmaxPlayer: 2' })).rejects.toThrow(
      /config\.yml:2: There is no key "maxPlayer"\. Did you mean "maxPlayers"\?/,
    );
    const needy = { name: 'Game', settings: { token: z.string() }, setup() {} };
    await expect(open({}, needy)).rejects.toThrow(/settings\.token: This is missing/);
    expect((await open({ 'config.yml': 'settings: {token: 12}' }, needy)).mg.settings.token).toBe(
      '12',
    );
  });

  it('warns of an arena that does not exist, and of messages that would do nothing', async () => {
    const { logged } = await open({
      'config.yml': 'arenas:\n  pti:\n    pvp: no',
      'config.yaml': '',
      'locales/en.yml': 'by: x\nhi: Hi {{nmae}}',
    });
    expect(logged()).toEqual([
      'config.yaml: This is not read. Name it config.yml.',
      expect.stringMatching(/en\.yml:1: "by" is a stray key.*Did you mean "bye"/),
      expect.stringMatching(/en\.yml:2: "hi" has the placeholder \{\{nmae\}\}/),
      'The config has keys for "pti", which is no arena. Did you mean "pit"?',
    ]);
  });

  it.each([
    ['..', '%2e%2e'],
    ['a/../b', 'a%2f..%2fb'],
    ['CON', '%63on'],
    ['Bed Wars', 'bed wars'],
  ])('of a plugin named %s is in a folder of its own', (name, folder) => {
    expect(basename(pluginFolder('data', name))).toBe(folder);
  });
});

describe('a reload', () => {
  it('changes config, messages and signs together, or else nothing, and says why', async () => {
    const { server, mg, write } = await open({ 'locales/en.yml': 'BYE: Ciao' });
    mg.lobby.addSign(SPAWN, { arena: 'pit' });
    const now = () => [
      mg.settings.lives,
      ...['hi', 'bye'].map((key) => toPlain(mg.locale.format(key, { name: 'A' }))),
      ...server.world('world').getSign(SPAWN).slice(1, 3),
    ];
    expect(now()).toEqual([3, 'Hi A', 'Ciao', '0/8', 'WAITING']);

    write('config.yml', 'maxPlayers: 4\nsettings:\n  lives: 0');
    write('locales/en.yml', 'hi: Yo\n\tarenakit.stage.waiting: Open');
    expect((await mg.reloadFiles()).faults).toEqual([
      expect.stringMatching(/config\.yml:3: settings\.lives: Too small/),
      expect.stringMatching(/en\.yml:2: /),
    ]);
    write('config.yml', 'maxPlayers: 4\nsettings:\n  lives: 1');
    expect((await mg.reloadFiles()).ok).toBe(false);
    await server.advance({ ticks: 1 });
    expect(now()).toEqual([3, 'Hi A', 'Ciao', '0/8', 'WAITING']);

    write('locales/en.yml', 'hi: Yo\narenakit.stage.waiting: Open');
    expect((await mg.reloadFiles()).ok).toBe(true);
    await server.advance({ ticks: 1 });
    expect(now()).toEqual([1, 'Yo', 'Bye', '0/4', 'Open']);
  });

  it('drops what was not saved before it, and keeps what is set during it', async () => {
    const { mg } = await open();
    mg.configFile.set('settings.lives', 9);
    const reloading = mg.reloadFiles();
    mg.configFile.set('settings.motto', 'New');
    await reloading;
    expect(mg.settings).toMatchObject({ lives: 3, motto: 'New' });
  });
});

describe('saving', () => {
  it.each([
    [
      '# Top\nMax-Players:  5  # mine\n\n# End\n',
      'maxPlayers',
      2,
      '# Top\nMax-Players: 2  # mine\n\n# End\n',
    ],
    ['# A\r\npvp: no\r\n', 'hunger', true, '# A\r\npvp: no\r\nhunger: true\r\n'],
    ['# A\n#pvp: true\n# B\n', 'pvp', false, '# A\n#pvp: true\npvp: false\n# B\n'],
    ['pvp: no #why\n', 'pvp', undefined, '#pvp: no #why\n'],
    ['settings:\n    lives: 2', 'settings.motto', 'no', 'settings:\n    motto: "no"\n    lives: 2'],
    [
      'settings: {lives: 2} # c\n',
      'settings.shop.open',
      false,
      'settings: {lives: 2, shop: {open: false}} # c\n',
    ],
    [
      'blockedCommands:\n- a # c\n- b\npvp: on\n',
      'blockedCommands',
      ['z'],
      'blockedCommands: [z]\n# c\npvp: on\n',
    ],
    [
      'arenas:\n  PIT:\n    # c\n    pvp: no\n',
      'arenas.Pit',
      { pvp: true },
      'arenas:\n  PIT:\n    # c\n    pvp: true\n',
    ],
    [
      'arenas:\n  a-1:\n    pvp: no\n',
      'arenas.a1.pvp',
      true,
      'arenas:\n  a1:\n    pvp: true\n  a-1:\n    pvp: no\n',
    ],
    ['', ['arenas', 'v1.2', 'pvp'], true, 'arenas:\n  v1.2:\n    pvp: true\n'],
  ])('changes %j only at %s', async (before, path, value, after) => {
    const { mg, text } = await open({ 'config.yml': before });
    mg.configFile.set(path, value);
    await mg.configFile.save();
    expect(text()).toBe(after);
  });

  it("keeps an owner's edit, and never writes over a faulty one", async () => {
    const { mg, text, write } = await open();
    mg.configFile.set('settings.lives', 2);
    write('config.yml', 'pvp: [');
    await expect(mg.configFile.save()).rejects.toThrow(/config\.yml:1: /);
    expect(text()).toBe('pvp: [');
    write('config.yml', 'pvp: no');
    await mg.configFile.save();
    expect(text()).toBe('pvp: no\nsettings:\n  lives: 2\n');
  });

  it('refuses a change that an anchor would spread', async () => {
    const { mg } = await open({ 'config.yml': 'minPlayers: &n 2\nmaxPlayers: *n' });
    mg.configFile.set('minPlayers', 1);
    await expect(mg.configFile.save()).rejects.toThrow('"minPlayers" cannot be saved');
    expect(() => mg.configFile.set('minPlayers', -1)).toThrow(InvalidConfigError);
  });

  it('gives back any text after a reload, and loses no comment', async () => {
    const { mg, text } = await open();
    const comments = () => text().match(/^ *#.*/gm);
    const before = comments();
    const words = fc.oneof(
      fc.string({ unit: fc.constantFrom(...' \n\t#:&*!"\'\\[]{},-~a1é§😀') }),
      fc.constantFrom('null', 'on', '1e3', '010', '---', '<<'),
    );
    const property = fc.asyncProperty(
      words,
      fc.array(words, { maxLength: 2 }),
      async (motto, maps) => {
        mg.configFile.set('settings.motto', motto);
        mg.configFile.set('settings.maps', maps);
        await mg.configFile.save();
        expect(await mg.reloadFiles()).toEqual({ ok: true, warnings: [] });
        expect(mg.settings).toMatchObject({ motto, maps });
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 30 });
    expect(comments()).toEqual(before);
  });
});
