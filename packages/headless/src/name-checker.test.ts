import { createHeadlessHost } from 'arenakit/headless';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';

const HERE = { x: 2, y: 65, z: 2 };

async function open(options = {}) {
  const server = await createTestServer({ log() {}, ...options });
  const warnings = () => server.logs.map(({ level, message }) => `${level}: ${message}`);
  return { server, world: server.world('world'), warnings };
}

describe('a name that Minecraft lacks', () => {
  it.each([
    ['stoen', /^warn: .* has no block "minecraft:stoen". Did you mean "stone"\?$/],
    ['oak_door[hlaf=upper]', /has no property "hlaf". Did you mean "half"\?$/],
    ['oak_door[half=uper]', /half of the block .* cannot be "uper". Did you mean "upper"\?$/],
    ['oak_slab[type=sideways]', /cannot be "sideways". Use one of top, bottom, double.$/],
    [{ state: 'chset', data: { items: [] } }, /Did you mean "chest"\?$/],
  ])('is reported once for the block %j', async (block, expected) => {
    const { world, warnings } = await open();
    world.setBlock(HERE, block);
    expect(warnings()).toEqual([expect.stringMatching(expected)]);
    world.fill(HERE, { x: 4, y: 66, z: 4 }, block);
    expect(warnings()).toHaveLength(1);
  });

  it('is reported for a fill, a natural change and a placement', async () => {
    const { server, world, warnings } = await open();
    world.fill(HERE, HERE, 'drit');
    world.change({ cause: 'grow', position: HERE, block: 'weat' });
    await (await server.connect('Ann')).placeBlock({ x: 0, y: 70, z: 0 }, 'glas');
    expect(warnings().map((line) => /mean "(\w+)"/.exec(line)?.[1])).toEqual([
      'dirt',
      'wheat',
      'glass',
    ]);
  });

  it('is reported for an effect that is added or removed', async () => {
    const { server, warnings } = await open();
    const ann = await server.connect('Ann');
    ann.addEffect('speed', { seconds: 5 });
    ann.addEffect('sped', { seconds: 5 });
    ann.addEffect('sped', { seconds: 5 });
    ann.removeEffect('posion');
    expect(warnings()).toEqual([
      expect.stringMatching(/no effect "minecraft:sped". Did you mean "speed"\?$/),
      expect.stringMatching(/no effect "minecraft:posion". Did you mean "poison"\?$/),
    ]);
  });

  it('is not reported if any supported release has it', async () => {
    const { world, warnings } = await open();
    const states = ['chain', 'iron_chain[axis=x]', 'creaking_heart[active=true]', 'OAK_LOG'];
    for (const state of states) world.setBlock(HERE, state);
    expect(warnings()).toEqual([]);
  });

  it('stays in a stored world, which opens without a warning', async () => {
    const storage = new MemoryStorage();
    const host = await createHeadlessHost({ storage, log() {} });
    host.createWorld('world').setBlock(HERE, 'mod:machine[on=true]');
    await host.close();
    const { world, warnings } = await open({ storage });
    expect(world.getBlock(HERE).state).toBe('mod:machine[on=true]');
    expect(warnings()).toEqual([]);
  });

  it('cannot flood the log', async () => {
    const { world, warnings } = await open();
    for (let i = 0; i < 150; i++) world.setBlock(HERE, `stone[p${i}=1]`);
    expect(warnings()).toHaveLength(100);
  });
});
