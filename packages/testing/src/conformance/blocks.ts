import {
  boundsBetween,
  signBlock,
  signLines,
  Stage,
  type Json,
  type RaycastHit,
} from '@arenakit/core';
import { literal, toPlain } from '@arenakit/text';
import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

export const BLOCK_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'keeps block states and sign text, and fills both corners',
    run({ world, at }) {
      world.fill(at(2, 1, 2), at(1, 0, 1), 'oak_planks');
      world.setBlock(at(3, 0, 3), signBlock('minecraft:oak_sign', [literal('<red>Привет')]));
      assert.equal(world.getBlock(at(1, 0, 1)).state, 'minecraft:oak_planks');
      assert.equal(world.getBlock(at(2, 1, 2)).state, 'minecraft:oak_planks');
      assert.equal(world.getBlock(at(2, 2, 2)).state, 'minecraft:air');
      const lines = signLines(world.getBlock(at(3, 0, 3))).map((line) => toPlain(line));
      assert.deepEqual(lines, ['<red>Привет', '', '', '']);
    },
  },
  {
    name: 'restores a region that has been through JSON, within each budget, and nothing outside it',
    run({ world, at }) {
      const bounds = boundsBetween(at(1, -1, 1), at(3, 1, 3));
      world.setBlock(at(2, 0, 2), signBlock('minecraft:oak_sign', [literal('kept')]));
      const sign = world.getBlock(at(2, 0, 2));
      const saved = JSON.parse(JSON.stringify(world.captureRegion(bounds))) as Json;
      world.fill(at(1, -1, 1), at(4, 1, 3), 'dirt');
      const restoration = world.restoreRegion(bounds, saved);
      for (let steps = 0; !restoration.done; steps++) {
        assert.ok(restoration.step(5) <= 5 && steps < 1000, 'A step keeps to its budget');
      }
      assert.deepEqual(world.getBlock(at(2, 0, 2)), sign);
      assert.equal(world.getBlock(at(3, -1, 3)).state, 'minecraft:stone');
      assert.equal(world.getBlock(at(3, 1, 3)).state, 'minecraft:air');
      assert.equal(world.getBlock(at(4, 1, 3)).state, 'minecraft:dirt');
    },
  },
  {
    name: 'asks before a break, obeys a veto, and reports the break',
    async run({ world, round, at, connect, join, eventually }) {
      const target = at(11, 0, 0);
      world.setBlock(target, 'slime_block');
      const ann = await connect('Ann');
      await join(ann);
      const broken: string[] = [];
      round.on('block:broken', ({ block }) => broken.push(block.state));
      await ann.client.breakBlock(target);
      assert.equal(world.getBlock(target).state, 'minecraft:slime_block');
      round.config.set({ allowBlockBreak: true });
      await ann.client.breakBlock(target);
      assert.equal(world.getBlock(target).state, 'minecraft:air');
      assert.deepEqual(broken, ['minecraft:slime_block']);
      round.end();
      await eventually(() => assert.equal(round.stage, Stage.WAITING));
      assert.equal(world.getBlock(target).state, 'minecraft:slime_block');
    },
  },
  {
    name: 'asks before a placement, and a veto costs no item',
    async run({ harness, world, round, at, connect, join }) {
      const ann = await connect('Ann');
      (await join(ann)).give({ type: 'dirt', count: 2 });
      await harness.advance(2);
      await ann.client.placeBlock(at(12, 0, 0), 'dirt');
      assert.equal(world.getBlock(at(12, 0, 0)).state, 'minecraft:air');
      assert.equal(ann.body.heldItem?.count, 2);
      round.config.set({ allowBlockPlace: true });
      await ann.client.placeBlock(at(12, 0, 0), 'dirt');
      assert.equal(world.getBlock(at(12, 0, 0)).state, 'minecraft:dirt');
    },
  },
  {
    name: 'names the player behind a block write, so that an arena without bounds is undone',
    async run({ harness, world, mg, at, connect, eventually }) {
      world.setBlock(at(2, 0, 0), 'slime_block');
      mg.defineArena('open', harness.host.spawn).setConfig({ allowBlockBreak: true });
      const ann = await connect('Ann');
      await mg.join(ann.body, 'open');
      await harness.advance(2);
      await ann.client.breakBlock(at(2, 0, 0));
      assert.equal(world.getBlock(at(2, 0, 0)).state, 'minecraft:air');
      mg.getRound('open')?.end();
      await eventually(() =>
        assert.equal(world.getBlock(at(2, 0, 0)).state, 'minecraft:slime_block'),
      );
    },
  },
  {
    name: 'asks before an explosion breaks a block',
    needs: 'change:explosion',
    async run({ world, round, at, connect, join, eventually }) {
      const target = at(8, 0, -2);
      world.setBlock(target, 'dirt');
      const ann = withOptionalActions(await connect('Ann'), 'explode');
      await join(ann);
      round.config.set({ damage: false });
      await ann.client.explode(target);
      assert.equal(world.getBlock(target).state, 'minecraft:dirt');
      round.config.set({ allowExplosions: true });
      await ann.client.explode(target);
      await eventually(() => assert.equal(world.getBlock(target).state, 'minecraft:air'));
    },
  },
  {
    name: 'casts a ray at the first block, or at a player who walks into it',
    needs: 'raycast',
    async run({ world, round, at, connect, join, eventually }) {
      world.setBlock(at(8, 1, 1), 'stone');
      const ann = await connect('Ann');
      await join(ann);
      const cast = (distance: number): RaycastHit | undefined =>
        round.world.raycast(at(13, 1.5, 1.25), { x: -2, y: 0, z: 0 }, distance);
      assert.deepEqual(cast(20)?.blockPosition, at(8, 1, 1));
      assert.deepEqual(cast(20)?.position, at(9, 1.5, 1.25));
      assert.equal(cast(3.9), undefined);
      await ann.client.moveTo(at(10.5, 0, 1.1));
      await eventually(() => assert.equal(cast(20)?.player?.name, 'Ann'));
    },
  },
  {
    name: 'reports a written sign and a click on it',
    async run({ harness, world, mg, at, connect, eventually }) {
      const ann = await connect('Ann');
      ann.body.give('oak_sign');
      await harness.advance(2);
      await ann.client.writeSign(at(2, 0, 0), ['[Conformance]', 'status', 'pit', '']);
      await ann.client.clickBlock(at(2, 0, 0));
      await eventually(() => {
        assert.ok(mg.getMGPlayer('Ann'), 'The click joins');
        const lines = signLines(world.getBlock(at(2, 0, 0))).map((line) => toPlain(line));
        assert.deepEqual(lines, ['pit', '1/32', 'WAITING', '']);
      });
    },
  },
];
