import { signLines } from '@arenakit/core';
import { definePlugin } from 'arenakit';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { toLegacy } from 'arenakit/text';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const at = (x, y, z) => ({ world: 'world', x, y, z });
const SIGN = at(0, 65, 3);
const BLANK = ['', '', '', ''];

const plugin = (config = {}) =>
  definePlugin({
    name: 'Game',
    config: { minPlayers: 2, maxPlayers: 8, preparationTime: 10, playingTime: 62, ...config },
    setup: (mg) => mg.defineArena('The Pit', at(100, 65, 0), at(90, 60, -10), at(110, 80, 10)),
  });

async function open(config, options) {
  const server = await createTestServer({ plugins: [plugin(config)], ...options });
  const admin = await server.connect('Admin', { permissions: ['game.lobby.*'] });
  const mg = server.minigame('Game');
  const world = server.world('world');
  const click = async (name, profile) => {
    const player = await server.connect(name, profile);
    await player.clickBlock(SIGN);
    return player;
  };
  return { server, admin, mg, world, click };
}

async function withSign(config, options) {
  const opened = await open(config, options);
  await opened.admin.writeSign(SIGN, ['[Game]', 'status', 'the pit']);
  return opened;
}

it('keeps the seat of someone who is away on its signs, and greys their name', async () => {
  const { server, admin, world, click } = await withSign({ rejoinTime: 5 });
  const list = at(1, 65, 3);
  await admin.writeSign(list, ['[Game]', 'players', 'the pit', '1']);
  const shown = () => [world.getSign(SIGN)[1], toLegacy(signLines(world.getBlock(list))[0])];
  await (await click('Ann')).disconnect();
  expect(shown()).toEqual(['1/8', '§7Ann']);
  const ann = await server.connect('Ann');
  expect(shown()).toEqual(['1/8', 'Ann']);
  await ann.disconnect();
  await server.advance({ seconds: 5 });
  expect(shown()).toEqual(['0/8', '']);
});

describe('a status sign', () => {
  it('shows an empty round, joins on a click, and follows the round', async () => {
    const { server, mg, world, click } = await withSign();
    const coloured = () => signLines(world.getBlock(SIGN)).map((line) => toLegacy(line));
    expect([coloured(), mg.rounds]).toEqual([['§4The Pit', '§a0/8', '§8WAITING', ''], []]);
    const clicks = [];
    mg.on('lobby:clicked', ({ player, result }) => clicks.push([player.name, result.ok]));
    await click('Ann');
    await click('Bob');
    expect(coloured()).toEqual(['§4The Pit', '§a2/8', '§cPREPARING', '§c0:10']);
    await server.advance({ seconds: 11 });
    const round = mg.getRound('the pit');
    round.config.set({ maxPlayers: 2 });
    expect((await click('Cy', { locale: 'de' })).messages).toEqual(['Diese Runde läuft bereits.']);
    expect(coloured()).toEqual(['§4The Pit', '§c2/2', '§5PLAYING', '§a1:01']);
    round.config.set({ maxPlayers: 0, playingTime: 0 });
    await server.advance({ ticks: 1 });
    expect(world.getSign(SIGN)).toEqual(['The Pit', '2/∞', 'PLAYING', '0:01']);
    expect(clicks).toEqual([
      ['Ann', true],
      ['Bob', true],
      ['Cy', false],
    ]);
  });

  it("takes the plugin's id, colours and language", async () => {
    const config = { signId: '[Go]', signColors: { arena: 'blue' }, defaultLocale: 'ru' };
    const { admin, world } = await open(config);
    await admin.writeSign(SIGN, [' §c[GO] ', '&aStatus ', 'THE PIT']);
    const [name, , stage] = signLines(world.getBlock(SIGN)).map((line) => toLegacy(line));
    expect([name, stage]).toEqual(['§9The Pit', '§8ОЖИДАНИЕ']);
  });

  it('is redrawn only when its text changes', async () => {
    const { server, admin, mg, click } = await withSign();
    await admin.writeSign(at(1, 65, 3), ['[Game]', 'players', 'the pit', '1']);
    await click('Ann');
    const drawn = [];
    server.host.changes.on('block', (_, { x }) => drawn.push(x));
    await server.advance({ seconds: 5 });
    expect(drawn).toEqual([]);
    mg.getRound('the pit').start();
    await server.advance({ seconds: 3 });
    expect(drawn).toEqual([0, 0, 0, 0]);
  });

  it('is right after every tick, whatever happens, even inside the arena', async () => {
    const acts = {
      join: (mg, player) => mg.join(player, 'the pit'),
      leave: (mg, player) => mg.getMGPlayer(player)?.removeFromRound(),
      spectate: (mg, player) => mg.getMGPlayer(player)?.setSpectating(true),
      end: (mg) => mg.rounds[0]?.end(),
      destroy: (mg) => mg.rounds[0]?.destroy(),
      skip: (mg) => mg.rounds[0]?.addTime(9),
      limit: (mg) => mg.config.set({ maxPlayers: mg.config.get('maxPlayers') + 1 }),
      rename: (mg, player) => mg.getArenaFactory('the pit').setDisplayName(player.name),
      wait: () => {},
    };
    const steps = fc.array(fc.tuple(fc.constantFrom('join', ...Object.keys(acts)), fc.nat(2)), {
      size: 'medium',
    });
    const property = fc.asyncProperty(steps, async (taken) => {
      const { server, mg, world } = await open(
        { spectatorsOnSigns: false },
        { rollbackBudget: 500 },
      );
      const inside = at(91, 61, -9);
      for (const place of [SIGN, inside]) mg.lobby.addSign(place, { arena: 'the pit' });
      const players = await Promise.all(['A', 'B', 'C'].map((name) => server.connect(name)));
      for (const [act, who] of taken) {
        acts[act](mg, players[who]);
        await server.advance({ ticks: 1 });
        const round = mg.rounds[0];
        const left = round?.remainingTime;
        const expected = [
          mg.arenas[0].displayName,
          `${round?.alivePlayers.length ?? 0}/${mg.config.get('maxPlayers')}`,
          (round?.stage ?? 'waiting').toUpperCase(),
          left === undefined ? '' : new Date(left * 1000).toISOString().slice(15, 19),
        ];
        expect([world.getSign(SIGN), world.getSign(inside)]).toEqual([expected, expected]);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('a players sign', () => {
  it('lists four by index, with prefixes, cut to 16 characters and as written', async () => {
    const { mg, world, click } = await withSign();
    for (const index of [1, 2])
      mg.lobby.addSign(at(index, 65, 3), { arena: 'the pit', type: 'players', index });
    for (const name of ['Ann', '<red>{{x}}$t(y)', 'Cy', 'Di', 'Bartholomew_III']) await click(name);
    mg.getMGPlayer('Bartholomew_III').setPrefix('<red>[R] ');
    await Promise.resolve();
    expect(world.getSign(at(1, 65, 3))).toEqual(['Ann', '<red>{{x}}$t(y)', 'Cy', 'Di']);
    expect(world.getSign(at(2, 65, 3))).toEqual(['[R] Bartholomew_', '', '', '']);
  });
});

describe('writing a sign', () => {
  it.each([
    [['[Game]', 'state', 'the pit'], 'Line 2 must be status or players, not "state".'],
    [
      ['[Game]', 'status', '<b>pot'],
      'Line 3 must name an arena, and there is none called "<b>pot".',
    ],
    [
      ['[Game]', 'players', 'the pit', '0'],
      'Line 4 of a players sign must be a number from 1, not "0".',
    ],
    [['[Game]', 'players', 'the pit'], 'Line 4 of a players sign must be a number from 1, not "".'],
  ])('badly says what is wrong: %j', async (lines, message) => {
    const { admin, mg } = await open();
    await admin.writeSign(SIGN, lines);
    expect([admin.messages, mg.lobby.signs]).toEqual([[message], []]);
  });

  it('needs the permission, unless it is an ordinary sign', async () => {
    const { server, mg, world } = await open();
    const ann = await server.connect('Ann');
    await ann.writeSign(SIGN, ['[Game]', 'status', 'the pit']);
    expect(ann.messages).toEqual([
      'You need the permission game.lobby.create to make a lobby sign.',
    ]);
    await ann.writeSign(SIGN, ['[Other]', 'status']);
    expect([world.getSign(SIGN), mg.lobby.signs]).toEqual([['[Other]', 'status', '', ''], []]);
  });

  it.each([
    [{ arena: 'the pot' }, /Did you mean "the pit"/],
    [{ arena: 'the pit', type: 'players', index: 0 }, /index/],
    [{ arena: 'the pit', block: 'stone' }, /"stone" is not a kind of sign/],
  ])('in code refuses %j', async (options, message) => {
    const { mg, world } = await open();
    expect(() => mg.lobby.addSign(SIGN, options)).toThrow(message);
    expect([mg.lobby.signs, world.getBlock(SIGN).state]).toEqual([[], 'minecraft:air']);
  });
});

describe('a lobby sign', () => {
  it.each([
    ['oak_sign', at(0, 64, 3)],
    ['oak_wall_sign[facing=north]', at(0, 65, 4)],
    ['oak_wall_sign[facing=east]', at(-1, 65, 3)],
    ['oak_hanging_sign', at(0, 66, 3)],
  ])('is protected, with what holds it: %s', async (block, support) => {
    const { admin, mg, world } = await open();
    world.fill(at(-1, 64, 2), at(1, 66, 4), 'stone');
    mg.lobby.addSign(SIGN, { arena: 'the pit', block });
    const attempts = [SIGN, support].flatMap((position) => [
      admin.client.breakBlock(position),
      admin.client.writeSign(position, ['defaced']),
      world.change({ cause: 'explosion', position, block: 'air' }),
    ]);
    expect([attempts.includes(true), await admin.breakBlock(at(1, 65, 3))]).toEqual([false, true]);
  });

  it('is removed only by a sneaking left click with the permission', async () => {
    const { server, admin, mg, world } = await withSign();
    const remove = { button: 'left', sneaking: true };
    await (await server.connect('Ann')).clickBlock(SIGN, remove);
    await admin.clickBlock(SIGN, { button: 'left' });
    expect([mg.lobby.signs.length, mg.rounds[0].players.length]).toEqual([1, 2]);
    await admin.clickBlock(SIGN);
    expect(admin.messages.at(-1)).toBe('You are already in a round.');
    mg.getMGPlayer(admin).removeFromRound();
    await admin.clickBlock(SIGN, remove);
    expect(world.getBlock(SIGN).state).toBe('minecraft:air');
    expect((await server.restart()).minigame('Game').lobby.signs).toEqual([]);
  });

  it('works after a crash, and outlasts a start without its plugin', async () => {
    const storage = new MemoryStorage();
    const { server, click } = await withSign({}, { storage });
    await click('Ann');
    await server.advance({ ticks: 1 });
    await (await server.crash()).stop();
    await (await createTestServer({ storage })).stop();
    const next = await open({}, { storage });
    expect(next.world.getSign(SIGN)).toEqual(['The Pit', '0/8', 'WAITING', '']);
    expect(next.mg.getMGPlayer(await next.click('Bob'))).toBeDefined();
  });

  it('is cleared with its arena', async () => {
    const { server, mg, world, click } = await withSign();
    await click('Ann');
    mg.deleteArena('the pit');
    await server.advance({ ticks: 1 });
    expect([world.getSign(SIGN), mg.lobby.signs]).toEqual([BLANK, []]);
    expect((await server.restart()).minigame('Game').lobby.signs).toEqual([]);
  });
});
