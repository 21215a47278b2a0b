import { blockType } from '@arenakit/core';
import assert from 'node:assert/strict';
import type { HostScenario } from './scenario.js';

export const EXPLOSION_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'lets a player light TNT, which hurts them and breaks only the chosen blocks',
    needs: 'explosions',
    async run({ harness, world, round, at, connect, join, eventually }) {
      world.setBlock(at(9, 0, -1), 'tnt');
      world.setBlock(at(8, 0, -2), 'dirt');
      const ann = await connect('Ann');
      (await join(ann)).give('flint_and_steel');
      await harness.advance(2);
      round.config.set({ allowExplosions: true });
      round.on('player:damage', (event) => (event.amount = event.cause === 'explosion' ? 3 : 0));
      round.on('block:explode', (event) => {
        event.blocks = event.blocks.filter(({ y }) => y === at(0, 0, 0).y);
      });
      await ann.client.clickBlock(at(9, 0, -1));
      await eventually(() => assert.equal(world.getBlock(at(8, 0, -2)).state, 'minecraft:air'));
      assert.equal(world.getBlock(at(9, -1, -1)).state, 'minecraft:stone');
      assert.equal(ann.body.health, 17);
    },
  },
  {
    name: 'lets flint and steel make a fire only if the round allows it, and the fire goes with the round',
    needs: 'change:ignite',
    async run({ harness, world, round, at, connect, join, eventually }) {
      const typeAbove = (): string => blockType(world.getBlock(at(12, 0, 0)));
      const ann = await connect('Ann');
      (await join(ann)).give('flint_and_steel');
      await harness.advance(2);
      await ann.client.clickBlock(at(12, -1, 0));
      assert.equal(typeAbove(), 'minecraft:air');
      round.config.set({ allowBlockIgnite: true });
      await ann.client.clickBlock(at(12, -1, 0));
      await eventually(() => assert.equal(typeAbove(), 'minecraft:fire'));
      round.end();
      await eventually(() => assert.equal(typeAbove(), 'minecraft:air'));
    },
  },
  {
    name: 'lets sand fall only if the round allows it',
    needs: 'change:physics',
    async run({ harness, world, round, at, connect, join, eventually }) {
      for (const z of [0, 1]) {
        world.setBlock(at(12, 0, z), 'slime_block');
        world.setBlock(at(12, 1, z), 'sand');
      }
      const ann = await connect('Ann');
      await join(ann);
      round.config.set({ allowBlockBreak: true, allowBlockPhysics: false });
      await ann.client.breakBlock(at(12, 0, 0));
      await harness.advance(10);
      assert.equal(world.getBlock(at(12, 1, 0)).state, 'minecraft:sand');
      round.config.set({ allowBlockPhysics: true });
      await ann.client.breakBlock(at(12, 0, 1));
      await eventually(() => assert.equal(world.getBlock(at(12, 0, 1)).state, 'minecraft:sand'));
    },
  },
];
