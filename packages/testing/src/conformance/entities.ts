import type { Entity } from '@arenakit/core';
import assert from 'node:assert/strict';
import type { HostScenario } from './scenario.js';

export const ENTITY_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'asks before a throw, reports the hit, and keeps the item if the throw is refused',
    needs: 'entities',
    async run({ harness, round, world, at, connect, join, eventually }) {
      world.fill(at(8, 0, 2), at(12, 3, 2), 'stone');
      const ann = await connect('Ann');
      const member = await join(ann);
      // The player looks south, at the wall.
      member.teleport({ ...member.location, yaw: 0, pitch: 0 });
      member.give('snowball');
      await harness.advance(2);
      const reported: string[] = [];
      round.on('projectile:launch', ({ projectile }) => reported.push(projectile.type));
      round.on('projectile:hit', ({ blockPosition }) => reported.push(`hit ${blockPosition?.z}`));
      round.once('projectile:launch', ({ cancel }) => cancel());

      await ann.client.useItem();
      await eventually(() => assert.deepEqual(reported, ['minecraft:snowball']));
      assert.equal(ann.body.heldItem?.type, 'minecraft:snowball');
      await ann.client.useItem();
      const hit = `hit ${at(0, 0, 2).z}`;
      await eventually(() => assert.deepEqual(reported.slice(1), ['minecraft:snowball', hit]));
      assert.equal(ann.body.heldItem, null);
    },
  },
  {
    name: "reports a drop and a pickup, and removes a round's entities with the round",
    needs: 'entities',
    async run({ harness, round, connect, join, eventually }) {
      const ann = await connect('Ann');
      const member = await join(ann);
      member.give('diamond');
      await harness.advance(2);
      const entities: Entity[] = [];
      round.on('item:dropped', ({ entity }) => entities.push(entity));
      let pickups = 0;
      round.on('item:picked-up', () => pickups++);

      await ann.client.drop();
      await eventually(() => assert.equal(entities[0]?.item?.type, 'minecraft:diamond'));
      entities[0]?.teleport(member.location);
      entities[0]?.push({ x: 0, y: 0, z: 0 });
      await eventually(() => assert.equal(pickups, 1));
      assert.equal(ann.body.heldItem?.type, 'minecraft:diamond');

      await harness.advance(2);
      await ann.client.drop();
      await eventually(() => assert.equal(entities[1]?.present, true));
      round.end();
      await eventually(() => assert.equal(entities[1]?.present, false));
    },
  },
];
