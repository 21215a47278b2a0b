import { describe, expect, it } from 'vitest';
import {
  ABOVE,
  at,
  errorsOf,
  FLOOR,
  itemsOf,
  LOBBY,
  open,
  SPAWN,
  stateAt,
} from '../game.fixture.js';

const config = { allowBlockBreak: true, allowBlockPlace: true, rejoinTime: 10 };
const worldsOf = (server) => server.host.worlds.map(({ name }) => name);

describe('a copy', () => {
  it('has its own id and world, and the config of its template', async () => {
    const { mg, storage, server, join } = await open();
    mg.getArenaFactory('pit').setConfig({ maxPlayers: 3 });
    mg.configFile.set('arenas.pit.playingTime', 7);
    const round = mg.createCopy('Pit');
    const [ann] = await join('Ann', { round });
    await server.advance({ ticks: 1 });
    expect(round.arena).toMatchObject({ id: 'pit#1', template: 'pit', world: 'game/pit#1' });
    expect(ann.location).toEqual({ ...SPAWN, world: 'game/pit#1' });
    expect([round.freeSeats, mg.getArenaConfig(round.arena).get('playingTime')]).toEqual([2, 7]);
    expect([mg.arenas.length, mg.getRound('pit#1')]).toEqual([1, round]);
    expect([storage.count('arenas'), storage.count('rollback')]).toEqual([1, 0]);
    expect(() => mg.createArena('pit#1', SPAWN)).toThrow('the id of a copy');
  });

  it.each(['pit', 'field'])('shows %s as it is when idle, in use or not', async (arena) => {
    const { server, mg, world, join } = await open({ config }, { rollbackBudget: 1 });
    mg.defineArena('field', SPAWN);
    const round = mg.getRound(arena) ?? mg.createRound(arena);
    const copies = [mg.createCopy(arena)];
    const [ann] = await join('Ann', { round });
    await ann.breakBlock(FLOOR);
    await ann.placeBlock(ABOVE, 'dirt');
    copies.push(mg.createCopy(arena));
    expect(stateAt(world, FLOOR)).toBe('air');
    round.end();
    await server.advance({ ticks: 1 });
    copies.push(mg.createCopy(arena));
    expect(round.stage).toBe('resetting');
    for (const copy of copies) {
      expect([stateAt(copy.world, FLOOR), stateAt(copy.world, ABOVE)]).toEqual(['stone', 'air']);
    }
  });

  it('is one of 200 that do not affect each other', async () => {
    const { server, mg, world } = await open({ config });
    const spotOf = (i) => at(90 + (i % 20), 64, -10 + Math.floor(i / 20));
    const rounds = Array.from({ length: 200 }, () => mg.createCopy('pit'));
    const players = await Promise.all(rounds.map((_, i) => server.connect(`P${i}`)));
    await Promise.all(rounds.map((round, i) => round.addPlayer(players[i])));
    await Promise.all(players.map((player, i) => player.breakBlock(spotOf(i))));
    const holesIn = (place) =>
      rounds.flatMap((_, i) => (stateAt(place, spotOf(i)) === 'air' ? i : []));
    expect(rounds.map((round) => holesIn(round.world))).toEqual(rounds.map((_, i) => [i]));
    expect(holesIn(world)).toEqual([]);
    for (const round of rounds) round.end();
    await server.advance({ ticks: 1 });
    expect([worldsOf(server), mg.rounds.length, errorsOf(server)]).toEqual([['world'], 1, []]);
  });

  it.each([
    ['its play ends', ({ round }) => round.end()],
    ['it empties while waiting', ({ round }) => round.players.map((p) => p.removeFromRound())],
    ['its template is deleted', ({ mg }) => mg.deleteArena('pit')],
    ['its plugin is unloaded', ({ server }) => server.engine.unregisterPlugin('Game')],
  ])('is gone when %s, and strands nobody', async (_, happen) => {
    const scene = await open({ config }, { autoRespawn: false });
    const { server, mg, join } = scene;
    const round = mg.createCopy('pit');
    round.on('player:died', ({ player }) => player.spawnIn());
    const [[alive], [dead], [away]] = await Promise.all(
      ['A', 'B', 'C'].map((name) => join(name, { round })),
    );
    const visitor = await server.connect('Visitor');
    visitor.teleport(alive.location);
    dead.setHealth(0);
    await away.disconnect();
    await happen({ ...scene, round });
    await server.advance({ ticks: 1 });
    expect([round.destroyed, worldsOf(server), errorsOf(server)]).toEqual([true, ['world'], []]);
    for (const player of [alive, dead, visitor, await server.connect('C')]) {
      expect(player.location).toEqual(LOBBY);
    }
  });

  it('takes a dropped player back', async () => {
    const { server, mg, join } = await open({ config });
    const [ann] = await join('Ann', { round: mg.createCopy('pit') });
    await ann.disconnect();
    expect((await server.connect('Ann')).location).toEqual(ann.location);
  });

  it('leaves nothing after a crash, and nobody in the next copy of that name', async () => {
    const { server, mg, join } = await open({ config });
    const round = mg.createCopy('pit');
    const [ann] = await join('Ann', { round });
    await ann.breakBlock(FLOOR);
    round.world.dropItem(ABOVE, 'stick');
    for (const name of ['Bob', 'Cy']) (await server.connect(name)).teleport(ann.location);
    await mg.join(mg.getPlayer('Cy'), 'pit');
    const next = await server.crash();
    expect(worldsOf(next)).toEqual(['world']);
    expect(next.minigame('Game').createCopy('pit').arena.world).toBe(round.arena.world);
    for (const name of ['Ann', 'Bob', 'Cy'])
      expect((await next.connect(name)).location).toEqual(LOBBY);
  });

  it('lets an outsider neither take from it nor leave anything in it', async () => {
    const { server, mg, world } = await open();
    world.setBlock(ABOVE, {
      state: 'chest',
      data: { items: [{ type: 'minecraft:diamond', count: 1 }] },
    });
    const ann = await server.connect('Ann');
    ann.give('apple');
    ann.teleport(mg.createCopy('pit').arena.spawns[0]);
    ann.client.swapWithContainer(ABOVE, 0, 1);
    await ann.drop(0);
    expect(itemsOf(ann)).toEqual(['1 apple']);
  });

  it('cannot be made on a host without temporary worlds', async () => {
    const { server, mg } = await open();
    expect(mg.supportsCopies).toBe(true);
    server.host.temporaryWorlds = undefined;
    expect(mg.supportsCopies).toBe(false);
    expect(() => mg.createCopy('pit')).toThrow('Check mg.supportsCopies');
  });

  it('cannot be made of an arena whose rollback record is damaged', async () => {
    const { server, storage } = await open();
    await storage.write('rollback', 'game/pit/1', { version: 1, data: 'damaged' });
    const mg = (await server.restart()).minigame('Game');
    expect(() => mg.createCopy('pit')).toThrow('cannot be read');
  });
});

describe('a template from a schematic', () => {
  const palette = [{ state: 'minecraft:bricks' }];
  const raft = {
    width: 2,
    height: 1,
    length: 2,
    offset: at(0, 0, 0),
    palette,
    blocks: [0, 0, 0, 0],
  };
  const setup = (mg) => void mg.defineTemplate('Raft', raft, at(1, 1, 1)).addSpawn(at(0, 1, 0));

  it('is copied like any arena, and can itself be played without being stored', async () => {
    const { server, mg, storage, join } = await open({ config, setup });
    const round = mg.createRound('raft');
    const [ann] = await join('Ann', { round });
    expect(await ann.breakBlock(at(1, 0, 1))).toBe(true);
    expect(stateAt(mg.createCopy('raft').world, at(1, 0, 1))).toBe('bricks');
    round.end();
    await server.advance({ ticks: 2 });
    expect([round.stage, stateAt(round.world, at(1, 0, 1))]).toEqual(['waiting', 'bricks']);
    expect(storage.count('rollback')).toBe(0);
    expect(worldsOf(await server.crash())).toEqual(['world', 'game/raft']);
  });

  it('is whole after a reload during play, and gone with its plugin', async () => {
    const { server, mg, join } = await open({ config, setup }, { rollbackBudget: 1 });
    const [ann] = await join('Ann', { round: mg.createRound('raft') });
    await ann.breakBlock(at(1, 0, 1));
    const round = (await server.engine.reloadPlugin('Game')).createRound('raft');
    expect([round.stage, stateAt(round.world, at(1, 0, 1))]).toEqual(['waiting', 'bricks']);
    await server.engine.unregisterPlugin('Game');
    expect(worldsOf(server)).toEqual(['world']);
  });

  it('leaves nothing when it is refused', async () => {
    const { server, mg } = await open();
    expect(() => mg.defineTemplate('a', Promise.resolve(raft), at(1, 1, 1))).toThrow('await');
    expect(() => mg.defineTemplate('a', raft, at(9, 1, 1))).toThrow('outside the bounds');
    expect(() => mg.defineTemplate('pit', raft, at(1, 1, 1))).toThrow('already exists');
    expect([worldsOf(server), mg.arenas.length]).toEqual([['world'], 1]);
  });
});
