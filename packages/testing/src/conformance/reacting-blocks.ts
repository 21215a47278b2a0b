import { blockProperties, blockType, Stage, type Position } from '@arenakit/core';
import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

export const REACTING_BLOCK_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'reports a button, a lever and a plate, and lets the button and the plate come up',
    needs: 'switches',
    async run({ world, round, at, connect, join, eventually }) {
      const button = at(9, 0, 0);
      const lever = at(11, 0, 0);
      const plate = at(10, 0, -1);
      world.setBlock(button, 'stone_button[face=floor]');
      world.setBlock(lever, 'lever[face=floor]');
      world.setBlock(plate, 'oak_pressure_plate');
      const ann = await connect('Ann');
      await join(ann);
      const events = new Set<string>();
      for (const kind of ['button', 'plate'] as const) {
        round.on(`${kind}:pressed`, ({ player }) => events.add(`${player.name} ${kind}`));
        round.on(`${kind}:released`, () => events.add(`${kind} up`));
      }
      round.on('lever:pulled', ({ on }) => events.add(`lever ${on}`));
      const isOn = (position: Position): boolean =>
        blockProperties(world.getBlock(position)).powered === 'true';

      await ann.client.clickBlock(button);
      await ann.client.clickBlock(lever);
      await ann.client.moveTo(at(10.5, 0, -0.5));
      await eventually(() => assert.ok(events.has('button up')));
      assert.deepEqual([button, lever, plate].map(isOn), [false, true, true]);
      await ann.client.moveTo(at(10.5, 0, 1.5));
      await eventually(() => assert.equal(isOn(plate), false));
      const expected = ['Ann button', 'Ann plate', 'button up', 'lever true', 'plate up'];
      assert.deepEqual([...events].sort(), expected);
    },
  },
  {
    name: "lets a bucket's water flow only when allowed, and only inside the arena",
    needs: 'change:flow',
    async run({ harness, world, round, at, connect, join, eventually }) {
      const typeAt = (x: number): string => blockType(world.getBlock(at(x, 0, 0)));
      const ann = withOptionalActions(await connect('Ann'), 'lookAt');
      (await join(ann)).give('water_bucket');
      round.config.set({ allowBlockPlace: true, allowBlockBreak: true });
      await ann.client.lookAt(at(12.5, 0, 0.5));
      await ann.client.useItem();
      await harness.advance(10);
      assert.deepEqual([11, 12].map(typeAt), ['minecraft:air', 'minecraft:water']);
      await ann.client.useItem();
      assert.equal(typeAt(12), 'minecraft:air');

      round.config.set({ allowBlockFlow: true });
      await ann.client.useItem();
      await eventually(() => assert.equal(typeAt(10), 'minecraft:water'));
      assert.equal(ann.body.heldItem?.type, 'minecraft:bucket');
      assert.equal(typeAt(13), 'minecraft:air');
      round.end();
      await eventually(() => assert.equal(round.stage, Stage.WAITING));
      await harness.advance(10);
      assert.deepEqual(new Set([8, 9, 10, 11, 12].map(typeAt)), new Set(['minecraft:air']));
    },
  },
  {
    name: 'joins a fence to its neighbour only when allowed',
    needs: 'change:physics',
    async run({ harness, world, round, at, connect, join }) {
      world.setBlock(at(12, 0, 0), 'oak_fence');
      const ann = await connect('Ann');
      (await join(ann)).give({ type: 'oak_fence', count: 2 });
      round.config.set({ allowBlockPlace: true, allowBlockPhysics: false });
      await harness.advance(2);
      await ann.client.placeBlock(at(12, 0, -1), 'oak_fence');
      assert.notEqual(blockProperties(world.getBlock(at(12, 0, 0))).north, 'true');
      round.config.set({ allowBlockPhysics: true });
      await ann.client.placeBlock(at(12, 0, 1), 'oak_fence');
      assert.equal(blockProperties(world.getBlock(at(12, 0, 0))).south, 'true');
      assert.equal(blockProperties(world.getBlock(at(12, 0, 1))).north, 'true');
    },
  },
];
