import { queue, teams, tournaments } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { answer, party, scene } from '@arenakit/test-support/match-game';
import { Bracket } from './bracket.js';

const QUICK = { pause: 1, forfeitAfter: 5 };

async function open(arenas = ['pit'], config = {}) {
  const made = await scene((mg) => mg.use(tournaments), { arenas, config });
  const inside = () => made.round.players.map(({ name }) => name);
  const seconds = (count: number) => made.server.advance({ seconds: count });
  return { ...made, inside, seconds };
}

const summaryOf = ({ matches }) =>
  matches.map(({ winner, decision }) => `${winner?.name} ${decision}`);

it.each([2, 3, 5, 8, 13, 33])('a bracket of %i gives its byes to the best seeds', (count) => {
  const bracket = new Bracket([...Array(count).keys()]);
  const byes = bracket.matches.filter(({ decision }) => decision).map(({ winner }) => winner);
  expect(byes.sort((a, b) => a - b)).toEqual([...Array(byes.length).keys()]);
  let played = 0;
  for (let [match] = bracket.ready; match; [match] = bracket.ready, played++) {
    bracket.decide(match, Math.min(...match.sides), 'played');
  }
  expect([played, bracket.matches.at(-1).sides, bracket.champion]).toEqual([count - 1, [0, 1], 0]);
});

describe('a tournament', () => {
  it('is played to a champion, in as many rounds at once as there are', async () => {
    const { mg, made, players, seconds } = await open(['pit', 'ice']);
    const atOnce: number[] = [];
    mg.on('round:started', ({ round }) => {
      round.delay(1, () => round.end({ winners: round.players.slice(1) }));
      atOnce.push(mg.rounds.filter(({ stage }) => stage === 'playing').length);
    });
    let champion;
    mg.on('tournament:ended', (event) => (champion = event.champion.name));
    const cup = made.start(players.slice(0, 6), QUICK);
    await seconds(15);
    expect(summaryOf(cup).join()).toBe(
      'Ann bye,Ed played,Bob bye,Flo played,Ed played,Flo played,Flo played',
    );
    expect([champion, cup.running, Math.max(...atOnce)]).toEqual(['Flo', false, 2]);
    expect(players[0].messages.at(-1)).toBe('Flo won the tournament!');
  });

  it('is forfeited by staying away, by walking out and by withdrawing', async () => {
    const { made, players, inside, seconds, ends } = await open();
    const [ann, bob, cy, di] = players;
    const cup = made.start([ann, bob, cy, di], QUICK);
    await ann.disconnect();
    await seconds(1);
    expect([inside(), cup.forfeit(di), cup.forfeit(di)]).toEqual([['Bob', 'Cy'], true, false]);
    await bob.command('/game leave');
    expect([ends, cup.forfeit(bob)]).toEqual([[['Cy']], false]);
    await seconds(4);
    expect(cup.champion).toBeUndefined();
    await seconds(2);
    expect(summaryOf(cup)).toEqual(['Ann forfeit', 'Cy forfeit', 'Cy forfeit']);
  });

  it('replays a draw, and then takes the better seed', async () => {
    const { made, players, seconds, ends } = await open(['pit'], { playingTime: 1 });
    const cup = made.start(players.slice(0, 2), { ...QUICK, replays: 1 });
    await seconds(10);
    expect([ends, summaryOf(cup)]).toEqual([[[], []], ['Ann seed']]);
  });

  it('keeps others out of its round, and gets a free arena before the queue does', async () => {
    const { mg, made, round, play, players, inside, seconds } = await open(['pit'], {
      preparationTime: 1,
    });
    await play(2);
    await seconds(1);
    await players[4].command('/game join');
    const cup = made.start(players.slice(2, 4), QUICK);
    await seconds(10);
    round.end();
    await seconds(0.5);
    expect(await round.addPlayer(players[0])).toEqual({ ok: false, reason: 'cancelled' });
    expect([inside(), mg.use(queue).waiting.length]).toEqual([['Cy', 'Di'], 1]);
    cup.cancel();
    await seconds(1);
    expect(inside()).toEqual(['Ed']);
  });

  it('is run by commands, with parties as teams, and replays a round that an admin stops', async () => {
    const { server, mg, round, players, seconds } = await open();
    mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
    const admin = await server.connect('Op', { permissions: ['*'] });
    party(mg, players[0], players[1], players[2]);
    await players[0].command('/game tournament join');
    expect(await answer(admin, '/game tournament start')).toEqual([
      'A tournament needs at least two entrants.',
    ]);
    await players[3].command('/game tournament join');
    await admin.command('/game tournament start');
    await seconds(10);
    await admin.command('/game stop');
    await seconds(11);
    const [ann] = round.players;
    const side = round.players.filter(({ team }) => team === ann.team);
    expect(side).toHaveLength(3);
    round.end({ winners: side });
    expect((await answer(admin, '/game tournament'))[0]).toBe(
      '1. Ann & Bob & Cy against Di: Ann & Bob & Cy',
    );
  });

  it('names a mistake', async () => {
    const { made, players } = await open(['pit'], { maxPlayers: 2 });
    const [ann, bob, cy] = players;
    expect(() => made.start([ann])).toThrow('The entrants');
    expect(() => made.start([ann, [bob, ann]])).toThrow('"Ann" is entered twice');
    expect(() => made.start([ann, [bob, cy]])).toThrow('seats the two largest');
    made.start([ann, bob]);
    expect(() => made.start([ann, bob])).toThrow('has a tournament running');
  });
});
