import {
  ArenaExistsError,
  InvalidLocationError,
  NoSuchArenaError,
  RoundExistsError,
} from 'arenakit';
import { describe, expect, it } from 'vitest';
import { at, FLOOR, itemsOf, MAX, MIN, open, SPAWN, spot, stateAt } from '../game.fixture.js';

const HILL = spot(300.5, 65, 0.5);

describe('an arena', () => {
  it('shows a chain of edits at once, writes once, and comes back whole', async () => {
    const { server, storage, mg } = await open();
    mg.createArena('Höhe 7', HILL, at(310.9, 80, -10), at(290, 60, 10))
      .addSpawn({ ...at(301, 65, 1), yaw: 90, pitch: -10 })
      .addSpawn(at(302, 65, 2))
      .deleteSpawn(at(302.7, 65.2, 2))
      .setDisplayName('Высота')
      .setData('floor', { kinds: ['snow'] })
      .setData({ laps: 3, ['__proto__']: 'kept' })
      .setConfig({ maxPlayers: 4 });
    const expected = {
      id: 'höhe 7',
      displayName: 'Высота',
      world: 'world',
      spawns: [HILL, { ...spot(301, 65, 1), yaw: 90, pitch: -10 }],
      bounds: { min: at(290, 60, -10), max: at(310, 80, 10) },
      data: { floor: { kinds: ['snow'] }, laps: 3, ['__proto__']: 'kept' },
    };
    expect(mg.getArena('HÖHE 7')).toEqual(expected);
    expect(storage.count('arenas')).toBe(0);
    await server.advance({ ticks: 5 });
    expect(storage.count('arenas')).toBe(1);

    const next = (await server.crash()).minigame('Game');
    expect(next.getArena('ho\u0308he 7')).toEqual(expected);
    expect(next.createRound('Höhe 7').config.get('maxPlayers')).toBe(4);
    expect(Object.isFrozen(next.getArena('höhe 7').spawns[0])).toBe(true);
  });

  it("is frozen, and does not freeze or follow the caller's objects", async () => {
    const { mg } = await open();
    const spawn = { ...HILL };
    const data = { list: [1] };
    mg.createArena('hill', spawn).setData('data', data);
    spawn.x = 0;
    data.list.push(2);
    const arena = mg.getArena('hill');
    expect([arena.spawns, arena.data]).toEqual([[HILL], { data: { list: [1] } }]);
    expect(() => arena.spawns.push(HILL)).toThrow(TypeError);
  });

  it('that lives in code is not stored until it is edited, and then the edit counts', async () => {
    const { server, storage, mg } = await open();
    await server.advance({ ticks: 1 });
    expect(await storage.keys('arenas')).toEqual([]);
    mg.getArenaFactory('pit').setDisplayName('Edited');
    let next = await server.restart();
    expect(next.minigame('Game').getArena('pit').displayName).toBe('Edited');
    next.minigame('Game').deleteArena('pit');
    next = await next.restart();
    expect(next.minigame('Game').getArena('pit').displayName).toBe('pit');
  });

  it('stays as it was for the round that is using it', async () => {
    const { server, mg, round, join } = await open();
    await join('Ann');
    mg.getArenaFactory('pit')
      .setMaxBound(at(120, 80, 10))
      .setConfig({ pvp: false });
    expect([round.arena.bounds.max, round.config.get('pvp')]).toEqual([MAX, true]);
    round.end();
    await server.advance({ ticks: 1 });
    expect([round.arena.bounds, round.config.get('pvp')]).toEqual([
      { min: MIN, max: at(120, 80, 10) },
      false,
    ]);
  });

  it('ends its round when it is deleted, whatever listeners say', async () => {
    const { server, world, mg, round, join } = await open({ config: { allowBlockBreak: true } });
    const factory = mg.getArenaFactory('pit');
    const [ann, member] = await join('Ann');
    member.give('stick');
    await ann.breakBlock(FLOOR);
    mg.on('round:end', ({ cancel }) => cancel());
    mg.deleteArena('PIT');
    await server.advance({ ticks: 1 });
    expect([mg.arenas, mg.rounds, round.destroyed]).toEqual([[], [], true]);
    expect([itemsOf(ann), stateAt(world, FLOOR)]).toEqual([[], 'stone']);
    expect(() => factory.addSpawn(SPAWN)).toThrow(NoSuchArenaError);
  });

  it('can have its bounds moved in two calls, and is unplayable in between', async () => {
    const { server, mg, round } = await open();
    const factory = mg.getArenaFactory('pit').setMinBound(at(200, 60, -10));
    expect(await round.addPlayer(await server.connect('Ann'))).toEqual({
      ok: false,
      reason: 'unavailable',
    });
    round.destroy();
    expect(() => mg.createRound('pit')).toThrow(/spawn at 100,65,0 is outside the bounds/);
    factory
      .setMaxBound(at(220, 80, 10))
      .addSpawn(at(210, 65, 0))
      .deleteSpawn(0);
    expect(mg.createRound('pit').arena.spawns).toEqual([spot(210, 65, 0)]);
  });

  it('in a missing world lies dormant, and survives a save', async () => {
    const { server, mg } = await open();
    mg.createArena('lost', spot(1, 2, 3, 'gone'));
    const next = await (await server.restart()).restart();
    expect(() => next.minigame('Game').createRound('lost')).toThrow('World "gone" does not exist');
    next.world('gone');
    expect(next.minigame('Game').createRound('lost').arena.spawns).toEqual([spot(1, 2, 3, 'gone')]);
  });

  const edit = (mg) => mg.getArenaFactory('pit');
  it.each([
    [(mg) => mg.createRound('pti'), 'Arena "pti" does not exist in Game. Did you mean "pit"?'],
    [(mg) => mg.createRound('pit'), RoundExistsError],
    [(mg) => mg.createArena(' PIT ', HILL), ArenaExistsError],
    [(mg) => mg.defineArena('Pit', HILL), ArenaExistsError],
    [(mg) => mg.createArena('  ', HILL), /name " {2}" is empty/],
    [(mg) => mg.createArena('a\nb', HILL), /control character/],
    [(mg) => mg.createArena('x'.repeat(65), HILL), /longer than 64/],
    [(mg) => mg.createArena('a', at(0, 0, 0)), /needs a world/],
    [(mg) => mg.createArena('a', { ...HILL, y: NaN }), /has y = NaN/],
    [(mg) => mg.createArena('a', HILL, MIN), /both corners/],
    [(mg) => mg.createArena('a', HILL, MIN, MAX), /outside the bounds/],
    [
      (mg) => edit(mg).addSpawn({ ...SPAWN, world: 'nether' }),
      /in world "nether", but the arena is in "world"/,
    ],
    [(mg) => edit(mg).addSpawn(at(111, 65, 0)), InvalidLocationError],
    [(mg) => edit(mg).addSpawn({ ...SPAWN, yaw: Infinity }), /yaw = Infinity/],
    [(mg) => edit(mg).setMaxBound(at('1', 2, 3)), /has x = "1"/],
    [(mg) => edit(mg).deleteSpawn(0), /only spawn/],
    [(mg) => edit(mg).deleteSpawn(3), /no spawn 3/],
    [(mg) => edit(mg).setData('when', { at: new Date() }), /when.at is a Date/],
    [(mg) => edit(mg).setConfig({ pvp: false, damge: false }), /Did you mean "damage"/],
  ])('refuses bad input, and changes nothing: %s', async (act, error) => {
    const { server, storage, mg } = await open();
    const before = mg.arenas;
    expect(() => act(mg)).toThrow(error);
    await server.advance({ ticks: 1 });
    expect([mg.arenas, storage.count('arenas')]).toEqual([before, 0]);
  });
});
