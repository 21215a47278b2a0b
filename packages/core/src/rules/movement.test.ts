import { describe, expect, it } from 'vitest';
import { at, itemsOf, open, SPAWN, spot } from '../game.fixture.js';

describe('the border', () => {
  it.each([
    ['east', at(110.99, 65, 0), at(111, 65, 0)],
    ['west', at(90, 65, 0), at(89.99, 65, 0)],
    ['top', at(100, 80.99, 0), at(100, 81, 0)],
    ['bottom', at(100, 60, 0), at(100, 59.99, 0)],
    ['south', at(100, 65, 10.99), at(100, 65, 11)],
    ['north', at(100, 65, -10), at(100, 65, -10.01)],
  ])('puts a player back on the side that they crossed: %s', async (side, edge, beyond) => {
    const { round, join } = await open();
    const [ann] = await join('Ann');
    const sides = [];
    round.on('player:border', (event) => sides.push(event.side));
    await ann.moveTo(edge);
    await ann.moveTo(beyond);
    expect([sides, ann.location]).toEqual([[side], { ...edge, world: 'world' }]);
  });

  it('leaves a player where a listener sent them', async () => {
    const { round, join } = await open();
    const [ann] = await join('Ann');
    round.on('player:border', ({ player }) => player.teleport(at(95, 70, 5)));
    await ann.moveTo(at(100, 0, 0));
    expect(ann.location).toEqual(spot(95, 70, 5));
  });
});

describe('a frozen player', () => {
  it('can turn but not move, and is thawed on leaving', async () => {
    const { join } = await open();
    const [ann, member] = await join('Ann');
    member.setFrozen(true);
    await ann.moveTo(at(101, 65, 0));
    await ann.moveTo({ ...SPAWN, yaw: 90 });
    expect(ann.location).toEqual({ ...SPAWN, yaw: 90 });
    member.removeFromRound();
    expect(await ann.moveTo(at(1, 65, 0))).toBe(true);
  });
});

describe('a teleport out of the arena', () => {
  it('takes the player out of the round, with their own things', async () => {
    const { server, round } = await open();
    const ann = await server.connect('Ann');
    ann.give('diamond');
    (await round.addPlayer(ann)).player.give('stick');
    ann.teleport(at(105, 65, 5));
    expect(round.players.length).toBe(1);
    ann.teleport(at(500, 65, 5));
    expect([round.players, itemsOf(ann), ann.location]).toEqual([
      [],
      ['1 diamond'],
      spot(500, 65, 5),
    ]);
  });

  it('is refused without allowTeleport, except to the plugin', async () => {
    const { server, round, join } = await open({ config: { allowTeleport: false } });
    server.world('nether');
    const [ann, member] = await join('Ann');
    expect([ann.teleport({ ...SPAWN, world: 'nether' }), ann.location]).toEqual([false, SPAWN]);
    member.teleport(at(500, 65, 5));
    expect([await ann.moveTo(at(501, 65, 5)), round.players.length]).toEqual([true, 1]);
  });
});
