import { blockAt, type HostPlayer, type Json } from '@arenakit/core';
import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

const itemsOf = ({ inventory }: HostPlayer): string[] =>
  inventory.flatMap((item, slot) => (item ? [`${slot}: ${item.count} ${item.type}`] : []));

export const PLAYER_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'ticks',
    async run({ round, eventually }) {
      round.start();
      await eventually(() => assert.ok(round.time >= 1));
    },
  },
  {
    name: 'clears belongings, and restores them after they have been through JSON',
    async run({ connect }) {
      const { body } = await connect('Ann');
      body.give({ type: 'diamond', count: 3, name: '<aqua>Gem' });
      body.setSlot(39, 'iron_helmet');
      body.setSlot(40, 'shield');
      body.setHealth(7);
      body.setFood(9);
      body.addEffect('speed', { seconds: 60 });
      body.setGameMode('adventure');
      const { inventory } = body;
      const saved = JSON.parse(JSON.stringify(body.captureBelongings())) as Json;
      body.clearBelongings();
      assert.deepEqual([itemsOf(body), body.health, body.food, body.effects], [[], 20, 20, []]);
      body.setGameMode('survival');
      body.give('dirt');
      body.restoreBelongings(saved);
      assert.deepEqual(body.inventory, inventory);
      assert.deepEqual([body.health, body.food, body.gameMode], [7, 9, 'adventure']);
      assert.equal(body.effects[0]?.type, 'minecraft:speed');
    },
  },
  {
    name: 'brings a player who disconnected in a round back with their own things, once',
    async run({ round, at, connect, join, eventually }) {
      const before = await connect('Ann');
      before.body.give({ type: 'diamond', count: 3 });
      (await join(before)).give('iron_shovel');
      await before.client.disconnect();
      await eventually(() => assert.deepEqual([before.body.online, round.players], [false, []]));
      const after = await connect('Ann');
      assert.equal(after.body.id, before.body.id);
      assert.deepEqual(itemsOf(after.body), ['0: 3 minecraft:diamond']);
      assert.deepEqual(blockAt(after.body.location), at(0, 0, 0));
      assert.equal(after.body.receipt, 2);
    },
  },
  {
    name: 'lets a player be changed as they disconnect, and keeps the change',
    needs: 'edit-on-disconnect',
    async run({ mg, connect, eventually }) {
      const before = await connect('Ann');
      mg.once('server:disconnect', ({ player }) => player.give('emerald'));
      await before.client.disconnect();
      await eventually(() => assert.equal(before.body.online, false));
      assert.deepEqual(itemsOf((await connect('Ann')).body), ['0: 1 minecraft:emerald']);
    },
  },
  {
    name: 'reports a right click on a player once, and names that player',
    needs: 'click-player',
    async run({ harness, round, connect, join, eventually }) {
      const ann = withOptionalActions(await connect('Ann'), 'clickPlayer');
      const bob = await connect('Bob');
      await join(ann);
      await join(bob);
      const clicks: string[] = [];
      round.on('player:interacted', ({ button, target }) =>
        clicks.push(`${button} ${target?.name}`),
      );
      await ann.client.clickPlayer(bob.body);
      await eventually(() => assert.ok(clicks.length > 0));
      await harness.advance(2);
      assert.deepEqual(clicks, ['right Bob']);
    },
  },
  {
    name: 'asks before a move, and keeps a frozen player in place',
    async run({ round, at, connect, join, eventually }) {
      const ann = await connect('Ann');
      const member = await join(ann);
      const sides: string[] = [];
      round.on('player:border', ({ side }) => sides.push(side));
      for (const x of [11.5, 12.5, 13.5]) await ann.client.moveTo(at(x, 0, 0.5));
      await eventually(() => assert.equal(sides[0], 'east'));
      assert.deepEqual(blockAt(ann.body.location), at(12, 0, 0));
      member.setFrozen(true);
      await ann.client.moveTo(at(11.5, 0, 0.5));
      assert.deepEqual(blockAt(ann.body.location), at(12, 0, 0));
    },
  },
  {
    name: 'makes a sprinting player hungry only if their round has hunger',
    needs: 'hunger-veto',
    async run({ harness, round, at, connect, join }) {
      const ann = withOptionalActions(await connect('Ann'), 'sprint');
      await join(ann);
      // An empty hunger bar takes the saturation with it.
      ann.body.setFood(0);
      ann.body.setFood(15);
      await ann.client.sprint();
      async function sprintAround(): Promise<void> {
        for (let lap = 0; lap < 6; lap++) {
          for (const x of [8.5, 12.5]) await ann.client.moveTo(at(x, 0, 0.5));
        }
        await harness.advance(20);
      }
      await sprintAround();
      assert.equal(ann.body.food, 15);
      round.config.set({ hunger: true });
      await sprintAround();
      assert.equal(ann.body.food, 14);
    },
  },
  {
    name: 'asks before a teleport',
    needs: 'teleport-veto',
    async run({ round, at, connect, join }) {
      const ann = await connect('Ann');
      await join(ann);
      round.config.set({ allowTeleport: false });
      assert.equal(ann.body.teleport(at(2.5, 0, 0.5)), false);
      assert.deepEqual(blockAt(ann.body.location), at(10, 0, 0));
    },
  },
  {
    name: 'asks before damage, and names the attacker',
    async run({ harness, round, connect, join }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob');
      await join(ann);
      await join(bob);
      const attackers: unknown[] = [];
      round.on('player:damaged', ({ attacker }) => attackers.push(attacker?.name));
      round.config.set({ pvp: false });
      await ann.client.attack(bob.body);
      assert.equal(bob.body.health, 20);
      round.config.set({ pvp: true });
      await harness.advance(20);
      await ann.client.attack(bob.body);
      assert.ok(bob.body.health < 20, 'The blow lands');
      assert.deepEqual(attackers, ['Ann']);
    },
  },
  {
    name: 'reports a death and a respawn, after which the belongings are back',
    async run({ connect, join, eventually }) {
      const ann = await connect('Ann');
      ann.body.give('diamond');
      await join(ann);
      ann.body.setHealth(0);
      await eventually(() => assert.ok(ann.body.dead));
      await ann.client.respawn();
      await eventually(() => assert.deepEqual(itemsOf(ann.body), ['0: 1 minecraft:diamond']));
      assert.equal(ann.body.dead, false);
    },
  },
  {
    name: 'asks before a death',
    needs: 'death-veto',
    async run({ round, connect, join }) {
      const ann = await connect('Ann');
      (await join(ann)).give('iron_shovel');
      round.config.set({ overrideDeath: true });
      ann.body.setHealth(0);
      assert.deepEqual([ann.body.dead, itemsOf(ann.body)], [false, ['0: 1 minecraft:iron_shovel']]);
    },
  },
  {
    name: "tags a round's dropped items, asks before a pick-up, and clears them",
    async run({ harness, round, connect, join }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob');
      const member = await join(ann);
      const { location } = member;
      member.give('iron_shovel');
      await harness.advance(2);
      await ann.client.drop();
      assert.deepEqual(itemsOf(ann.body), []);
      member.teleport({ ...location, x: location.x - 2, z: location.z - 2 });
      bob.body.teleport(location);
      await harness.advance(50);
      round.end();
      await harness.advance(5);
      await join(ann);
      await harness.advance(10);
      assert.deepEqual([itemsOf(ann.body), itemsOf(bob.body)], [[], []]);
    },
  },
];
