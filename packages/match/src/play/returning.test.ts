import type { Minigame } from 'arenakit';
import { kits, lives, queue, scores, teams } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { party, scene } from '@arenakit/test-support/match-game';

function setup(mg: Minigame) {
  mg.use(teams).define({ red: { color: 'red', size: 2 }, blue: { color: 'blue', size: 2 } });
  mg.use(kits).define({ archer: { items: ['bow', 'arrow'], effects: { speed: 1 } } });
  mg.use(scores);
  return mg.use(lives).define({ lives: 2, respawnDelay: 2 });
}

async function open(config = {}) {
  const game = await scene(setup, {
    config: { allowJoinInProgress: true, overrideDeath: true, regeneration: false, ...config },
    arenas: ['pit', 'ice'],
  });
  async function leaveAndJoin(member, options?) {
    member.removeFromRound();
    return (await member.addToRound(game.round, options)).player;
  }
  return { ...game, leaveAndJoin, members: await game.play(4) };
}

describe('a player who leaves a play and joins it again', () => {
  it('has the lives, health, items, effects and score that they left with', async () => {
    const { server, mg, made, members, leaveAndJoin } = await open();
    const [ann] = members;
    made.lose(ann);
    await server.advance({ seconds: 2 });
    ann.body.hurt(5);
    ann.body.setSlot(1, null);
    mg.use(scores).add(ann, -3);
    const back = await leaveAndJoin(await leaveAndJoin(ann));
    const { health, inventory, effects } = back.body;
    expect([made.of(back), health, mg.use(scores).of(back)]).toEqual([1, 15, -3]);
    expect([...inventory, ...effects].flatMap((it) => it?.type ?? [])).toEqual([
      'minecraft:bow',
      'minecraft:speed',
    ]);
  });

  it('keeps their side, even with a party on the other side', async () => {
    const { mg, members, leaveAndJoin } = await open();
    const [ann] = members;
    const [friend, other] = members.filter(({ team }) => team !== ann.team);
    other.removeFromRound();
    party(mg, friend.body, ann.body);
    const back = await leaveAndJoin(ann);
    expect([back.team, back.previous]).toEqual([ann.team, ann]);
  });

  it('watches if their side has filled up', async () => {
    const { round, members, players } = await open();
    const [ann] = members;
    for (const member of [ann, members.find(({ team }) => team !== ann.team)]) {
      member.removeFromRound();
    }
    await players[4].command(`/game team ${ann.team}`);
    await round.addPlayer(players[4]);
    expect((await ann.addToRound(round)).player.spectating).toBe(true);
  });

  it('waits for their respawn again, unless they only come to watch', async () => {
    const { server, made, members, leaveAndJoin } = await open();
    const [ann, bob] = members;
    for (const member of [ann, bob]) made.lose(member);
    const back = [await leaveAndJoin(ann), await leaveAndJoin(bob, { spectate: true })];
    await server.advance({ seconds: 1 });
    expect(back.map(({ spectating }) => spectating)).toEqual([true, true]);
    await server.advance({ seconds: 2 });
    expect(back.map(({ spectating }) => spectating)).toEqual([false, true]);
    expect([back[0].team, made.of(back[0])]).toEqual([ann.team, 1]);
  });

  it('is still out, and is told so, but plays in the next play', async () => {
    const { round, made, members, players, play, tick, leaveAndJoin } = await open();
    made.set(members[0], 0);
    expect((await leaveAndJoin(members[0])).spectating).toBe(true);
    expect(players[0].messages.at(-1)).toContain('you return as a spectator');
    round.end();
    await tick();
    const [fresh] = await play(2);
    expect([fresh.spectating, fresh.previous, made.of(fresh)]).toEqual([false, undefined, 2]);
  });

  it('is sent to another round by the queue, if they are out', async () => {
    const { mg, made, members, players } = await open();
    made.set(members[0], 0);
    members[0].removeFromRound();
    expect((await mg.use(queue).join(players[0])).round.id).toBe('ice');
  });

  it('starts afresh without rememberLeavers', async () => {
    const { made, members, leaveAndJoin } = await open({ rememberLeavers: false });
    made.set(members[0], 0);
    const back = await leaveAndJoin(members[0]);
    expect([back.spectating, made.of(back)]).toEqual([false, 2]);
  });

  it('gets no new time to be away', async () => {
    const { server, mg, players, leaveAndJoin } = await open({ rejoinTime: 5 });
    await players[0].disconnect();
    await server.advance({ seconds: 3 });
    const ann = await server.connect('Ann');
    const back = await leaveAndJoin(mg.getMGPlayer(ann));
    await ann.disconnect();
    await server.advance({ ticks: 39 });
    expect(back.inRound).toBe(true);
    await server.advance({ ticks: 1 });
    expect(back.inRound).toBe(false);
  });
});

it('keeps a player out whose death took them out of the round', async () => {
  const { round, play, tick } = await scene(() => undefined, {
    config: { allowJoinInProgress: true },
  });
  const [ann] = await play(3);
  ann.body.hurt(99);
  await tick();
  expect((await ann.addToRound(round)).player.spectating).toBe(true);
});
