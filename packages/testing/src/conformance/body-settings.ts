import type { Json } from '@arenakit/core';
import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

export const BODY_SETTING_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'knows whether a player sneaks, sprints and stands on the ground',
    needs: 'movement-state',
    async run({ at, connect, join, eventually }) {
      const ann = withOptionalActions(await connect('Ann'), 'sprint');
      const member = await join(ann);
      await eventually(() => assert.ok(member.onGround));
      assert.deepEqual([member.sneaking, member.sprinting], [false, false]);
      await ann.client.sprint();
      await eventually(() => assert.ok(member.sprinting));
      await ann.client.sneak();
      await eventually(() => assert.ok(member.sneaking));
      member.teleport(at(10.5, 3, 0.5));
      await eventually(() => assert.ok(!member.onGround));
    },
  },
  {
    name: 'reports a move after it has happened',
    needs: 'step',
    async run({ round, at, connect, join, eventually }) {
      const ann = await connect('Ann');
      await join(ann);
      const steps: unknown[] = [];
      round.on('player:stepped', ({ position, below }) => steps.push([position, below.state]));
      await ann.client.moveTo(at(11.5, 0, 0.5));
      await eventually(() => assert.deepEqual(steps, [[at(11, 0, 0), 'minecraft:stone']]));
    },
  },
  {
    name: "shows a level, and keeps it with a player's belongings",
    needs: 'level',
    async run({ connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'shown');
      const showsLevel = (level: string): Promise<void> =>
        eventually(() => assert.deepEqual(client.shown('level'), [level]));
      body.setLevel?.(12, 0.5);
      await showsLevel('12');
      const saved = JSON.parse(JSON.stringify(body.captureBelongings())) as Json;
      body.clearBelongings();
      await showsLevel('0');
      body.restoreBelongings(saved);
      await showsLevel('12');
    },
  },
  {
    name: 'lets a member fly, until they leave',
    needs: 'flight',
    async run({ connect, join, eventually }) {
      const ann = withOptionalActions(await connect('Ann'), 'shown');
      const member = await join(ann);
      member.setFlight(true);
      await eventually(() => assert.deepEqual(ann.client.shown('flight'), ['true']));
      member.removeFromRound();
      await eventually(() => assert.deepEqual(ann.client.shown('flight'), ['false']));
    },
  },
  {
    name: "points a member's compass, until they leave",
    needs: 'compass',
    async run({ connect, join, eventually }) {
      const ann = withOptionalActions(await connect('Ann'), 'shown');
      const member = await join(ann);
      member.setCompass({ x: -40, y: 70, z: 25 });
      await eventually(() => assert.deepEqual(ann.client.shown('compass'), ['-40 70 25']));
      member.removeFromRound();
      await eventually(() => assert.notDeepEqual(ann.client.shown('compass'), ['-40 70 25']));
    },
  },
  {
    name: "hides a member's name tag, also from a later arrival, until they leave",
    needs: 'name-tag',
    async run({ round, connect, join, eventually }) {
      round.config.set({ nameTags: false });
      const early = withOptionalActions(await connect('Bob'), 'shown').client;
      const member = await join(await connect('Ann'));
      const late = withOptionalActions(await connect('Cy'), 'shown').client;
      const hidden = (): unknown => [early, late].map((client) => client.shown('hidden-name-tags'));
      await eventually(() => assert.deepEqual(hidden(), [['Ann'], ['Ann']]));
      member.removeFromRound();
      await eventually(() => assert.deepEqual(hidden(), [[], []]));
    },
  },
];
