import { InvalidLocationError, NoSuchPlayerError } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { at, game, itemsOf, LOBBY, open, SPAWN, spot } from '../game.fixture.js';

const refused = (reason) => ({ ok: false, reason });

describe('joining', () => {
  it('empties the player, sets their mode and moves them to a spawn', async () => {
    const { server, mg, round } = await open({ config: { gameMode: 'adventure' } });
    const ann = await server.connect('Ann');
    ann.give('diamond');
    const { player } = await round.addPlayer(ann);
    expect([itemsOf(ann), ann.gameMode, ann.location]).toEqual([[], 'adventure', SPAWN]);
    expect([mg.getMGPlayer(ann), mg.getMGPlayer('ANN'), player.round]).toEqual([
      player,
      player,
      round,
    ]);
  });

  it('gives a reason for each refusal', async () => {
    const config = { maxPlayers: 2, allowJoinWhilePreparing: false };
    const { server, round, join } = await open({ config }, { autoRespawn: false });
    const [ann] = await join('Ann');
    const [bob, gone, dead] = await Promise.all(
      ['Bob', 'Gone', 'Dead'].map((n) => server.connect(n)),
    );
    await gone.disconnect();
    dead.setHealth(0);
    expect(await round.addPlayer(ann)).toEqual(refused('present'));
    expect(await round.addPlayer(gone)).toEqual(refused('offline'));
    expect(await round.addPlayer(dead)).toEqual(refused('dead'));
    round.once('player:join', ({ cancel }) => cancel());
    expect(await round.addPlayer(bob)).toEqual(refused('cancelled'));
    round.config.set({ maxPlayers: 1 });
    expect(await round.addPlayer(bob)).toEqual(refused('full'));
    round.start();
    expect(await round.addPlayer(bob)).toEqual(refused('preparing'));
    await server.advance({ seconds: 3 });
    expect(await round.addPlayer(bob)).toEqual(refused('playing'));
    round.end();
    expect(await round.addPlayer(bob)).toEqual(refused('resetting'));
    expect(bob.location).toEqual(LOBBY);
  });

  it('never overfills a round, or seats anyone twice, when joins race', async () => {
    const { server, round } = await open({ config: { maxPlayers: 3 } });
    const players = await Promise.all([...'ABCDEF'].map((name) => server.connect(name)));
    const results = await Promise.all([players[0], ...players].map((p) => round.addPlayer(p)));
    expect(results.map(({ reason }) => reason ?? 'ok').join()).toBe(
      'ok,present,ok,ok,full,full,full',
    );
    expect(round.players.map(({ name }) => name)).toEqual(['A', 'B', 'C']);
  });

  it('keeps a player to one round across plugins', async () => {
    const { server, round } = await open();
    const other = await server.engine.registerPlugin({ ...game(), name: 'Other', setup: () => {} });
    other.defineArena('far', spot(500, 65, 0));
    const ann = await server.connect('Ann');
    const results = await Promise.all([
      round.addPlayer(ann),
      other.createRound('far').addPlayer(ann),
    ]);
    expect(results[1]).toEqual(refused('present'));
    expect(other.getMGPlayer(ann)).toBeUndefined();
  });

  it('honours a reserved seat if play begins meanwhile', async () => {
    const { server, round } = await open({ config: { minPlayers: 1, preparationTime: 0 } });
    const players = [await server.connect('Ann'), await server.connect('Bob')];
    await Promise.all(players.map((player) => round.addPlayer(player)));
    expect([round.stage, round.alivePlayers.length]).toEqual(['playing', 2]);
  });

  it.each([
    ['offline', ({ ann }) => ann.disconnect()],
    ['resetting', ({ round }) => round.end()],
    ['cancelled', ({ round }) => round.destroy()],
    ['cancelled', ({ round, ann }) => round.removePlayer(ann)],
  ])(
    'frees the seat and leaves the player alone when it is called off: %s',
    async (reason, act) => {
      const { server, storage, mg, round } = await open({ config: { maxPlayers: 1 } });
      const ann = await server.connect('Ann');
      ann.give('diamond');
      const gate = storage.hold('belongings');
      const joining = round.addPlayer(ann);
      await gate.reached;
      act({ round, ann });
      gate.release();
      expect(await joining).toEqual(refused(reason));
      await server.advance({ ticks: 2 });
      const back = ann.online ? ann : await server.connect('Ann');
      expect([itemsOf(back), back.location]).toEqual([['1 diamond'], LOBBY]);
      expect(await storage.keys('belongings')).toEqual([]);
      expect((await mg.join(back, 'pit')).ok).toBe(true);
    },
  );

  it('keeps rounds whose bounds overlap from being in use at once', async () => {
    const { server, mg, round, join } = await open();
    mg.defineArena('annex', spot(115, 65, 0), at(110, 80, 10), at(120, 60, -10));
    const annex = mg.createRound('annex');
    await join('Ann');
    const bob = await server.connect('Bob');
    expect(await annex.addPlayer(bob)).toEqual(refused('occupied'));
    annex.start();
    expect(annex.stage).toBe('waiting');
    round.end();
    await server.advance({ ticks: 1 });
    expect((await annex.addPlayer(bob)).ok).toBe(true);
  });
});

describe('the minimum', () => {
  it.each([0, 1])('of %i starts the round at the first join', async (minPlayers) => {
    const { round, join } = await open({ config: { minPlayers } });
    await join('Ann');
    expect(round.stage).toBe('preparing');
  });

  it('cancels an automatic countdown when it is no longer met, and restarts it in full', async () => {
    const { server, round, join } = await open({ config: { minPlayers: 2 } });
    await join('Ann');
    const [bob] = await join('Bob');
    await server.advance({ seconds: 2 });
    round.on('stage:change', ({ to, cancel }) => to === 'waiting' && cancel());
    await bob.disconnect();
    await server.advance({ seconds: 5 });
    expect([round.stage, round.time, round.players.length]).toEqual(['waiting', 0, 1]);
    await join('Cy');
    expect([round.stage, round.remainingTime]).toEqual(['preparing', 3]);
  });

  it('does not cancel a countdown that was asked for', async () => {
    const { server, round, join } = await open({ config: { minPlayers: 3 } });
    await join('Ann');
    const [bob] = await join('Bob');
    round.start();
    round.removePlayer(bob);
    await server.advance({ seconds: 3 });
    expect(round.stage).toBe('playing');
  });

  it('does not stop play, which goes on until the last player leaves', async () => {
    const { server, round, join } = await open({ config: { minPlayers: 2, preparationTime: 0 } });
    const [[ann], [bob]] = [await join('Ann'), await join('Bob')];
    const events = server.recordEvents();
    round.on('round:end', ({ cancel }) => cancel());
    round.removePlayer(ann);
    expect(round.stage).toBe('playing');
    round.removePlayer(bob);
    expect(events.find(({ event }) => event === 'round:ended')).toMatchObject({ reason: 'empty' });
  });

  it('is not met by a spectator, who does not keep a round going either', async () => {
    const { round, join } = await open({ config: { minPlayers: 2 } });
    const [ann] = await join('Ann');
    await join('Watcher', { spectate: true });
    expect(round.stage).toBe('waiting');
    round.setStage('playing');
    round.removePlayer(ann);
    expect(round.stage).toBe('resetting');
  });
});

describe('leaving', () => {
  it.each([0, 1, 2])(
    'a waiting round never ends it, and joining works %i ticks later',
    async (ticks) => {
      const { server, round, join } = await open();
      const [, ann] = await join('Ann');
      const events = server.recordEvents();
      ann.removeFromRound();
      await server.advance({ ticks });
      const again = await ann.addToRound(round);
      expect(again.player).not.toBe(ann);
      expect([again.player.inRound, ann.inRound]).toEqual([true, false]);
      expect(events.filter(({ event }) => /^(round|stage):/.test(event))).toEqual([]);
    },
  );

  it('can be cancelled, unless it is a disconnect', async () => {
    const { round, join } = await open();
    const [ann] = await join('Ann');
    round.on('player:leave', ({ cancel }) => cancel());
    expect([round.removePlayer(ann), round.players.length]).toEqual([false, 1]);
    await ann.disconnect();
    expect(round.players).toEqual([]);
  });

  it('leaves a membership that can be read but not changed', async () => {
    const { round, join } = await open({ playerState: { kills: 0 } });
    const [body, ann] = await join('Ann');
    ann.setTeam('red');
    ann.update((draft) => draft.kills++);
    ann.removeFromRound();
    expect([ann.name, ann.team, ann.state, ann.round]).toEqual(['Ann', 'red', { kills: 1 }, round]);
    expect(() => ann.give('diamond_sword')).toThrow('"Ann" has left the round in "pit".');
    expect(() => round.removePlayer(body)).toThrow(NoSuchPlayerError);
    expect((await ann.addToRound(round)).player.state).toEqual({ kills: 0 });
  });

  it('goes to the exit location, if there is one', async () => {
    const exitLocation = { ...spot(7, 70, 7), yaw: 90 };
    const { round, join } = await open({ config: { exitLocation } });
    const [ann] = await join('Ann');
    round.removePlayer('ann');
    expect(ann.location).toEqual(exitLocation);
  });
});

describe('spawns', () => {
  const setup = (mg) => {
    for (const x of [92, 94, 96])
      mg.getArenaFactory('pit').addSpawn({ x, y: 65, z: 0, yaw: x, pitch: 5 });
  };
  const deal = async (config, seed) => {
    const { join } = await open({ config, setup }, { seed });
    const xs = [];
    for (const name of 'ABCDE') xs.push((await join(name))[0].location.x);
    return xs;
  };

  it('are used in turn without randomSpawns', async () => {
    expect(await deal({ randomSpawns: false })).toEqual([100.5, 92, 94, 96, 100.5]);
  });

  it('are shuffled by the seed, and none is shared while another is free', async () => {
    const deals = await Promise.all([1, 1, 2, 3, 4].map((seed) => deal({}, seed)));
    expect(deals[0]).toEqual(deals[1]);
    expect(new Set(deals.map(String)).size).toBeGreaterThan(1);
    for (const xs of deals) expect(new Set(xs.slice(0, 4)).size).toBe(4);
  });

  it('can be chosen, and keep their yaw and pitch', async () => {
    const { server, round, join } = await open({ setup });
    const [ann] = await join('Ann', { spawn: 2 });
    expect(ann.location).toEqual({ ...spot(94, 65, 0), yaw: 94, pitch: 5 });
    await expect(round.addPlayer(await server.connect('Bob'), { spawn: 4 })).rejects.toThrow(
      InvalidLocationError,
    );
    expect(round.players.length).toBe(1);
  });
});
