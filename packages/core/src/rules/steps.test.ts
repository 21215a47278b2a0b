import { describe, expect, it, vi } from 'vitest';
import { at, open, SPAWN } from '../game.fixture.js';

describe('player:stepped', () => {
  it('is emitted once for each new block, after the move', async () => {
    const { mg, world, join } = await open();
    world.setBlock(at(101, 65, 0), 'stone_pressure_plate');
    const [ann] = await join('Ann');
    const steps = [];
    mg.on('player:stepped', ({ player, position, block, below }) =>
      steps.push([player.location.x, position, block.state, below.state]),
    );
    for (const x of [100.9, 101.1, 101.8]) await ann.moveTo(at(x, 65, 0.5));
    await ann.moveTo(at(101.8, 66.1, 0.5));
    expect(steps).toEqual([
      [101.1, at(101, 65, 0), 'minecraft:stone_pressure_plate[powered=true]', 'minecraft:stone'],
      [101.8, at(101, 66, 0), 'minecraft:air', 'minecraft:stone_pressure_plate[powered=true]'],
    ]);
  });

  it('lets a listener teleport the player, which is not a step', async () => {
    const { round, join } = await open();
    const [ann] = await join('Ann');
    const listener = vi.fn(({ player }) => player.teleport(SPAWN));
    round.on('player:stepped', listener);
    await ann.moveTo(at(102, 65, 0));
    expect([listener.mock.calls.length, ann.location.x]).toEqual([1, SPAWN.x]);
  });

  it('is not emitted for a refused move, a spectator or an outsider', async () => {
    const { server, join } = await open();
    const [ann, member] = await join('Ann');
    const listener = vi.fn();
    server.engine.on('player:stepped', listener);
    await ann.moveTo(at(120, 65, 0));
    await (await server.connect('Bob')).moveTo(at(3, 65, 0));
    member.setSpectating(true);
    await ann.moveTo(at(102, 65, 0));
    expect(listener).not.toHaveBeenCalled();
    member.setSpectating(false);
    await ann.moveTo(at(104, 65, 0));
    expect(listener).toHaveBeenCalledOnce();
  });

  it('is not built while nobody listens', async () => {
    const { server, round, join } = await open();
    const [ann] = await join('Ann');
    const events = server.recordEvents();
    round.on('player:stepped', () => undefined)();
    await ann.moveTo(at(102, 65, 0));
    expect(events).toEqual([]);
  });

  it('warns once on a host that does not report moves', async () => {
    const { server, round, join } = await open();
    server.host.capabilities.delete('step');
    const [ann] = await join('Ann');
    await ann.moveTo(at(101, 65, 0));
    expect(server.logs).toEqual([]);
    round.on('player:stepped', () => undefined);
    for (const x of [102, 103]) await ann.moveTo(at(x, 65, 0));
    expect(server.logs).toMatchObject([{ message: expect.stringContaining('lacks "step"') }]);
  });
});
