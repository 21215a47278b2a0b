import { describe, expect, it } from 'vitest';
import { itemsOf, LOBBY, open } from '../game.fixture.js';

async function party(config = {}) {
  const scene = await open({ config });
  const group = await Promise.all(['Ann', 'Bob', 'Cy'].map((name) => scene.server.connect(name)));
  for (const player of group) player.give('diamond');
  return { ...scene, group };
}

describe('a group', () => {
  it('joins in one write, and the round starts only after the last', async () => {
    const { round, group, storage } = await party({ minPlayers: 1, preparationTime: 0 });
    const heard = [];
    round.on('player:joined', ({ player }) => heard.push(`${player.name} ${round.players.length}`));
    round.on('round:started', () => heard.push('started'));
    const result = await round.addPlayers(group);
    expect(result).toEqual({ ok: true, players: round.players });
    expect(heard).toEqual(['Ann 3', 'Bob 3', 'Cy 3', 'started']);
    expect(storage.count('belongings')).toBe(1);
  });

  it('is heard of whole, even if the first listener ends the round', async () => {
    const { round, group } = await party();
    const heard = [];
    round.once('player:joined', () => round.end());
    for (const event of ['joined', 'left']) round.on(`player:${event}`, () => heard.push(event));
    await round.addPlayers(group);
    expect(heard.join(' ')).toBe('joined joined joined left left left');
  });

  it('reserves all its seats at once', async () => {
    const { server, round, group } = await party({ maxPlayers: 4 });
    const others = [await server.connect('Di'), await server.connect('Ed')];
    const joining = round.addPlayers(group);
    expect(round.freeSeats).toBe(1);
    expect(await round.addPlayers(others)).toEqual({ ok: false, reason: 'full' });
    await joining;
    round.config.set({ maxPlayers: 2 });
    expect(round.freeSeats).toBe(0);
    round.config.set({ maxPlayers: 0 });
    expect(round.freeSeats).toBe(Infinity);
  });

  it.each([
    ['cancelled', ({ round, group }) => round.removePlayer(group[1])],
    ['offline', ({ server, group }) => server.host.disconnect(group[2])],
    ['save-failed', ({ storage }) => (storage.failing = (name) => name === 'belongings')],
  ])('is untouched when its join is %s during the save', async (reason, interfere) => {
    const scene = await party({ maxPlayers: 3 });
    const { server, round, group, storage } = scene;
    storage.storesDespiteFailure = true;
    const gate = storage.hold('belongings');
    const joining = round.addPlayers(group);
    await gate.reached;
    interfere(scene);
    gate.release();
    expect(await joining).toEqual({ ok: false, reason });
    expect([round.players, round.freeSeats]).toEqual([[], 3]);
    for (const player of group) {
      expect([itemsOf(player), player.location]).toEqual([['1 diamond'], LOBBY]);
    }
    storage.failing = () => false;
    group[0].give('emerald');
    const ann = await (await server.crash()).connect('Ann');
    expect(itemsOf(ann)).toEqual(['1 diamond', '1 emerald']);
  });

  it('is refused whole if a listener turns one away, or one is in already', async () => {
    const { round, group } = await party();
    const stop = round.on('player:join', ({ player, cancel }) => player.name === 'Cy' && cancel());
    expect(await round.addPlayers(group)).toEqual({ ok: false, reason: 'cancelled' });
    stop();
    await round.addPlayer(group[2]);
    expect(await round.addPlayers(group)).toEqual({ ok: false, reason: 'present' });
    expect(group.map(itemsOf)).toEqual([['1 diamond'], ['1 diamond'], []]);
  });

  it('must be a list of different players', async () => {
    const { round, group } = await party({ minPlayers: 0 });
    await expect(round.addPlayers([group[0], group[0]])).rejects.toThrow('"Ann" twice');
    await expect(round.addPlayers(group[0])).rejects.toThrow('a list of Players');
    expect([await round.addPlayers([]), round.stage]).toEqual([
      { ok: true, players: [] },
      'waiting',
    ]);
  });
});

it('says whether the phase admits a player', async () => {
  const { round } = await open();
  const seen = [round.joinable];
  round.setStage('playing');
  for (const values of [{}, { allowJoinInProgress: true }, { spectateOnJoin: true }]) {
    round.config.set(values);
    seen.push(round.joinable);
  }
  round.destroy();
  expect([...seen, round.joinable]).toEqual([true, false, true, false, false]);
});
