import { createRandom } from '@arenakit/base';
import { Stage, type Minigame } from 'arenakit';
import { parties, teams } from 'arenakit/match';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answer, party, scene } from '@arenakit/test-support/match-game';
import { balance } from './balance.js';

const twoTeams = (size?: number) => (mg: Minigame) =>
  mg.use(teams).define({ red: { color: 'red', size }, blue: { color: 'blue', size } });

describe('teams', () => {
  it('are dealt evenly before the rules of play run, with colours and their own spawns', async () => {
    let seen: unknown[] = [];
    const { play, made, round, players } = await scene((mg) => {
      mg.during(Stage.PLAYING, (round) => (seen = round.players.map(({ team }) => team)));
      return twoTeams()(mg);
    });
    await play(4);
    expect(seen.toSorted()).toEqual(['blue', 'blue', 'red', 'red']);
    const spawns = (id) => made.members(round, id).map(({ location }) => location.x);
    expect([spawns('red').sort(), spawns('blue').sort()]).toEqual([
      [100, 102],
      [101, 103],
    ]);
    expect(players[1].nameColorOf(players[0])).toBe(seen[0]);
    expect(made.members(round, undefined)).toEqual([]);
    expect(players[0].messages.at(-1)).toMatch(/^Your team: (Red|Blue)$/);
  });

  it("take an arena's own spawns first, and then those of their definition", async () => {
    const { play } = await scene((mg) => {
      mg.getArenaFactory('pit').setData('teamSpawns', { red: [3] });
      mg.use(teams).define({
        red: { color: 'red', spawns: [0] },
        blue: { color: 'blue', spawns: [2] },
      });
    });
    const dealt = (await play(2)).map(({ team, location }) => [team, location.x]);
    expect(Object.fromEntries(dealt)).toEqual({ red: 103, blue: 102 });
  });

  it('are dealt alike from the same seed, and otherwise from another', async () => {
    const deal = async (seed: number) => {
      const { play } = await scene(twoTeams(), { server: { seed } });
      return (await play(8)).map(({ team }) => team).join();
    };
    expect(await deal(1)).toBe(await deal(1));
    expect(await deal(1)).not.toBe(await deal(2));
  });

  it('put two parties on two sides', async () => {
    const { mg, play, players } = await scene(twoTeams());
    party(mg, players[0], players[1]);
    party(mg, players[2], players[3]);
    const [a, b, c, d] = (await play(4)).map(({ team }) => team);
    expect([a === b, c === d, a === c]).toEqual([true, true, false]);
  });

  it('grant the wishes that leave them even, by command or menu', async () => {
    const { play, players } = await scene(twoTeams());
    await players[0].command('/game team');
    await players[0].clickSlot(1);
    for (const player of players.slice(1, 4)) await player.command('/game team RED');
    const dealt = (await play(4)).map(({ team }) => team);
    expect([dealt[0], dealt.filter((team) => team === 'red').length]).toEqual(['blue', 2]);
    expect(await answer(players[0], '/game team red')).toEqual([
      'The teams have already been made.',
    ]);
  });

  it('refuse a start without opponents, until the party asks for different teams', async () => {
    const config = { minPlayers: 2, preparationTime: 5 };
    const { mg, join, round, players } = await scene(twoTeams(), { config });
    const [ann, bob] = players;
    party(mg, ann, bob);
    await join(ann, bob);
    expect([round.stage, bob.messages.at(-1)]).toEqual([
      'waiting',
      expect.stringContaining('Waiting for opponents'),
    ]);
    await ann.command('/game team red');
    await bob.command('/game team blue');
    expect(round.stage).toBe('preparing');
    await bob.command('/game leave');
    expect(round.stage).toBe('waiting');
  });

  it('go back to waiting if the opponents leave during the countdown', async () => {
    const config = { minPlayers: 2, preparationTime: 5 };
    const { server, mg, join, round, players } = await scene(twoTeams(), { config });
    party(mg, players[0], players[1]);
    await join(...players.slice(0, 3));
    await players[2].disconnect();
    await server.advance({ seconds: 6 });
    expect(round.stage).toBe('waiting');
    mg.use(parties).leave(players[1]);
    expect(round.stage).toBe('preparing');
  });

  it('split a party that fills the round, and seat no more than they hold', async () => {
    const { mg, join, round, players } = await scene(twoTeams(2));
    party(mg, players[0], ...players.slice(1, 4));
    const members = await join(...players.slice(0, 4));
    expect(await round.addPlayer(players[4])).toEqual({ ok: false, reason: 'full' });
    round.start();
    expect(members.filter(({ team }) => team === 'red')).toHaveLength(2);
  });

  it('put a latecomer with their party, or else in the smallest', async () => {
    const config = { allowJoinInProgress: true };
    const { mg, join, play, players } = await scene(twoTeams(), { config });
    const [ann, bob] = await play(2);
    party(mg, players[0], players[2], players[3]);
    const late = await join(...players.slice(2, 5));
    expect(late.map(({ team }) => team)).toEqual([ann.team, ann.team, bob.team]);
  });

  it('name a mistake', async () => {
    const { mg } = await scene(() => undefined);
    const define = (all) => () => mg.use(teams).define(all);
    expect(define({ red: { color: 'red' } })).toThrow(/at least two teams/);
    expect(define({ a: { color: 'pink' }, b: { color: 'red' } })).toThrow(/a\.color/);
    expect(() => twoTeams()(mg).get('rde')).toThrow('Did you mean "red"?');
    expect(() => twoTeams()(mg)).toThrow('already defined its teams');
  });
});

describe('balancing', () => {
  const group = fc.record({
    size: fc.integer({ min: 1, max: 4 }),
    preference: fc.option(fc.nat(1), { nil: undefined }),
  });
  const groups = fc
    .array(group, { minLength: 2, maxLength: 12 })
    .map((all) => all.map(({ size, ...rest }, id) => ({ ...rest, members: Array(size).fill(id) })));

  it('keeps groups whole, and teams within the largest group of each other', () => {
    const property = fc.property(groups, fc.integer({ min: 2, max: 4 }), (all, count) => {
      const dealt = balance(all, Array(count).fill(Infinity), createRandom(1));
      const sizes = dealt.map(({ length }) => length);
      expect(dealt.flatMap((team) => [...new Set(team)])).toHaveLength(all.length);
      expect(sizes.filter(Boolean).length).toBeGreaterThan(1);
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(
        Math.max(...all.map(({ members }) => members.length)),
      );
    });
    fc.assert(property, { seed: 1 });
  });

  it('seats everyone within the tightest limits', () => {
    const property = fc.property(groups, (all) => {
      const everyone = all.flatMap(({ members }) => members);
      const limit = Math.ceil(everyone.length / 2);
      const dealt = balance(all, [limit, limit], createRandom(1));
      expect(dealt.flat().sort()).toEqual(everyone.sort());
      expect(Math.max(...dealt.map(({ length }) => length))).toBe(limit);
    });
    fc.assert(property, { seed: 1 });
  });

  it('finds the even split that dealing in turn misses', () => {
    const all = [3, 3, 2, 2, 2].map((size) => ({ members: Array(size).fill(size) }));
    expect(balance(all, [6, 6], createRandom(1)).map(String).sort()).toEqual([
      '2,2,2,2,2,2',
      '3,3,3,3,3,3',
    ]);
  });
});
