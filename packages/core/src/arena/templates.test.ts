import { mapOf, stoneInSections } from '@arenakit/test-support/game-map';
import { definePlugin, pasteMap } from 'arenakit';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it, vi } from 'vitest';

const SIGN = { state: 'minecraft:oak_sign', data: { lines: ['<red>Hi'], backLines: ['Bye'] } };
const NEAR = { x: -500, y: 0, z: -500 };
const FAR = { x: 499, y: 64, z: 499 };
const SPAWN = { x: -499.5, y: 1, z: -499.5 };
const PARTS = 'template-blocks';
/** Its box has 65 million blocks, and it is stored in two parts. */
const SPARSE = mapOf({
  ...stoneInSections(31),
  '-500 0 -500': 'gold_block',
  '-499 0 -500': 'structure_void',
  '499 64 499': SIGN,
});

async function start(storage = new MemoryStorage()) {
  const plugin = definePlugin({ name: 'Game', config: { minPlayers: 9 }, setup() {} });
  const server = await createTestServer({ plugins: [plugin], storage, log: () => undefined });
  return { server, storage, mg: server.minigame('Game') };
}

const blockIn = (server, position) => server.world('game/isles').getBlock(position);
const errorsOf = ({ logs }) => logs.filter(({ level }) => level === 'error');

describe('a template from a map', () => {
  it('keeps its coordinates, and is copied and restored at the cost of its blocks', async () => {
    const { server, mg } = await start();
    mg.defineTemplate('isles', SPARSE, SPAWN);
    expect(mg.requireArena('isles').bounds).toEqual({ min: NEAR, max: { ...FAR, y: 72 } });
    expect(blockIn(server, { ...NEAR, x: -499 }).state).toBe('minecraft:air');

    const round = mg.createRound('isles');
    await round.addPlayer(await server.connect('Ann'));
    round.world.setBlock(FAR, 'air');
    round.world.setBlock({ x: 100, y: 30, z: 100 }, 'dirt');
    const copy = mg.createCopy('isles');
    expect(copy.world.getBlock(FAR)).toEqual(SIGN);
    copy.world.setBlock(NEAR, 'air');
    round.end();
    // Visiting the whole box would take over 3,000 ticks.
    await server.advance({ ticks: 3 });
    expect(round.stage).toBe('waiting');
    expect(blockIn(server, FAR)).toEqual(SIGN);
    expect(blockIn(server, NEAR).state).toBe('minecraft:gold_block');
    expect(blockIn(server, { x: 100, y: 30, z: 100 }).state).toBe('minecraft:air');
  });

  it('is pasted at its own place or at a corner, and its air leaves the world alone', async () => {
    const world = (await start()).server.world('world');
    const between = { ...NEAR, x: -499 };
    world.setBlock(between, 'dirt');
    expect(pasteMap(world, SPARSE)).toEqual(SPARSE.bounds);
    expect([world.getBlock(FAR), world.getBlock(between).state]).toEqual([SIGN, 'minecraft:dirt']);
    const { max } = pasteMap(world, SPARSE, { x: 3.5, y: 1, z: 7 });
    expect([max, world.getBlock(max)]).toEqual([{ x: 1002, y: 65, z: 1006 }, SIGN]);
    expect(() => pasteMap(world, Promise.resolve(SPARSE))).toThrow('Did you await loadMap');
  });
});

describe('a stored template', () => {
  it('survives a crash in the middle of a round, and takes its blocks along when deleted', async () => {
    const { server, mg, storage } = await start();
    const onProgress = vi.fn();
    await mg.createTemplate('Isles', SPARSE, SPAWN, { onProgress });
    expect(onProgress.mock.calls).toEqual([[0.5], [1]]);
    await mg.join(await server.connect('Ann'), 'isles');
    mg.getRound('isles').world.setBlock(FAR, 'air');
    await server.advance({ ticks: 1 });

    const next = await server.crash();
    expect(blockIn(next, FAR)).toEqual(SIGN);
    expect(blockIn(next, { x: 480, y: 64, z: 0 }).state).toBe('minecraft:stone');
    expect(await storage.read(PARTS, 'game/isles/1')).toMatchObject({ version: 1 });
    const reloaded = await next.engine.reloadPlugin('Game');
    expect(reloaded.createCopy('isles').world.getBlock(FAR)).toEqual(SIGN);
    reloaded.deleteArena('isles');
    await next.advance({ ticks: 1 });
    expect(await storage.keys(PARTS)).toEqual([]);
  });

  it('can be deleted and made again in one tick', async () => {
    const { server, mg } = await start();
    await mg.createTemplate('isles', SPARSE, SPAWN);
    mg.deleteArena('isles');
    await mg.createTemplate('isles', mapOf({ '-500 0 -500': 'dirt' }), SPAWN);
    await server.advance({ ticks: 1 });
    const next = await server.restart();
    expect([NEAR, FAR].map((at) => blockIn(next, at).state)).toEqual([
      'minecraft:dirt',
      'minecraft:air',
    ]);
  });

  it('refuses a taken name and a spawn outside the map before it stores anything', async () => {
    const { mg, storage } = await start();
    await expect(mg.createTemplate('isles', SPARSE, { ...SPAWN, y: 99 })).rejects.toThrow(
      'outside',
    );
    expect(await storage.keys(PARTS)).toEqual([]);
    const first = mg.createTemplate('isles', SPARSE, SPAWN);
    await expect(mg.createTemplate('ISLES', SPARSE, SPAWN)).rejects.toThrow('being created');
    await first;
    await expect(mg.createTemplate('isles', SPARSE, SPAWN)).rejects.toThrow('already exists');
    expect(await storage.keys(PARTS)).toHaveLength(2);
  });

  it('leaves nothing behind if the disk fails halfway', async () => {
    const { server, mg, storage } = await start();
    const onProgress = () => vi.spyOn(storage, 'write').mockRejectedValueOnce(new Error('full'));
    await expect(mg.createTemplate('isles', SPARSE, SPAWN, { onProgress })).rejects.toThrow('full');
    await server.advance({ ticks: 1 });
    expect([mg.arenas, await storage.keys(PARTS)]).toEqual([[], []]);
    expect(server.host.getWorld('game/isles')).toBeUndefined();
  });

  const section = { corner: NEAR, palette: [{ state: 'minecraft:air' }], runs: '0*4095' };
  it.each([
    ['from a newer release', { version: 2, data: {} }],
    ['damaged', { version: 1, data: { parts: 2, sections: [section] } }],
    ['missing', undefined],
  ])('is not played, and is left alone, if a part is %s', async (fault, document) => {
    const { server, mg, storage } = await start();
    await mg.createTemplate('isles', SPARSE, SPAWN);
    const key = 'game/isles/2';
    await (document ? storage.write(PARTS, key, document) : storage.delete(PARTS, key));
    const next = await server.restart();
    expect(errorsOf(next)).toMatchObject([{ message: expect.stringContaining(fault) }]);
    expect(() => next.minigame('Game').createRound('isles')).toThrow('does not exist');
    expect(await storage.read(PARTS, key)).toEqual(document);
  });
});
