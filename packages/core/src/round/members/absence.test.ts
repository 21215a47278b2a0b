import { describe, expect, it } from 'vitest';
import { at, errorsOf, itemsOf, LOBBY, open, SPAWN } from '../../game.fixture.js';

/** Ann came with a diamond, and plays with a stick. */
async function playing({ editable = true, config = {} } = {}) {
  const scene = await open(
    { config: { rejoinTime: 10, maxPlayers: 2, ...config }, playerState: { score: 0 } },
    { autoRespawn: false },
  );
  const { server, round, join } = scene;
  if (!editable) server.host.capabilities.delete('edit-on-disconnect');
  const ann = await server.connect('Ann', { id: 'id-of-ann' });
  ann.give('diamond');
  const { player: member } = await round.addPlayer(ann);
  const [bob] = await join('Bob');
  round.setStage('playing');
  member.give('stick');
  const heard = [];
  for (const event of ['dropped', 'rejoined', 'left']) {
    round.on(`player:${event}`, ({ player, reason = '' }) => {
      if (player === member) heard.push(`${event} ${reason}`.trim());
    });
  }
  const back = (on = server) => on.connect('Ann', { id: 'id-of-ann' });
  return { ...scene, ann, bob, member, heard, back };
}

describe.each([true, false])('a dropped player, with edit-on-disconnect %s,', (editable) => {
  it('keeps seat, team, state, place and round inventory', async () => {
    const { server, mg, round, ann, member, heard, back } = await playing({ editable });
    member.setTeam('red');
    member.update((draft) => draft.score++);
    await ann.moveTo(at(103, 65, 3));
    await ann.disconnect();
    await server.advance({ seconds: 9 });
    expect([member.away, round.freeSeats, mg.getMGPlayer('Ann')]).toEqual([true, 0, member]);
    const again = await back();
    await server.advance({ seconds: 20 });
    expect(member).toMatchObject({ away: false, inRound: true, team: 'red', state: { score: 1 } });
    expect(member.body).toBe(again);
    expect([itemsOf(again), again.location.x]).toEqual([['1 stick'], 103]);
    round.end();
    expect([itemsOf(again), heard]).toEqual([['1 diamond'], ['dropped', 'rejoined', 'left end']]);
  });

  it.each([
    ['the grace ends', ({ server }) => server.advance({ seconds: 10 }), 'left disconnect'],
    ['the round ends', ({ round }) => round.end(), 'left end'],
    ['they are removed', ({ round }) => round.removePlayer('Ann'), 'left request'],
    ['the plugin goes', ({ server }) => server.engine.unregisterPlugin('Game'), 'left end'],
  ])('has their own things when %s meanwhile', async (_, happen, left) => {
    const scene = await playing({ editable });
    await scene.ann.disconnect();
    await happen(scene);
    await scene.server.advance({ seconds: 1 });
    expect([scene.heard, scene.member.away]).toEqual([['dropped', left], false]);
    const ann = await scene.back();
    expect([itemsOf(ann), ann.location, errorsOf(scene.server)]).toEqual([
      ['1 diamond'],
      LOBBY,
      [],
    ]);
  });

  it.each(['crash', 'restart'])('has their own things after a %s', async (how) => {
    const { server, ann, back } = await playing({ editable });
    await ann.disconnect();
    expect(itemsOf(await back(await server[how]()))).toEqual(['1 diamond']);
  });

  it('has their own things if the drop itself ends the round', async () => {
    const { round, ann, back } = await playing({ editable });
    round.on('player:dropped', () => round.end());
    await ann.disconnect();
    expect(itemsOf(await back())).toEqual(['1 diamond']);
  });
});

describe('while away', () => {
  it('what the game does to them is kept for their return', async () => {
    const { ann, member, back } = await playing();
    await ann.disconnect();
    member.body.setSlot(0, null);
    member.body.setSlot(39, 'iron_helmet');
    for (let i = 0; i < 2; i++) member.give({ type: 'snowball', count: 10 });
    member.body.addEffect('speed', { seconds: 5 });
    member.body.setHealth(7);
    member.body.setFood(3);
    member.body.setGameMode('adventure');
    member.teleport(at(95, 65, 5));
    member.setFrozen(true);
    expect(() => member.give('no_such_thing')).toThrow('no_such_thing');
    expect(itemsOf(member.body)).toEqual(['20 snowball', '1 iron_helmet']);
    const again = await back();
    expect(itemsOf(again)).toEqual(['16 snowball', '4 snowball', '1 iron_helmet']);
    expect(again).toMatchObject({ health: 7, food: 3, gameMode: 'adventure', frozen: true });
    expect([again.location.x, again.effects[0].ticks]).toEqual([95, 100]);
  });

  it('the dead stay dead, and respawn in the round', async () => {
    const { round, ann, member, back } = await playing();
    round.on('player:died', ({ player }) => player.spawnIn());
    ann.setHealth(0);
    await ann.disconnect();
    const again = await back();
    await again.respawn();
    expect([member.inRound, again.location]).toEqual([true, SPAWN]);
  });

  it('they hear no chat, and afterwards only their round', async () => {
    const { server, ann, bob, back } = await playing();
    await ann.disconnect();
    await bob.chat('anyone?');
    const again = await back();
    await (await server.connect('Cy')).chat('outside');
    await bob.chat('welcome');
    expect([ann.messages, again.messages]).toEqual([[], ['<Bob> welcome']]);
  });

  it('a round with nobody else goes on until the last grace ends', async () => {
    const { server, round, ann, bob } = await playing();
    await Promise.all([ann.disconnect(), bob.disconnect()]);
    await server.advance({ seconds: 9 });
    expect(round.stage).toBe('playing');
    await server.advance({ seconds: 2 });
    expect(round.stage).toBe('waiting');
  });

  it('they do not count towards the minimum', async () => {
    const { server, round, join } = await open({ config: { rejoinTime: 10, minPlayers: 2 } });
    const [ann] = await join('Ann');
    await join('Bob');
    await ann.disconnect();
    expect([round.stage, round.players.length]).toEqual(['waiting', 2]);
    await server.connect('Ann');
    expect(round.stage).toBe('preparing');
  });
});

it('lets a player go at once by default', async () => {
  const { ann, heard } = await playing({ config: { rejoinTime: undefined } });
  await ann.disconnect();
  expect(heard).toEqual(['left disconnect']);
});

it('does not take back someone whom the host has rewound to before the join', async () => {
  const { server, ann, member, back } = await playing();
  await ann.disconnect();
  const saved = server.host.savedPlayer(ann.id);
  server.host.unsaved.players.set(ann.id, { ...saved, receipt: 0 });
  expect([itemsOf(await back()), member.inRound]).toEqual([['1 diamond'], false]);
});
