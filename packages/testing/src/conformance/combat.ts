import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

/** A little more than the time that a meal takes. */
const MEAL_TICKS = 40;

export const COMBAT_SCENARIOS: HostScenario[] = [
  {
    name: 'reports `hurt` with the cause "other" and its attacker, also for an amount of 0',
    async run({ round, connect, join, eventually }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob');
      await join(ann);
      await join(bob);
      const hits: unknown[] = [];
      round.on('player:damaged', ({ cause, amount, attacker }) =>
        hits.push([cause, amount, attacker?.name]),
      );
      assert.ok(bob.body.hurt(0));
      assert.ok(bob.body.hurt(3, { attacker: ann.body }));
      assert.throws(() => bob.body.hurt(-1), /Damage is 0 or more/);
      await eventually(() => assert.equal(bob.body.health, 17));
      assert.deepEqual(hits, [
        ['other', 0, undefined],
        ['other', 3, 'Ann'],
      ]);
    },
  },
  {
    name: "changes a blow's damage",
    needs: 'damage-edit',
    async run({ round, connect, join, eventually }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob');
      await join(ann);
      await join(bob);
      round.on('player:damage', (event) => (event.amount = 7));
      await ann.client.attack(bob.body);
      await eventually(() => assert.equal(bob.body.health, 13));
    },
  },
  {
    name: "changes a blow's knockback",
    needs: 'knockback-edit',
    async run({ round, connect, join, eventually }) {
      const ann = await connect('Ann');
      const bob = withOptionalActions(await connect('Bob'), 'pushes');
      await join(ann);
      await join(bob);
      round.on('player:damage', (event) => (event.knockback = 2));
      await ann.client.attack(bob.body);
      await eventually(() => assert.equal(bob.client.pushes.at(-1)?.z.toFixed(2), '0.80'));
    },
  },
  {
    name: 'weakens a blow that has not recharged, in modern combat',
    needs: 'combat-style',
    async run({ harness, round, connect, join, eventually }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob');
      await join(ann);
      await join(bob);
      round.config.set({ combat: 'modern' });
      // This makes the recharge take many seconds, so that a slow client cannot wait it out.
      ann.body.addEffect('mining_fatigue', { seconds: 60, amplifier: 8 });
      ann.body.setSlot(1, 'diamond_axe');
      await harness.advance(2);
      await ann.client.hold(1);
      await ann.client.attack(bob.body);
      await eventually(() => assert.ok(bob.body.health < 20));
      assert.ok(bob.body.health > 15, 'The blow does less than the 9 of a charged axe');
    },
  },
  {
    name: 'asks before a meal',
    needs: 'consume-veto',
    async run({ harness, round, connect, join, eventually }) {
      const ann = await connect('Ann');
      await join(ann);
      const eaten: string[] = [];
      let refused = 0;
      round.on('player:consume', ({ cancel }) => refused++ === 0 && cancel());
      round.on('player:consumed', ({ item }) => eaten.push(item.type));
      ann.body.give({ type: 'golden_apple', count: 2 });
      await harness.advance(2);
      await ann.client.useItem();
      await eventually(() => assert.equal(refused, 1));
      assert.equal(ann.body.heldItem?.count, 2);
      await ann.client.useItem();
      await eventually(() => assert.deepEqual(eaten, ['minecraft:golden_apple']));
      assert.equal(ann.body.heldItem?.count, 1);
    },
  },
  {
    name: 'asks before a player heals',
    needs: 'heal-veto',
    async run({ harness, round, connect, join, eventually }) {
      const ann = await connect('Ann');
      await join(ann);
      const causes: string[] = [];
      round.on('player:heal', ({ cause, cancel }) => {
        causes.push(cause);
        cancel();
      });
      ann.body.setHealth(10);
      ann.body.give('golden_apple');
      await harness.advance(2);
      await ann.client.useItem();
      await harness.advance(MEAL_TICKS);
      await eventually(() => assert.ok(causes.includes('effect')));
      assert.equal(ann.body.health, 10);
    },
  },
  {
    name: 'raises the maximum health for one round',
    needs: 'max-health',
    async run({ connect, join, eventually }) {
      const ann = await connect('Ann');
      const bob = await connect('Bob');
      await join(ann);
      const member = await join(bob);
      member.setMaxHealth(40);
      bob.body.setHealth(40);
      await ann.client.attack(bob.body);
      await eventually(() => assert.equal(bob.body.health, 39));
      member.removeFromRound();
      await eventually(() => assert.deepEqual([bob.body.health, bob.body.maxHealth], [20, 20]));
    },
  },
];
