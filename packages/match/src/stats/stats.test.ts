import type { Minigame } from 'arenakit';
import { rewards, stats } from 'arenakit/match';
import { MemoryStorage } from 'arenakit/storage';
import { toPlain } from 'arenakit/text';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { answer, scene } from '@arenakit/test-support/match-game';
import { Ranking } from './ranking.js';
import { ratingChanges } from './rating.js';

const withKills = (mg: Minigame) => mg.use(stats).define({ kills: 'Kills' });

it('gives the leaderboards of a game that has defined its stats, for the console', async () => {
  const { server, play, round, tick } = await scene(withKills);
  const [ann] = await play(2);
  round.end({ winners: [ann] });
  await tick();
  const boards = server.minigame('Game').use(stats).leaderboards(1);
  expect(boards.find(({ label }) => toPlain(label) === 'Wins')?.top).toMatchObject([
    { name: 'Ann' },
  ]);
});

it('ranks the wins of a game without stats, from before it was asked and after', async () => {
  const { mg, play, round, tick } = await scene(() => undefined);
  const winners = () =>
    mg
      .use(stats)
      .leaderboards()
      .find(({ stat }) => stat === 'wins')
      ?.top.map(({ name, value }) => `${name} ${value}`);
  async function win(index: number) {
    round.end({ winners: [(await play(2))[index]] });
    await tick();
  }
  await win(0);
  expect(winners()).toBeUndefined();
  await win(1);
  await win(1);
  expect(winners()).toEqual(['Bob 2', 'Ann 1']);
  await win(0);
  await win(0);
  expect(winners()).toEqual(['Ann 3', 'Bob 2']);
  expect(
    mg
      .use(stats)
      .leaderboards()
      .map(({ stat }) => stat),
  ).toEqual(['wins', 'losses', 'draws']);
});

it('can define its stats after its leaderboards were asked for', async () => {
  const { made } = await scene((mg) => {
    mg.use(stats).leaderboards();
    return withKills(mg);
  });
  expect(made.top('kills')).toEqual([]);
});

describe('every game', () => {
  it('counts wins, losses and draws, for those who left too, and not for onlookers', async () => {
    const { server, play, round, players, tick } = await scene(() => undefined);
    const [ann, bob] = await play(3);
    await round.addPlayer(players[3], { spectate: true });
    bob.removeFromRound();
    round.end({ winners: [ann] });
    await tick();
    const [, again] = await play(3);
    again.removeFromRound();
    round.end();
    await players[2].disconnect();

    const reader = await (await server.restart()).connect('Ann');
    const lines = [];
    for (const name of ['', 'bob', 'Cy', 'Di', 'Zed']) {
      lines.push(...(await answer(reader, `/game stats ${name}`)));
    }
    expect(lines).toEqual([
      'Ann - won: 1, lost: 0, drawn: 1',
      'Bob - won: 0, lost: 2, drawn: 0',
      'Cy - won: 0, lost: 1, drawn: 1',
      'Di has no stats yet.',
      'Zed has no stats yet.',
    ]);
  });

  it.each([
    [
      'an admin stops',
      async (server) => (await server.connect('Op', { permissions: ['*'] })).command('/game stop'),
    ],
    ['a reload ends', (server) => server.engine.reloadPlugin('Game')],
  ])('counts and rewards nothing for a round that %s', async (_, stop) => {
    const { server, play, players } = await scene((mg) =>
      mg.use(rewards).define({ draw: ['apple'] }),
    );
    await play(2);
    await stop(server);
    expect(await answer(players[0], '/game stats')).toEqual(['Ann has no stats yet.']);
    expect(players[0].inventory.filter(Boolean)).toEqual([]);
  });
});

it('rewards go by outcome to those who stayed, once, beside their own things', async () => {
  const { server, play, round, players } = await scene((mg) =>
    mg.use(rewards).define({ win: [{ type: 'emerald', count: 3 }], loss: ['apple'] }),
  );
  players[0].give('stick');
  const [ann, , cy] = await play(3);
  ann.give('iron_sword');
  cy.removeFromRound();
  round.end({ winners: [ann] });
  await server.advance({ ticks: 1 });
  const next = await server.crash();
  const owned = async (name) =>
    (await next.connect(name)).inventory.flatMap((it) => (it ? `${it.count} ${it.type}` : []));
  expect([await owned('Ann'), await owned('Bob'), await owned('Cy')]).toEqual([
    ['1 minecraft:stick', '3 minecraft:emerald'],
    ['1 minecraft:apple'],
    [],
  ]);
});

describe('stats', () => {
  const SIGN = { world: 'world', x: 0, y: 65, z: 3 };

  it('add a rating and counters, with leaderboards by command', async () => {
    const { play, made, round, players } = await scene(withKills);
    expect(await answer(players[0], '/game top')).toEqual([expect.stringContaining('Nobody')]);
    const [ann, bob] = await play(2);
    made.add(bob, 'kills', 2);
    round.end({ winners: [ann] });
    expect(await answer(players[1], '/game stats')).toEqual([
      'Bob - won: 0, lost: 1, drawn: 0',
      'Rating: 984',
      'Kills: 2',
    ]);
    expect(await answer(players[2], '/game top')).toEqual([
      'Leaderboard: Rating',
      '1. Ann 1016',
      '2. Bob 984',
    ]);
    expect(made.top('kills')).toMatchObject([{ rank: 1, name: 'Bob', value: 2 }]);
    expect(() => made.add(ann, 'kils')).toThrow('Did you mean "kills"?');
    expect(() => made.add(ann, 'wins')).toThrow('own counters');
  });

  it('lose nothing when two servers count for one player at once', async () => {
    const server = { sharedStorage: new MemoryStorage() };
    const both = [await scene(withKills, { server }), await scene(withKills, { server })];
    const members = await Promise.all(both.map(({ play }) => play(2)));
    for (const [index, { made, round }] of both.entries()) {
      made.add(members[index][0], 'kills');
      round.end({ winners: [members[index][0]] });
    }
    for (const each of both) await each.server.advance({ seconds: 6 });
    for (const { made, players } of both) {
      expect(['wins', 'kills', 'rating'].map((stat) => made.get(players[0], stat))).toEqual([
        2, 2, 1032,
      ]);
      expect(made.placingOf(players[0], 'wins')).toMatchObject({ rank: 1, value: 2 });
    }
  });

  it('count a round that is played before the backend first answers', async () => {
    const sharedStorage = new MemoryStorage();
    const outage = vi.spyOn(sharedStorage, 'changes').mockRejectedValue(new Error('away'));
    const { server, play, round, takeLog } = await scene(
      (mg) => withKills(mg).addSign(SIGN, { stat: 'rating' }),
      { server: { sharedStorage } },
    );
    round.end({ winners: (await play(2)).slice(0, 1) });
    await server.advance({ seconds: 2 });
    expect(server.world('world').getSign(SIGN)).toEqual(['Rating', '', '', '']);
    outage.mockRestore();
    await server.advance({ seconds: 3 });
    expect(server.world('world').getSign(SIGN)).toEqual(['Rating', '#1', 'Ann', '1016']);
    expect(takeLog().filter((line) => !line.includes('away'))).toEqual([]);
  });

  it('show on a sign from code, which follows the lead and cannot be broken', async () => {
    const { server, made, players, tick } = await scene((mg) => {
      const defined = withKills(mg);
      defined.addSign(SIGN, { stat: 'kills' });
      return defined;
    });
    const shown = () => server.world('world').getSign(SIGN);
    expect(shown()).toEqual(['Kills', '#1', '-', '']);
    made.add(players[0], 'kills');
    made.add({ id: 'x', name: '<red>Zed' }, 'kills', 2);
    await tick();
    expect(await players[0].breakBlock(SIGN)).toBe(false);
    expect(shown()).toEqual(['Kills', '#1', '<red>Zed', '2']);
  });

  it('show the new lead on a sign inside an arena, after its rollback', async () => {
    const inside = { ...SIGN, x: 100 };
    const { server, made, play, round } = await scene(withKills);
    made.addSign(inside, { stat: 'kills' });
    made.add((await play(2))[1], 'kills');
    await server.advance({ ticks: 1 });
    round.end();
    await server.advance({ seconds: 1 });
    expect(server.world('world').getSign(inside)).toEqual(['Kills', '#1', 'Bob', '1']);
  });

  it('show on a written sign, after a restart too, until an admin removes it', async () => {
    const { server, made, players } = await scene(withKills);
    const admin = await server.connect('Op', { permissions: ['*'] });
    await players[0].writeSign(SIGN, ['[Game]', 'top', 'kills', '']);
    expect(players[0].messages.at(-1)).toContain('game.lobby.create');
    await admin.writeSign(SIGN, ['[Game]', 'top', 'kils', '']);
    expect(admin.messages.at(-1)).toContain('rating, wins, losses, draws, kills');
    await admin.writeSign(SIGN, ['&1[game]', '§lTop', 'Kills', '2']);
    made.add(players[0], 'kills', 5);
    made.add(players[1], 'kills', 3);
    server.world('world').setBlock(SIGN, 'air');

    const next = await server.restart();
    expect(next.world('world').getSign(SIGN)).toEqual(['Kills', '#2', 'Bob', '3']);
    const back = await next.connect('Op', { permissions: ['*'] });
    await back.clickBlock(SIGN, { button: 'left', sneaking: true });
    expect((await next.restart()).world('world').getBlock(SIGN).state).toBe('minecraft:air');
  });
});

describe('the rating', () => {
  it('moves more for an upset', () => {
    const duel = (winner, loser) =>
      ratingChanges([
        { rating: winner, outcome: 'win' },
        { rating: loser, outcome: 'loss' },
      ]).map(Math.round);
    expect([duel(1000, 1400), duel(1400, 1000)]).toEqual([
      [29, -29],
      [3, -3],
    ]);
  });

  it('makes no points and loses none, and moves nobody by more than 32', () => {
    const player = fc.record({
      rating: fc.integer({ min: 0, max: 3000 }),
      outcome: fc.constantFrom('win', 'loss', 'draw'),
      team: fc.constantFrom('red', 'blue', undefined),
    });
    const property = fc.property(fc.array(player), (all) => {
      const changes = ratingChanges(all);
      expect(changes.reduce((a, b) => a + b, 0)).toBeCloseTo(0);
      expect(Math.max(...changes.map(Math.abs))).toBeLessThanOrEqual(32);
    });
    fc.assert(property, { seed: 1 });
  });
});

it('a ranking that follows changes equals one that is sorted anew', () => {
  const change = fc.tuple(fc.constantFrom(...'abcdef'), fc.option(fc.nat(3), { nil: undefined }));
  const property = fc.property(fc.array(change, { maxLength: 30 }), (changes) => {
    const entryOf = ([id, value]) => (value === undefined ? undefined : { id, name: id, value });
    const ranking = new Ranking([]);
    for (const each of changes) ranking.set(each[0], entryOf(each));
    const last = [...new Map(changes)].flatMap((each) => entryOf(each) ?? []);
    const expected = last
      .map((it) => ({ ...it, rank: 1 + last.filter(({ value }) => value > it.value).length }))
      .sort((a, b) => a.rank - b.rank || a.id.localeCompare(b.id));
    expect(ranking.slice(0, 9)).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});

it('reads the boards of a game without stats again after an outage', async () => {
  const sharedStorage = new MemoryStorage();
  const { mg, server, play, round, takeLog } = await scene(() => undefined, {
    server: { sharedStorage },
  });
  round.end({ winners: (await play(2)).slice(0, 1) });
  const wins = async () => {
    mg.use(stats).leaderboards();
    await server.advance({ ticks: 1 });
    return mg.use(stats).leaderboards()[0]?.top[0].name;
  };
  const outage = vi.spyOn(sharedStorage, 'keys').mockRejectedValue(new Error('away'));
  expect(await wins()).toBeUndefined();
  outage.mockRestore();
  await server.advance({ ticks: 1 });
  expect([await wins(), takeLog()]).toEqual(['Ann', []]);
});
