import { parties, queue } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { answer, party, scene } from '@arenakit/test-support/match-game';

/** Ann and Bob fill the only arena, and play. */
async function open() {
  const game = await scene((mg) => mg.use(queue), { config: { maxPlayers: 2 } });
  await game.play(2);
  const [, , cy, di, ed] = game.players;
  const waiting = () => game.made.waiting.map(({ name }) => name);
  const admin = await game.server.connect('Op', { permissions: ['*'] });
  async function nextPlayers() {
    game.round.end();
    await game.server.advance({ seconds: 1 });
    return game.round.alivePlayers.map(({ name }) => name);
  }
  return { ...game, cy, di, ed, admin, waiting, nextPlayers };
}

describe('a spectator', () => {
  it('can watch a full round, but cannot be put into play there', async () => {
    const { mg, round, cy } = await open();
    await cy.command('/game spectate');
    mg.getMGPlayer(cy).setSpectating(false);
    expect([round.spectators.map(({ name }) => name), round.freeSeats]).toEqual([['Cy'], 0]);
  });

  it('keeps their place in the queue, and is fetched when a seat is free', async () => {
    const { mg, round, cy, waiting, tick, players } = await open();
    await cy.command('/game join');
    await cy.command('/game spectate');
    await cy.command('/game leave');
    await cy.command('/game spectate');
    expect(waiting()).toEqual(['Cy']);
    round.config.set({ allowJoinInProgress: true });
    await players[0].command('/game leave');
    await tick();
    await tick();
    expect([mg.getMGPlayer(cy).spectating, waiting()]).toEqual([false, []]);
  });

  it('follows a round that a vote moves', async () => {
    const { mg, round, players, tick } = await scene((mg) => mg.use(queue), {
      arenas: ['pit', 'ice'],
      config: { minPlayers: 2, preparationTime: 1 },
    });
    const [ann, bob, cy] = players;
    await cy.command('/game spectate pit');
    for (const words of ['join pit', 'vote ice']) {
      for (const player of [ann, bob]) await player.command(`/game ${words}`);
    }
    for (let ticks = 0; ticks < 25; ticks++) await tick();
    expect([round.players, mg.getRound('ice').spectators.map(({ name }) => name)]).toEqual([
      [],
      ['Cy'],
    ]);
    expect(cy.messages).toContain('ice has won the vote.');
  });
});

describe("a party's place in the queue", () => {
  it('survives a leader who is away, returns, and hands over', async () => {
    const { server, mg, cy, di, ed, waiting, nextPlayers, tick } = await open();
    party(mg, cy, di);
    for (const player of [cy, ed]) await player.command('/game join');
    await cy.disconnect();
    await tick();
    expect(waiting()).toEqual(['Di', 'Ed']);
    const back = await server.connect('Cy');
    await tick();
    mg.use(parties).promote(back, di);
    await back.command('/game spectate');
    expect(await nextPlayers()).toEqual(['Cy', 'Di']);
  });

  it('stays with the others, and with a leader who leaves the party', async () => {
    const { mg, cy, di, ed, waiting, tick } = await open();
    party(mg, cy, di);
    for (const player of [cy, ed]) await player.command('/game join');
    await cy.command('/game party leave');
    await tick();
    expect(waiting()).toEqual(['Cy', 'Di', 'Ed']);
  });

  it('is not given up without a word to the members', async () => {
    const { mg, cy, di } = await open();
    party(mg, cy, di);
    await cy.command('/game join');
    await cy.command('/game leave');
    expect(di.messages.at(-1)).toBe('You are no longer in the queue of Game.');
  });
});

it('an admin can list, watch and stop a copy', async () => {
  const { mg, round, admin, cy, di, ed, tick } = await open();
  const [first, second] = [mg.createCopy('pit'), mg.createCopy('pit')];
  await cy.command(`/game join ${first.id}`);
  await di.command(`/game join ${second.id}`);
  expect(await answer(admin, '/game list')).toContain(`${second.id} WAITING 1/2`);
  await ed.command(`/game spectate ${second.id}`);
  expect(mg.getMGPlayer(ed).round).toBe(second);

  await admin.command('/game stop pit');
  await tick();
  expect(round.players).toEqual([]);
  expect(await answer(admin, '/game stop pit')).toEqual([
    `Several copies of this arena are in use. Name one: ${first.id}, ${second.id}`,
  ]);
  await admin.command(`/game stop ${second.id}`);
  expect(await answer(admin, '/game stop pit')).toEqual([
    `The round in ${first.id} has been ended.`,
  ]);
  expect([cy, di, ed].map((player) => mg.getMGPlayer(player))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
