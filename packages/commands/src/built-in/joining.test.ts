import { Stage, type PluginConfig } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { answer, defineArenaAt, scene } from '../scene.fixture.js';

const twoArenas = (config: PluginConfig = {}) =>
  scene({
    config,
    setup(mg) {
      defineArenaAt(mg, 'Pit', 100);
      defineArenaAt(mg, 'Ice Rink', 200);
    },
  });

describe('join and leave', () => {
  it('need no permission, and give a player their things back', async () => {
    const { ann, mg } = await twoArenas();
    ann.give('apple');
    await ann.command('/game join ICE rink');
    expect(mg.getMGPlayer(ann)?.round.id).toBe('ice rink');
    expect(await answer(ann, '/game join')).toEqual(['You are already in a round.']);
    expect(await answer(ann, '/game leave')).toEqual(['You have left the round.']);
    expect(ann.inventory[0]?.type).toBe('minecraft:apple');
    expect(await answer(ann, '/game leave')).toEqual(['You are not in a round of Game.']);
  });

  it('say so when the game keeps a player in', async () => {
    const { ann, mg } = await twoArenas();
    mg.on('player:leave', ({ cancel }) => cancel());
    await ann.command('/game join');
    expect(await answer(ann, '/game leave')).toEqual(['You cannot leave this round now.']);
  });

  it('tell a player that a broken arena is out of order, and its owner why', async () => {
    const { ann, mg, server } = await twoArenas();
    mg.getArenaFactory('pit').setMaxBound({ x: 91, y: 80, z: 10 });
    expect(await answer(ann, '/game join pit')).toEqual([expect.stringContaining('out of order')]);
    expect(server.logs[0]?.message).toContain('outside the bounds');
    await ann.command('/game join');
    expect(mg.getMGPlayer(ann)?.round.id).toBe('ice rink');
  });
});

describe('a bare join', () => {
  it('takes the fullest arena, and the next when that is full, even in one tick', async () => {
    const { server, admin, mg } = await twoArenas({ maxPlayers: 2 });
    await admin.command('/game join ice rink');
    const crowd = await Promise.all(['A', 'B', 'C', 'D'].map((name) => server.connect(name)));
    await Promise.all(crowd.map((player) => player.command('/game join')));
    expect(crowd.map((player) => mg.getMGPlayer(player)?.round.id)).toEqual([
      'ice rink',
      'pit',
      'pit',
      undefined,
    ]);
    expect(crowd.flatMap(({ messages }) => messages)).toEqual([
      'You are in the queue, and will join as soon as a round has room.',
    ]);
  });

  it('prefers playing in an empty arena to watching a full one', async () => {
    const { ann, admin, mg } = await twoArenas({
      minPlayers: 1,
      preparationTime: 0,
      spectateOnJoin: true,
    });
    await admin.command('/game join pit');
    await ann.command('/game join');
    expect(mg.getMGPlayer(ann)).toMatchObject({ round: { id: 'ice rink' }, spectating: false });
  });

  it('says when the game has no arenas', async () => {
    const { ann } = await scene();
    expect(await answer(ann, '/game join')).toEqual(['This game has no arenas yet.']);
  });

  it('can be replaced, once it is removed', async () => {
    const { ann, api } = await twoArenas();
    const own = { run: ({ sender }) => sender.sendMessage('Queued') };
    expect(() => api.add('join', own)).toThrow('Remove that one first.');
    api.remove('join');
    api.add('join', own);
    expect(await answer(ann, '/game join')).toEqual(['Queued']);
  });
});

describe('spectate', () => {
  it('finds the round that is being played', async () => {
    const { ann, admin, mg } = await twoArenas({ minPlayers: 1, preparationTime: 0 });
    expect(await answer(ann, '/game spectate')).toEqual(['There is no round to watch now.']);
    await admin.command('/game join ice rink');
    await ann.command('/game spectate');
    expect(mg.getRound('ice rink')?.spectators.map(({ name }) => name)).toEqual(['Ann']);
    expect(ann.gameMode).toBe('spectator');
  });
});

describe('list, start and stop', () => {
  it('follow a round through its stages', async () => {
    const { ann, admin, mg, onConsole, server } = await twoArenas({ maxPlayers: 8 });
    await admin.command('/game join pit');
    expect(await answer(ann, '/game start pit')).toEqual([
      expect.stringContaining('game.round.start'),
    ]);
    expect(await answer(admin, '/game start')).toEqual(['The round in Pit has started.']);
    expect(await answer(admin, '/game start')).toEqual([
      'The round in Pit is not waiting to start.',
    ]);
    expect(await answer(ann, '/game list')).toEqual(['Pit PREPARING 1/8', 'Ice Rink WAITING 0/8']);

    expect(await onConsole('game stop')).toContain('The argument "arena" is missing.');
    expect(await onConsole('game stop pit')).toEqual(['The round in Pit has been ended.']);
    await server.advance({ seconds: 1 });
    expect(mg.getRound('pit')?.stage).toBe(Stage.WAITING);
    expect(await onConsole('game stop pit')).toEqual(['Nobody is playing in Pit.']);
  });

  it('do not claim what the game refused', async () => {
    const { admin, mg } = await twoArenas();
    mg.once('round:prepare', ({ cancel }) => cancel());
    mg.on('round:end', ({ cancel }) => cancel());
    await admin.command('/game join pit');
    expect(await answer(admin, '/game start')).toEqual([expect.stringContaining('did not start')]);
    expect(await answer(admin, '/game stop')).toEqual([
      'The game refused to end the round in Pit.',
    ]);
  });
});

it('list stops after 100 arenas, and says how many more there are', async () => {
  const { ann } = await scene({
    setup(mg) {
      for (let index = 0; index < 102; index++) defineArenaAt(mg, `Map${index}`, 100 * index);
    },
  });
  const lines = await answer(ann, '/game list');
  expect(lines.slice(100)).toEqual(['And 2 more, which the menu shows.']);
});
