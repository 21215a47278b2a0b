import { queue } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { answer, defineArenaAt, party, scene } from '@arenakit/test-support/match-game';
import { chooseRound } from './choose-round.js';

async function open(config = {}, arenas = ['pit', 'ice']) {
  const made = await scene((mg) => mg.use(queue), { config, arenas });
  const where = (count: number) =>
    made.players.slice(0, count).map((player) => made.mg.getMGPlayer(player)?.round.id);
  const joinAll = async (count: number) => {
    await Promise.all(made.players.slice(0, count).map((player) => player.command('/game join')));
  };
  return { ...made, where, joinAll };
}

describe('choosing a round', () => {
  const listing = (id, players, freeSeats, started = false) => ({
    id,
    arena: id,
    players,
    freeSeats,
    started,
  });
  const all = [
    listing('idle', 0, 8),
    listing('voted', 0, 8),
    listing('running', 5, 3, true),
    listing('few', 1, 2),
    listing('many', 3, 1),
  ];

  it.each([
    [1, 'many'],
    [2, 'few'],
    [3, 'running'],
    [4, 'voted'],
    [9, undefined],
  ])('for %i players gives %s', (size, id) => {
    expect(chooseRound(all, { size, votes: new Map([['voted', 1]]) })?.id).toBe(id);
  });
});

describe('the queue', () => {
  const duels = { minPlayers: 2, maxPlayers: 2 };

  it('holds those for whom there is no room, and lets them in by arrival', async () => {
    const { server, round, made, players, where, joinAll } = await open(duels, ['pit']);
    await joinAll(6);
    expect(made.waiting.map(({ name }) => name)).toEqual(['Cy', 'Di', 'Ed', 'Flo']);
    expect(await answer(players[2], '/game leave')).toEqual(['You have left the queue.']);
    round.end();
    await server.advance({ ticks: 3 });
    expect(where(6)).toEqual([undefined, undefined, undefined, 'pit', 'pit', undefined]);
  });

  it('does not let a newcomer take the seat of someone who waits', async () => {
    const { mg, made, players, where, joinAll } = await open({ maxPlayers: 1 }, ['pit']);
    await joinAll(2);
    mg.getMGPlayer(players[0]).removeFromRound();
    await Promise.all([made.join(players[2]), players[0].command('/game list')]);
    expect(where(3)).toEqual([undefined, 'pit', undefined]);
  });

  it('opens copies when the arenas are busy, up to its limit', async () => {
    const { server, mg, made, where, joinAll } = await open(duels, ['pit']);
    made.setCopies(2);
    await joinAll(8);
    expect(where(8).join()).toBe('pit,pit,pit#1,pit#1,pit#2,pit#2,,');
    mg.getRound('pit#1').end();
    await server.advance({ ticks: 3 });
    expect(where(8).slice(6)).toEqual([expect.stringContaining('pit#'), where(8)[6]]);
  });

  it('lets one player pass a party that does not fit, and refuses a party that never will', async () => {
    const { mg, made, players, where } = await open({ maxPlayers: 2 }, ['pit']);
    const [ann, bob, cy, di, ed] = players;
    party(mg, bob, cy);
    for (const player of [ann, bob, di]) await made.join(player);
    expect(where(4)).toEqual(['pit', undefined, undefined, 'pit']);
    party(mg, bob, ed);
    expect(await made.join(bob)).toEqual({ ok: false, reason: 'too-large' });
    expect(made.waiting).toEqual([]);
  });

  it('tries the next round when a game refuses, and gives up when all do', async () => {
    const { mg, made, round, players, where } = await open();
    round.on('player:join', ({ cancel }) => cancel());
    await made.join(players[0]);
    expect(where(1)).toEqual(['ice']);
    made.setCopies(1);
    mg.on('player:join', ({ cancel }) => cancel());
    expect(await made.join(players[1])).toEqual({ ok: false, reason: 'cancelled' });
    expect(mg.rounds).toHaveLength(2);
  });

  it("waits for another plugin's round on the same ground", async () => {
    const { server, made, players, where } = await open({}, ['pit']);
    const setup = (other) => defineArenaAt(other, 'same', 100);
    await server.engine.registerPlugin({ name: 'Other', setup });
    await players[1].command('/other join');
    expect(await made.join(players[0])).toEqual({ ok: true, round: undefined });
    await players[1].command('/other leave');
    await server.advance({ seconds: 6 });
    expect(where(1)).toEqual(['pit']);
  });

  it('forgets who disconnects or plays elsewhere, and tells the rest when the game stops', async () => {
    const { server, made, players, joinAll } = await open({ maxPlayers: 1 }, ['pit']);
    await server.engine.registerPlugin({ name: 'B', setup: (b) => defineArenaAt(b, 'far', 900) });
    await joinAll(4);
    await players[1].disconnect();
    await players[2].command('/b join far');
    expect(made.waiting.map(({ name }) => name)).toEqual(['Di']);
    await server.engine.unregisterPlugin('Game');
    await server.advance({ seconds: 6 });
    expect(players[3].messages.at(-1)).toContain('no longer in its queue');
  });
});

describe('a vote', () => {
  const countdown = { minPlayers: 2, preparationTime: 20 };

  it('decides which round is opened', async () => {
    const { players, where, joinAll } = await open();
    await players[0].command('/game vote');
    await players[0].clickSlot(1);
    await joinAll(2);
    expect(where(2)).toEqual(['ice', 'ice']);
  });

  it('moves a round to the winner as its countdown ends, with their belongings safe', async () => {
    const { server, mg, round, players, where, joinAll } = await open(countdown);
    players[0].give('diamond');
    await joinAll(3);
    await players[1].command('/game vote ice');
    expect(players[0].messages.at(-1)).toBe('Bob votes for ice.');
    await server.advance({ seconds: 20 });
    expect([where(3), round.stage]).toEqual([['ice', 'ice', 'ice'], 'waiting']);
    await server.advance({ seconds: 5 });
    expect(mg.getRound('ice').stage).toBe('playing');
    await players[0].command('/game leave');
    expect([players[0].inventory[0].type, players[0].location.x]).toEqual([
      'minecraft:diamond',
      0.5,
    ]);
  });

  it('counts whoever picked the arena for it, and leaves a tie where it is', async () => {
    const { server, made, round, players, joinAll } = await open(countdown);
    await joinAll(2);
    await players[2].command('/game join pit');
    made.vote(players[0], 'ice');
    expect(Object.fromEntries(made.votesIn(round))).toEqual({ ice: 1, pit: 1 });
    await server.advance({ seconds: 20 });
    expect(round.stage).toBe('playing');
  });

  it.each([
    [0, 'pit'],
    [1, 'ice#1'],
  ])('for a busy map, with %i copies, plays in %s', async (copies, id) => {
    const { server, mg, made, players, where, joinAll } = await open(countdown);
    made.setCopies(copies);
    await joinAll(2);
    await players[7].command('/game join ice');
    made.vote(players[0], 'ice');
    await server.advance({ seconds: 25 });
    expect([where(2), mg.getRound(id).stage]).toEqual([[id, id], 'playing']);
  });
});
