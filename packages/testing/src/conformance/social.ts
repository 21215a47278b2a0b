import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

export const SOCIAL_SCENARIOS: readonly HostScenario[] = [
  {
    name: "knows each player's locale and permissions, and shows them messages",
    async run({ mg, connect, eventually }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob', 'de_de');
      assert.ok(ann.body.hasPermission('conformance.lobby.create'));
      assert.ok(!ann.body.hasPermission('conformance.lobby.destroy'));
      mg.locale.send([ann.body, bob.body], 'hello');
      await eventually(() => {
        assert.equal(ann.client.messages.at(-1), 'Hello');
        assert.equal(bob.client.messages.at(-1), 'Hallo');
      });
    },
  },
  {
    name: 'leaves the delivery of chat to the engine',
    needs: 'chat',
    async run({ harness, connect, join, eventually }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob');
      await join(ann);
      await ann.client.chat('<red>psst');
      await eventually(() => assert.equal(ann.client.messages.at(-1), '<Ann> <red>psst'));
      await harness.advance(2);
      assert.ok(!bob.client.messages.some((message) => message.includes('psst')));
    },
  },
  {
    name: 'asks before a command',
    needs: 'command-veto',
    async run({ round, connect, join, eventually }) {
      const ann = await connect('Ann');
      await join(ann);
      round.config.set({ blockedCommands: ['home'] });
      await ann.client.command('/home');
      await eventually(() => assert.match(ann.client.messages.at(-1) ?? '', /cannot use/));
    },
  },
  {
    name: 'hides a player from some, and shows them again',
    needs: 'hiding',
    async run({ connect, join, eventually }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob');
      const member = await join(ann);
      await join(bob);
      await eventually(() => assert.ok(bob.client.canSee(ann.body)));
      member.setSpectating(true);
      await eventually(() => assert.ok(!bob.client.canSee(ann.body)));
      assert.ok(ann.client.canSee(bob.body));
      member.setSpectating(false);
      await eventually(() => assert.ok(bob.client.canSee(ann.body)));
    },
  },
  {
    name: 'leaves a vanished player out of name completion',
    needs: 'hiding',
    async run({ connect, eventually }) {
      const { body } = await connect('Ann');
      if (!body.setVanished) return;
      const { client } = withOptionalActions(await connect('Bob'), 'knownNames');
      await eventually(() => assert.ok(client.knownNames().includes('Ann')));
      body.setVanished(true);
      body.setAudience(new Set());
      await eventually(() => assert.ok(!client.knownNames().includes('Ann')));
      body.setVanished(false);
      body.setAudience(undefined);
      await eventually(() => assert.ok(client.knownNames().includes('Ann')));
    },
  },
  {
    name: 'creates a world, and moves a player into it',
    needs: 'create-world',
    async run({ harness, world, at, connect }) {
      const other = harness.host.createWorld('other');
      other.setBlock(at(0, -1, 0), 'gold_block');
      assert.equal(harness.host.createWorld('other'), other);
      assert.equal(world.getBlock(at(0, -1, 0)).state, 'minecraft:stone');
      const { body } = await connect('Ann');
      body.teleport({ ...at(0.5, 0, 0.5), world: 'other' });
      await harness.advance(2);
      assert.equal(body.location.world, 'other');
    },
  },
];
