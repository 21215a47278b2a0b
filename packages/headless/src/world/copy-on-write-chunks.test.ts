import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createHeadlessHost } from '../create-host.js';

const SPOTS = [0, 1, 16, -40].flatMap((x) => [0, 20].map((y) => ({ x, y, z: 0 })));
const STATES = ['air', 'stone', 'dirt'].map((type) => `minecraft:${type}`);

it('keeps a world and its copies apart, whichever is written, copied or removed', async () => {
  const step = fc.record({
    kind: fc.constantFrom('write', 'write', 'write', 'copy', 'remove'),
    world: fc.nat(),
    spot: fc.nat(SPOTS.length - 1),
    state: fc.constantFrom(...STATES),
  });
  const property = fc.asyncProperty(
    fc.array(step, { size: 'max', maxLength: 60 }),
    async (steps) => {
      const host = await createHeadlessHost();
      const expected = new Map([['world', SPOTS.map(() => 'minecraft:air')]]);
      for (const [i, { kind, world: index, spot, state }] of steps.entries()) {
        const world = host.worlds[index % host.worlds.length]!;
        const blocks = expected.get(world.name)!;
        if (kind === 'write') world.setBlock(SPOTS[spot]!, (blocks[spot] = state));
        if (kind === 'copy')
          expected.set(host.temporaryWorlds.create(`${i}`, world).name, [...blocks]);
        if (kind === 'remove' && world.temporary) host.temporaryWorlds.remove(world.name);
      }
      for (const world of host.worlds) {
        expect(SPOTS.map((spot) => world.getBlock(spot).state)).toEqual(expected.get(world.name));
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

it('shares every section that neither has changed', async () => {
  const host = await createHeadlessHost();
  const source = host.requireWorld('world');
  for (const spot of SPOTS) source.setBlock(spot, 'stone');
  const copy = host.temporaryWorlds.create('copy', source);
  copy.setBlock({ x: 0, y: 0, z: 0 }, 'dirt');
  source.setBlock({ x: 16, y: 20, z: 0 }, 'dirt');
  const shared = (x: number, y: number): boolean =>
    copy.getChunk(x, 0)?.sections.get(y) === source.getChunk(x, 0)?.sections.get(y);
  expect([shared(0, 0), shared(0, 1), shared(1, 0), shared(1, 1)]).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expect(() => host.temporaryWorlds.remove('world')).toThrow('not temporary');
  expect(() => host.temporaryWorlds.create('world')).toThrow('already');
});
