import type { HostPlayer, ItemUses, MenuClick, Minigame } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { literal } from '@arenakit/text';
import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

/**
 * Refuses every use of an item, or only one kind of use. Returns the refused uses, such as
 * `drop stick`.
 */
function refuseUses(mg: Minigame, only?: keyof ItemUses): string[] {
  const reported: string[] = [];
  const refuse = (what: string, type = 'nothing'): boolean => {
    reported.push(`${what} ${withoutNamespace(type)}`);
    return false;
  };
  mg.use({
    name: 'item-use-log',
    shared: true,
    install(engine) {
      engine.extensions.interceptors.register({
        mayUseItem: (_, { kind, item }) =>
          (only !== undefined && kind !== only) || refuse(kind, item.type),
        holding: (_, item) => refuse('holding', item?.type),
      });
      return () => undefined;
    },
  });
  return reported;
}

const carried = ({ inventory }: HostPlayer): unknown[] => inventory.filter(Boolean);

const vetoScenario = (
  kind: 'drop' | 'offHand',
  action: 'drop' | 'swapHands',
  name: string,
): HostScenario => ({
  name,
  needs: `item:${kind}`,
  async run({ mg, connect, eventually }) {
    const { client, body } = await connect('Ann');
    const reported = refuseUses(mg);
    body.give('stick');
    await client[action]();
    await eventually(() => assert.ok(reported.includes(`${kind} stick`)));
    assert.equal(body.heldItem?.type, 'minecraft:stick');
  },
});

export const ITEM_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'names an item type that it does not have',
    async run({ harness, connect }) {
      const { body } = await connect('Ann');
      const wrong = { type: 'minecraft:no_such_thing', count: 1 };
      assert.throws(() => harness.host.checkItem(wrong), /no_such_thing/);
      assert.throws(() => body.give(wrong), /no_such_thing/);
      assert.deepEqual(carried(body), []);
    },
  },
  {
    name: "keeps an item's data through a round",
    async run({ round, connect, join, eventually }) {
      const ann = await connect('Ann');
      ann.body.give({ type: 'stick', name: 'Wand', data: { id: 'game:wand' } });
      await join(ann);
      round.end();
      await eventually(() => assert.deepEqual(ann.body.heldItem?.data, { id: 'game:wand' }));
    },
  },
  {
    name: 'tells of what a player holds, whoever changed it, and of its use',
    async run({ mg, connect, eventually }) {
      const { client, body } = await connect('Ann');
      const reported = refuseUses(mg);
      body.setSlot(0, 'stick');
      body.setSlot(1, 'bone');
      await eventually(() => assert.equal(reported.at(-1), 'holding stick'));
      await client.hold(1);
      await eventually(() => assert.equal(reported.at(-1), 'holding bone'));
      await client.useItem();
      await eventually(() => assert.equal(reported.at(-1), 'interact bone'));
    },
  },
  vetoScenario('drop', 'drop', 'asks before an item is dropped'),
  vetoScenario('offHand', 'swapHands', 'asks before an item changes hands'),
  {
    name: 'asks before an item is picked up in the inventory',
    needs: 'item:inventoryClick',
    async run({ harness, mg, connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'clickInventory');
      const reported = refuseUses(mg, 'inventoryClick');
      body.give('stick');
      await harness.advance(2);
      await client.clickInventory(0);
      await eventually(() => assert.ok(reported.includes('inventoryClick stick')));
      assert.equal(body.inventory[0]?.type, 'minecraft:stick');
    },
  },
  {
    name: 'asks before an item is put down from the cursor',
    needs: 'item:inventoryPlace',
    async run({ harness, mg, connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'clickInventory');
      const reported = refuseUses(mg, 'inventoryPlace');
      body.give('stick');
      await harness.advance(2);
      await client.clickInventory(0);
      await client.clickInventory(1);
      await eventually(() => assert.ok(reported.includes('inventoryPlace stick')));
      assert.equal(body.inventory[1], null);
    },
  },
  {
    name: 'removes the item on the cursor',
    needs: 'item:inventoryPlace',
    async run({ harness, connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'clickInventory');
      if (!body.clearCursor) return;
      body.give('stick');
      await harness.advance(2);
      await client.clickInventory(0);
      await client.clickInventory(1);
      await eventually(() => assert.equal(body.inventory[1]?.type, 'minecraft:stick'));

      await client.clickInventory(1);
      await eventually(() => assert.equal(body.inventory[1], null));
      body.clearCursor();
      await harness.advance(2);
      await client.clickInventory(2);
      await harness.advance(2);
      assert.deepEqual(body.inventory.filter(Boolean), []);
    },
  },
  {
    name: 'asks before a number key moves an item',
    needs: 'item:inventoryHotbar',
    async run({ harness, mg, connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'clickInventory');
      const reported = refuseUses(mg, 'inventoryHotbar');
      body.give('stick');
      await harness.advance(2);
      await client.clickInventory(0, { numberKey: 3 });
      await eventually(() => assert.ok(reported.includes('inventoryHotbar stick')));
      assert.equal(body.inventory[0]?.type, 'minecraft:stick');
    },
  },
  {
    name: 'asks before a shot, and a veto costs no arrow',
    needs: 'item:shoot',
    async run({ harness, mg, connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'shoot');
      const reported = refuseUses(mg, 'shoot');
      body.give('bow');
      body.give('arrow');
      await harness.advance(2);
      await client.shoot();
      await eventually(() => assert.ok(reported.includes('shoot bow')));
      assert.equal(body.inventory[1]?.type, 'minecraft:arrow');
    },
  },
  {
    name: 'asks before a rod is cast',
    needs: 'item:fish',
    async run({ harness, mg, connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'fish');
      const reported = refuseUses(mg, 'fish');
      body.give('fishing_rod');
      await harness.advance(2);
      await client.fish();
      await eventually(() => assert.ok(reported.includes('fish fishing_rod')));
    },
  },
  {
    name: 'asks before berries are picked',
    needs: 'item:harvest',
    async run({ harness, world, mg, at, connect, eventually }) {
      world.setBlock(at(2, 0, 0), 'sweet_berry_bush[age=3]');
      const { client, body } = await connect('Ann');
      const reported = refuseUses(mg, 'harvest');
      body.give('stick');
      await harness.advance(2);
      await client.clickBlock(at(2, 0, 0));
      await eventually(() => assert.ok(reported.includes('harvest stick')));
      assert.equal(world.getBlock(at(2, 0, 0)).state, 'minecraft:sweet_berry_bush[age=3]');
    },
  },
  {
    name: 'tells once of the start of sneaking',
    needs: 'sneak',
    async run({ mg, connect, eventually }) {
      const { client, body } = await connect('Ann');
      const reported = refuseUses(mg);
      body.give('stick');
      await client.sneak();
      await client.sneak();
      await eventually(() =>
        assert.equal(reported.filter((use) => use === 'sneak stick').length, 1),
      );
    },
  },
  {
    name: "reports a click in a menu, and keeps the menu's item",
    needs: 'menu',
    async run({ connect, eventually }) {
      const { client, body } = await connect('Ann');
      const clicks: MenuClick[] = [];
      body.display.setMenu({
        title: literal('Shop'),
        slots: Array.from({ length: 9 }, () => ({ type: 'minecraft:diamond', count: 1 })),
        onClick: (click) => clicks.push(click),
        onClose: () => undefined,
      });
      await client.clickSlot(4);
      await eventually(() =>
        assert.deepEqual(
          clicks.map(({ slot }) => slot),
          [4],
        ),
      );
      assert.deepEqual(carried(body), []);
    },
  },
  {
    name: 'hurts by an amount whatever is worn, after asking',
    async run({ round, connect, join }) {
      const ann = await connect('Ann');
      await join(ann);
      ann.body.setSlot(38, 'diamond_chestplate');
      ann.body.hurt(5);
      round.config.set({ damage: false });
      assert.equal(ann.body.hurt(5), false);
      assert.equal(ann.body.health, 15);
    },
  },
  {
    name: 'finds a player who has left, by name in any case',
    needs: 'offline-players',
    async run({ harness: { host }, connect, eventually }) {
      const { client, body } = await connect('Ann');
      await client.disconnect();
      await eventually(() => assert.equal(host.getPlayer('Ann'), undefined));
      assert.deepEqual(host.findPlayer('aNN'), { id: body.id, name: 'Ann' });
      assert.equal(host.findPlayer('Nobody'), undefined);
    },
  },
];
