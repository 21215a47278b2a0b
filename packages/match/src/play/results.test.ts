import { Stage, type Minigame } from 'arenakit';
import {
  balances,
  bestScore,
  scores,
  lastStanding,
  lives,
  results,
  rewards,
  stats,
  tournaments,
  victory,
} from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { answer, scene } from '@arenakit/test-support/match-game';

const stages = { podium: { phase: Stage.RESETTING, duration: 5 } };
const itemsOf = ({ inventory }) => inventory.flatMap((item) => item?.type ?? []);

async function open(setup: (mg: Minigame) => unknown, config = {}) {
  const outcomes: string[] = [];
  const made = await scene(
    (mg) => {
      mg.on('match:decided', ({ results }) =>
        outcomes.push(results.map(({ player, outcome }) => `${player.name} ${outcome}`).join()),
      );
      mg.use(rewards).define({ win: ['emerald'], loss: ['apple'] });
      setup(mg);
      return mg.use(stats).define();
    },
    { stages, config },
  );
  return { ...made, outcomes, seconds: (seconds) => made.server.advance({ seconds }) };
}

function oneLife(mg: Minigame): void {
  mg.use(lives).define({ lives: 1 });
  mg.use(victory).when(lastStanding());
}

function withPodium(mg: Minigame): void {
  oneLife(mg);
  mg.use(victory).setPodium('podium');
}

describe('a result stands when, on the podium,', () => {
  it.each([
    ['the winner disconnects', ({ players }) => players[0].disconnect()],
    ['the loser leaves', ({ players }) => players[1].command('/game leave')],
    ['both leave', ({ round }) => round.players.forEach((it) => it.removeFromRound())],
    ['the game is reloaded', ({ server }) => server.engine.reloadPlugin('Game')],
    ['the game names other winners', ({ round }) => round.end({ winners: [round.players[1]] })],
    [
      'an admin stops the round',
      async ({ server }) =>
        (await server.connect('Op', { permissions: ['*'] })).command('/game stop'),
    ],
  ])('%s', async (_, disturb) => {
    const game = await open(withPodium, { overrideDeath: true });
    const { server, players, round, outcomes, seconds } = game;
    let champion;
    server.engine.on('tournament:ended', (event) => (champion = event.champion?.name));
    game.mg.use(tournaments).start(players.slice(0, 2), { pause: 0 });
    await seconds(1);
    players[1].hurt(99);
    await seconds(1);
    expect(round.stage).toBe('podium');
    await disturb(game);
    await seconds(5);

    const ann = players[0].online ? players[0] : await server.connect('Ann');
    expect([outcomes, game.ends, champion]).toEqual([['Ann win,Bob loss'], [['Ann']], 'Ann']);
    expect([ann, players[1]].map(itemsOf)).toEqual([['minecraft:emerald'], ['minecraft:apple']]);
    expect(await answer(ann, '/game stats')).toEqual([
      'Ann - won: 1, lost: 0, drawn: 0',
      'Rating: 1016',
    ]);
  });
});

it.each([
  ['the game is reloaded', (server) => server.engine.reloadPlugin('Game').then(() => server)],
  ['the server restarts', (server) => server.restart()],
])('pays the winner their coins when, on the podium, %s', async (_, disturb) => {
  function withCoins(mg: Minigame): void {
    withPodium(mg);
    mg.use(rewards).define({ win: [mg.use(balances).define('coins').amount(50)] });
  }
  const { server, round, players, play, seconds } = await open(withCoins, { overrideDeath: true });
  await play(2);
  players[1].hurt(99);
  await seconds(1);
  expect(round.stage).toBe('podium');
  const next = await disturb(server);
  await next.advance({ seconds: 1 });
  const coins = next.minigame('Game').use(balances).get('coins');
  expect([await coins.fetch(players[0]), await coins.fetch(players[1])]).toEqual([50, 0]);
});

describe('when the stages lead from play to the podium', () => {
  async function untilTimeIsUp(options = {}) {
    function setup(mg: Minigame): void {
      mg.use(victory).when(bestScore(options));
      mg.use(victory).setPodium('podium');
    }
    const overtime = { phase: Stage.PLAYING, duration: 5, next: 'podium' };
    const game = await scene(setup, {
      stages: { ...stages, playing: { next: 'podium' }, overtime },
      config: { playingTime: 2 },
    });
    const [ann] = await game.play(2);
    return { ...game, score: () => game.mg.use(scores).add(ann) };
  }

  it('the best score wins, also through a reload', async () => {
    const { server, round, score, ends } = await untilTimeIsUp();
    score();
    await server.advance({ seconds: 3 });
    expect(round.stage).toBe('podium');
    await server.engine.reloadPlugin('Game');
    expect(ends).toEqual([['Ann']]);
  });

  it('a tie leads to overtime first', async () => {
    const { server, round, score, ends } = await untilTimeIsUp({ overtime: 'overtime' });
    await server.advance({ seconds: 3 });
    expect(round.stage).toBe('overtime');
    score();
    await server.advance({ seconds: 6 });
    expect(ends).toEqual([['Ann']]);
  });
});

it('keeps a match for a winner who withdraws on the podium', async () => {
  const { mg, players, seconds } = await open(withPodium, { overrideDeath: true });
  const cup = mg.use(tournaments).start(players.slice(0, 2), { pause: 0 });
  await seconds(1);
  players[1].hurt(99);
  await seconds(1);
  cup.forfeit(players[0]);
  expect(cup.champion.name).toBe('Ann');
});

describe('a draw', () => {
  it('is shared by the last two who fall together, and not by one who fell before', async () => {
    const { play, outcomes, tick } = await open(oneLife, { overrideDeath: true });
    const [ann, bob, cy] = await play(3);
    cy.body.hurt(99);
    await tick();
    for (const { body } of [ann, bob]) body.hurt(99);
    await tick();
    expect(outcomes).toEqual(['Ann draw,Bob draw,Cy loss']);
  });

  it('is shared by a player who waits to respawn, and not by one who is out', async () => {
    let all;
    const define = (mg) => (all = mg.use(lives).define({ respawnDelay: 9 }));
    const { play, round, outcomes } = await open(define);
    const [, bob, cy] = await play(3);
    all.lose(bob);
    all.set(cy, 0);
    round.end();
    expect(outcomes).toEqual(['Ann draw,Bob draw,Cy loss']);
  });

  it('follows deaths that empty the round in one tick, and a tournament plays again', async () => {
    const { mg, players, outcomes, seconds } = await open(() => undefined);
    const cup = mg.use(tournaments).start(players.slice(0, 2), { pause: 0 });
    await seconds(1);
    for (const player of players.slice(0, 2)) player.hurt(99);
    await seconds(2);
    expect([outcomes, cup.champion]).toEqual([['Ann draw,Bob draw'], undefined]);
    players[0].hurt(99);
    await seconds(1);
    expect(cup.matches[0]).toMatchObject({ winner: { name: 'Bob' }, decision: 'played' });
  });
});

it('gives no reward and no rating for a play that is shorter than minPlayingTime', async () => {
  const { play, made, players, seconds } = await open(withPodium, { minPlayingTime: 3 });
  const [ann] = players;
  async function winAfter(length: number) {
    const [, bob] = await play(2);
    await seconds(length);
    bob.removeFromRound();
    await seconds(6);
    return [itemsOf(ann), made.get(ann, 'rating'), made.get(ann, 'wins')];
  }
  expect(await winAfter(2)).toEqual([[], 1000, 1]);
  expect(ann.messages.at(-1)).toBe('This round was too short for a reward.');
  expect(await winAfter(3)).toEqual([['minecraft:emerald'], 1016, 2]);
});

it('gives everyone a loss after a defeat, and a draw again in the next play', async () => {
  const { mg, round, players, outcomes, seconds } = await open((mg) => mg.use(results));
  async function playUntil(end) {
    for (const player of players.slice(0, 2)) await round.addPlayer(player);
    round.start();
    await seconds(1);
    end();
    await seconds(1);
  }
  await playUntil(() => mg.use(results).defeat(round));
  await playUntil(() => round.end());
  expect(outcomes).toEqual(['Ann loss,Bob loss', 'Ann draw,Bob draw']);
});
