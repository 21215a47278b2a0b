import { arg, commands, createEngine } from 'arenakit';
import { createHeadlessHost } from 'arenakit/headless';
import { MemoryStorage } from 'arenakit/storage';
import { moderation } from 'arenakit/ui';
import { describe, expect, it, vi } from 'vitest';
import { answer, defineArenaAt, game, scene } from './scene.fixture.js';

const say = {
  description: 'about',
  args: { text: arg.rest() },
  run: ({ args, reply }) => reply('said', args),
};

describe("a plugin's commands", () => {
  it('are on by default, and go when the plugin does', async () => {
    const host = await createHeadlessHost();
    const plugin = game({ setup: (_, api) => api.addTopLevel('say', say) });
    const engine = await createEngine({ host, storage: new MemoryStorage(), plugins: [plugin] });
    const anyone = { name: 'x', locale: 'en', hasPermission: () => false, sendMessage() {} };
    expect(engine.commands.names(anyone)).toEqual(['game', 'say']);
    await engine.unregisterPlugin('Game');
    expect(engine.commands.names(anyone)).toEqual([]);
    await engine.registerPlugin(plugin);
    expect(engine.commands.names(anyone)).toEqual(['game', 'say']);
  });

  it('may be several words deep, in any case, under the plugin or at the top', async () => {
    const { api, ann } = await scene();
    api.add('echo loud', say);
    const remove = api.addTopLevel('Party say', say);
    expect(await answer(ann, '/GAME  Echo LOUD Hi there')).toEqual(['You said Hi there.']);
    expect(await answer(ann, '/party say hi')).toEqual(['You said hi.']);
    expect(await answer(ann, '/party')).toEqual(['/party say <text...> - Says it back']);
    remove();
    expect(await ann.command('/party say hi')).toBe(false);
  });

  it('ask for a node under the plugin, before they read any argument', async () => {
    const { api, ann, server, complete } = await scene();
    api.addTopLevel('kick', { permission: 'kick', args: { who: arg.player() }, run: vi.fn() });
    expect(await answer(ann, '/kick nobody')).toEqual([
      'You need the permission game.kick for that.',
    ]);
    expect(complete(ann, 'k')).toEqual([]);
    expect(complete(ann, 'kick ')).toEqual([]);
    const mod = await server.connect('Mod', { permissions: ['game.kick'] });
    expect(complete(mod, 'kick M')).toEqual(['Mod']);
  });

  it('name a vanished player only to themselves and to those who may see them', async () => {
    const { server, mg, api, ann, admin, complete, onConsole } = await scene({
      setup: (mg) => defineArenaAt(mg, 'pit', 100),
    });
    const bob = await server.connect('Bob');
    const cy = await server.connect('Cy');
    api.addTopLevel('who', {
      run: ({ online, reply }) =>
        reply('said', {
          text: online()
            .map(({ name }) => name)
            .join(),
        }),
    });
    await mg.join(cy, 'pit', { spectate: true });
    (await server.engine.registerPlugin(game({ name: 'Staff' })))
      .use(moderation)
      .setVanished(bob, true);

    expect(await answer(ann, '/who')).toEqual(['You said Admin,Ann,Cy.']);
    for (const seer of [admin, bob]) {
      expect(await answer(seer, '/who')).toEqual(['You said Admin,Ann,Bob,Cy.']);
    }
    expect(await onConsole('who')).toEqual(['You said Admin,Ann,Bob,Cy.']);
    for (const line of ['game stats B', 'game party invite B', 'game follow B']) {
      expect([complete(ann, line), complete(admin, line)]).toEqual([[], ['Bob']]);
    }
    const whileVanished = await answer(ann, '/game party invite Bob');
    await bob.disconnect();
    expect(whileVanished).toEqual(await answer(ann, '/game party invite Bob'));
  });

  it('keep the console from what needs a player, even if one has its name', async () => {
    const { onConsole } = await scene();
    expect(await onConsole('game join')).toEqual(['Only a player can use that command.']);
  });

  it('log a handler that fails under its plugin, and tell the sender', async () => {
    const { api, ann, server } = await scene();
    api.add('boom', { run: () => Promise.reject(new Error('secret')) });
    expect(await answer(ann, '/game boom')).toEqual([
      expect.stringContaining('That command failed'),
    ]);
    expect(server.logs).toMatchObject([
      { source: 'Game', message: expect.stringContaining('secret') },
    ]);
  });

  it('can replace a built-in one, but not by accident', async () => {
    const { api, ann } = await scene();
    expect(() => api.add('list', say)).toThrow('Game already has the command "/game list"');
    api.remove('list');
    api.add('list', say);
    expect(await answer(ann, '/game list all')).toEqual(['You said all.']);
  });

  it('have one spelling, so that a blocked one stays blocked', async () => {
    const { api, ann, mg } = await scene({
      config: { blockedCommands: ['game echo'] },
      setup: (mg) => defineArenaAt(mg, 'pit', 100),
    });
    const run = vi.fn();
    api.add('echo', { run });
    await mg.join(ann, 'pit');
    for (const line of ['GAME ECHO', 'game \t echo', 'game "echo"', 'game ech', 'game:game echo']) {
      await ann.command(line);
    }
    expect(run).not.toHaveBeenCalled();
  });
});

describe('names', () => {
  it('drop the spaces of a plugin, whose nodes keep them', async () => {
    const { ann } = await scene({ name: 'Sky Wars 2.0' });
    expect(await answer(ann, '/skywars2.0 start')).toEqual([
      'You need the permission sky wars 2.0.round.start for that.',
    ]);
  });

  it('get a number when they are taken, with a warning', async () => {
    const { server, ann } = await scene({
      name: 'SkyWars',
      setup: (_, api) => api.addTopLevel('say', say),
    });
    const second = await server.engine.registerPlugin(
      game({ name: 'Sky Wars', setup: (_, api) => api.addTopLevel('say', say) }),
    );
    expect(second.use(commands).name).toBe('skywars2');
    expect(server.logs.map(({ level, message }) => `${level}: ${message}`)).toEqual([
      "warn: The command /skywars is taken, so this plugin's is /skywars2.",
      "warn: The command /say is taken, so this plugin's is /say2.",
    ]);
    expect(await answer(ann, '/skywars2 leave')).toEqual(['You are not in a round of Sky Wars.']);
  });
});

describe('help', () => {
  it('lists what the sender may use, in their language', async () => {
    const { server, api } = await scene();
    api.add('say', say);
    const jan = await server.connect('Jan', { locale: 'de' });
    const help = await answer(jan, '/game');
    expect(help.map((line) => line.split(' ')[1])).toEqual([
      'help',
      'join',
      'leave',
      'spectate',
      'menu',
      'follow',
      'vote',
      ...Array(6).fill('party'),
      'stats',
      'list',
      'say',
    ]);
    expect(help).toContain('/game leave - Deine Runde oder die Warteschlange verlassen');
    expect(await answer(jan, '/game help')).toEqual(help);
    expect(await answer(jan, '/game help say')).toEqual(['/game say <text...> - Echo']);
    expect(await answer(jan, '/game arena')).toEqual([
      'Du darfst keinen dieser Befehle verwenden.',
    ]);
  });

  it('suggests the nearest subcommand, or else the list', async () => {
    const { ann, admin } = await scene();
    expect(await answer(ann, '/game jion')).toEqual([
      'There is no command "jion".',
      'Did you mean "join"?',
    ]);
    expect(await answer(admin, '/game arena explode')).toEqual([
      'There is no command "explode". Type /game arena for a list.',
    ]);
  });

  it('completes only the subcommands that the sender may use', async () => {
    const { ann, admin, complete } = await scene({ setup: (mg) => defineArenaAt(mg, 'ring', 100) });
    expect(complete(ann, 'game s')).toEqual(['spectate', 'stats']);
    expect(complete(admin, 'game S')).toEqual(['spectate', 'start', 'stats', 'stop']);
    expect(complete(ann, 'game arena delete ')).toEqual([]);
    expect(complete(admin, 'game arena spawn r')).toEqual(['remove', 'ring']);
    expect(complete(admin, 'game arena bounds ring ')).toEqual(['1', '2']);
    expect(complete(admin, 'game join')).toEqual(['join']);
  });
});
