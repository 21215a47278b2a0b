import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { FACTS } from '@arenakit/test-support/script-api/facts';
import { FakeMinecraft } from '@arenakit/test-support/script-api/game';

it('refuses what the declarations forbid, so that the other tests mean something', async () => {
  const game = new FakeMinecraft({ facts: FACTS, pause: setImmediate, entities: [] });
  const { world, ItemStack } = game.api.server;
  expect(() => world.getAllPlayers()).toThrow('World.getAllPlayers in early execution');
  await game.load();
  await game.join('Ann');
  const [ann] = world.getAllPlayers();
  const [near, far] = [0, 999].map((x) => ({ x, y: 64, z: 0 }));

  expect(ann!.dimension.getBlock(far!)).toBeUndefined();
  expect(() => ann!.dimension.spawnItem(new ItemStack('minecraft:dirt'), far!)).toThrow(/unloaded/);
  expect(() => world.setDynamicProperty('a', '雪'.repeat(11_000))).toThrow('33000 bytes');
  expect(() => new ItemStack('minecraft:dirt').setDynamicProperty('a', 1)).toThrow(/stackable/);

  game.before('itemUse', {});
  expect(ann!.dimension.getBlock(near!)).toBeDefined();
  expect(() => ann!.teleport(near!)).toThrow('Player.teleport in read-only mode');
  expect(() => (new ItemStack('minecraft:dirt').nameTag = 'x')).toThrow(/read-only mode/);
  expect(game.rules.violations).toHaveLength(6);
});
