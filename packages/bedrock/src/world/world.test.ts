import { describe, expect, it } from 'vitest';
import { copy } from '@arenakit/test-support/script-api/rules';
import { OVERWORLD } from '@arenakit/test-support/script-api/state';
import { carried, SHULKER_BOX, openGame, PIT, pitPlugin, start } from '../addon.fixture.js';
import { GRACE_TICKS } from './arena-snapshots.js';

const FLOOR = { x: 511, y: 64, z: 1 };
const CHEST = { x: 513, y: 65, z: -1 };
const FAR = { x: -5000, y: 64, z: 5000 };

const floored = (config = {}) =>
  pitPlugin(config, (mg) =>
    mg.world('world').fill({ ...PIT.min, y: 64 }, { ...PIT.max, y: 64 }, 'dirt'),
  );
const baselines = ({ structures }: { structures: object }) =>
  Object.keys(structures).filter((id) => id.startsWith('pit:arena'));

/** The arena is the owner's work, and not its plugin's. */
async function damaged() {
  const scene = await start(openGame());
  const { game, enter, snapshot } = scene;
  game.write(OVERWORLD, FLOOR, { id: 'minecraft:dirt', states: {} });
  game.write(OVERWORLD, CHEST, { id: 'minecraft:barrel', states: {}, items: [SHULKER_BOX] });
  const before = snapshot();
  const ann = await enter('Ann');
  await ann.breakBlock(FLOOR);
  expect(scene.cell(FLOOR).id).toBe('minecraft:air');
  return { ...scene, ann, before };
}

describe('in an unloaded chunk', () => {
  it('a write reads as done, is made in order once the chunk loads, and lets it go again', async () => {
    const { game, world, cell } = await start(openGame());
    expect(world.getBlock(FAR).state).toBe('minecraft:void_air');
    world.setBlock(FAR, 'stone');
    world.fill(FAR, { ...FAR, y: 66 }, 'snow_block');
    world.setBlock({ ...FAR, y: 65 }, 'slime_block');
    const column = [64, 65, 66].map((y) => ({ ...FAR, y }));
    const read = () => column.map((at) => world.getBlock(at).state.replace('minecraft:', ''));
    expect([read(), cell(FAR).id]).toEqual([
      ['snow_block', 'slime_block', 'snow_block'],
      'minecraft:air',
    ]);
    await game.tick(5);
    expect(column.map((at) => cell(at).id)).toEqual([
      'minecraft:snow',
      'minecraft:slime',
      'minecraft:snow',
    ]);
    expect(read()).toEqual(['snow_block', 'slime_block', 'snow_block']);
    await game.tick(400);
    expect(game.areas.size).toBe(0);
  });

  it("a round's write outside its bounds is undone to what was really there", async () => {
    const { game, mg, enter, cell } = await start(openGame());
    game.write(OVERWORLD, FAR, { id: 'minecraft:gold_block', states: {} });
    await enter('Ann');
    mg.getRound('pit')!.world.setBlock(FAR, 'stone');
    await game.tick(5);
    expect(cell(FAR).id).toBe('minecraft:stone');
    mg.getRound('pit')!.end();
    await game.tick(5);
    expect(cell(FAR).id).toBe('minecraft:gold_block');
  });

  it('a join is refused if the arena never loads', async () => {
    const { game, mg, enter, said } = await start(openGame());
    game.mostTickingChunks = 0;
    const ann = await enter('Ann', [SHULKER_BOX]);
    await game.tick(600);
    expect([mg.getMGPlayer('Ann'), carried(ann)]).toEqual([undefined, [SHULKER_BOX]]);
    expect(said('error').join()).toMatch(/Ann could not join.*out of reach/);
  });

  it("a round's dropped item is removed when it is next seen", async () => {
    const { game, mg, enter } = await start(openGame());
    await enter('Ann');
    mg.getRound('pit')!.world.dropItem(FAR, 'diamond');
    await game.tick(410);
    mg.getRound('pit')!.end();
    await game.tick(5);
    expect(Object.keys(game.save.chunks.things)).toHaveLength(1);
    const bob = await game.join('Bob', { location: FAR });
    expect([carried(bob), game.save.chunks.things]).toEqual([[], {}]);
  });
});

describe('an arena returns to what it was', () => {
  it('with its containers, and nothing spilt', async () => {
    const { game, mg, before } = await damaged();
    mg.getRound('pit')!.end();
    await game.tick(3);
    expect(game.save.chunks).toEqual(before.chunks);
    await game.tick(GRACE_TICKS + 5);
    expect(baselines(game.save)).toEqual([]);
  });

  it('if it is larger than a structure and than the ticking areas, a little in each tick', async () => {
    const max = { x: 580, y: 140, z: 20 };
    const large = pitPlugin({}, (mg) =>
      mg.defineArena('large', { ...PIT.spawn, z: 10 }, { ...PIT.min, z: 8 }, max),
    );
    const { game, mg, enter, cell } = await start(openGame(), large);
    game.mostTickingChunks = 3;
    game.write(OVERWORLD, max, { id: 'minecraft:gold_block', states: {} });
    await enter('Ann', [], 'large');
    await game.tick(20);
    mg.getRound('large')!.world.fill({ ...max, x: 510, z: 8 }, max, 'dirt');
    await game.tick(20);
    expect(cell(max).id).toBe('minecraft:dirt');
    mg.getRound('large')!.end();
    await game.tick(40);
    expect(Object.values(game.save.chunks.cells)).toEqual([
      { id: 'minecraft:gold_block', states: {} },
    ]);
    expect(mg.getRound('large')!.stage).toBe('waiting');
    expect(game.mostBlocksInTick).toBeLessThanOrEqual(32_768 + 16_384);
  });

  it('after a crash, whether or not its record was saved', async () => {
    const { game, mg, snapshot, before } = await damaged();
    const during = snapshot();
    mg.getRound('pit')!.end();
    await game.tick(100);
    const after = snapshot();
    for (const { properties } of [before, during, after]) {
      for (const { structures } of [during, after]) {
        const next = await start(openGame({ ...during, properties, structures }));
        await next.game.tick(10);
        expect(next.game.save.chunks.cells).toEqual(before.chunks.cells);
        expect(next.said('error')).toEqual([]);
      }
    }
  });

  it('but what its owner builds after a round outlasts an orderly restart', async () => {
    const { game, mg } = await damaged();
    mg.getRound('pit')!.end();
    await game.tick(10);
    game.write(OVERWORLD, FLOOR, { id: 'minecraft:gold_block', states: {} });
    await game.unload({ warning: true });
    const next = await start(openGame(game.save));
    await next.game.tick(GRACE_TICKS + 10);
    expect([next.cell(FLOOR).id, baselines(next.game.save)]).toEqual(['minecraft:gold_block', []]);
  });

  it('after an orderly stop at any tick of its rollback', async () => {
    for (const ticks of [0, 1, 2]) {
      const { game, mg, before } = await damaged();
      mg.getRound('pit')!.end();
      const { properties } = copy(game.save);
      await game.tick(ticks);
      await game.unload({ warning: true });
      // The record is still there, together with the mark that its structures have been used.
      const save = { ...game.save, properties: { ...game.save.properties, ...properties } };
      const next = await start(openGame(save));
      await next.game.tick(10);
      expect(next.game.save.chunks.cells).toEqual(before.chunks.cells);
      expect(next.said('error')).toEqual([]);
    }
  });

  it('or stays closed, if the game has lost a structure, until its owner has saved one', async () => {
    const { structures, ...rest } = (await damaged()).snapshot();
    const lost = Object.keys(structures).find((id) => id.includes('_508_60_0_'))!;
    const { [lost]: repaired, ...others } = structures;
    const { game, mg, said, enter } = await start(openGame({ ...rest, structures: others }));
    await game.tick(GRACE_TICKS + 20);
    expect(said('error')).toEqual([expect.stringMatching(/lost .* at 508,60,0. It stays closed/)]);
    expect(said('warn').join()).toContain(`/structure save "${lost}" 508 60 0 511 70 4 false disk`);
    expect(
      await mg.createRound('pit').addPlayer(mg.getPlayer((await game.join('Bob')).person.name)!),
    ).toMatchObject({
      ok: false,
      reason: 'resetting',
    });

    game.save.structures[lost] = repaired!;
    await game.tick(220);
    await enter('Bob');
    expect(mg.getMGPlayer('Bob')?.round.id).toBe('pit');
  });
});

it('lets an explosion take only the blocks that the config allows', async () => {
  const { game, mg, world, enter, cell } = await start(
    openGame(),
    floored({ allowExplosions: false }),
  );
  const outside = { ...FLOOR, x: 520 };
  world.setBlock(outside, 'dirt');
  await enter('Ann');
  await game.explode([FLOOR, outside]);
  expect([cell(FLOOR).id, cell(outside).id]).toEqual(['minecraft:dirt', 'minecraft:air']);
  mg.getRound('pit')!.config.set({ allowExplosions: true });
  await game.explode([FLOOR]);
  expect(cell(FLOOR).id).toBe('minecraft:air');
});

it('warns that block:explode is not emitted', async () => {
  const { mg, said } = await start(openGame());
  mg.on('block:explode', () => {});
  expect(said('warn').join()).toContain('A listener of block:explode has no effect');
});

it('names a block, a height or a world that Bedrock lacks', async () => {
  const { mg, world } = await start(openGame());
  expect(() => world.setBlock(FAR, 'stoen')).toThrow('Bedrock has no block "minecraft:stoen"');
  expect(() => world.setBlock({ ...FAR, y: 320 }, 'stone')).toThrow('from y = -64 to 319');
  expect(() => mg.world('lobby')).toThrow(/lobby/);
  expect(mg.world('world_nether').name).toBe('world_nether');
});
