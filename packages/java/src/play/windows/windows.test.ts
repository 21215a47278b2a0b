import type { Position } from '@arenakit/core';
import { contentsOf } from '@arenakit/headless/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { until, type MineflayerClient } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../../java-server.fixture.js';
import {
  carried,
  click,
  DIAMONDS,
  DRAG,
  GATHER,
  NOTHING,
  PICK,
  SHIFT,
  SWAP,
} from './clicks.fixture.js';

const CHEST = { x: 2, y: 65, z: 0 };

async function open(client: MineflayerClient, at: Position = CHEST): Promise<number> {
  await client.clickBlock(at);
  return client.bot.currentWindow!.id;
}

async function scene(at: Position = CHEST) {
  const fixture = await startJavaFixture();
  fixture.world.setBlock(at, { state: 'chest', data: { items: [DIAMONDS] } });
  const [ann, body] = await fixture.bot('Ann');
  return {
    fixture,
    ann,
    body,
    stored: () => contentsOf(fixture.world.getBlock(at)).filter(Boolean),
  };
}

describe('the inventory', () => {
  it('shows names and lore as components, and a placeholder for an unknown item', async () => {
    const { ann, body } = await scene();
    await ann.record(() => {
      body.give({ type: 'diamond', name: '<aqua>Gem', lore: ['Shiny'] });
      // A map's chest or a later release's save may hold such an item.
      body.put(1, { type: 'mod:gizmo', count: 1 });
    });
    const name = { value: { text: { value: 'Gem' }, color: { value: 'aqua' } } };
    expect(ann.all('set_slot')[0]).toMatchObject({
      windowId: 0,
      stateId: 0,
      slot: 36,
      item: {
        components: [
          { type: 'custom_name', data: name },
          { type: 'lore', data: [{ value: { text: { value: 'Shiny' } } }] },
          {},
        ],
      },
    });
    expect(ann.items).toEqual(['1 diamond', '1 barrier']);
  });

  it('refuses the crafting grid, reverts the click, and stows the cursor on closing', async () => {
    const { ann, body } = await scene();
    body.give(DIAMONDS);
    await ann.record(() => [36, 1, 0].forEach((slot) => click(ann, 0, PICK, slot)));
    expect(ann.last('window_items')).toMatchObject({
      stateId: 0,
      items: Array(46).fill(NOTHING),
      carriedItem: { itemCount: 40 },
    });
    await ann.record(() => ann.write('close_window', { windowId: 0 }));
    expect([ann.items, body.belongings.cursor]).toEqual([['40 diamond'], null]);
  });

  it('gives back what was on the cursor at a disconnect', async () => {
    const { fixture, ann, stored } = await scene();
    const window = await open(ann);
    await ann.record(() => click(ann, window, PICK, 0));
    await ann.disconnect();
    await until(() => expect(fixture.host.players).toEqual([]));
    const [again] = await fixture.bot('Ann');
    expect([again.items, stored()]).toEqual([['40 diamond'], []]);
  });

  it('takes creative slots only in creative mode, and keeps what an item had', async () => {
    const { ann, body } = await scene();
    const gem = { ...DIAMONDS, name: '<aqua>Gem', data: { id: 7 } };
    await ann.record(() => body.give(gem));
    const { item } = ann.last<{ item: object }>('set_slot')!;
    const set = (slot: number, item: object) => ann.write('set_creative_slot', { slot, item });
    await ann.record(() => set(9, item));
    expect([carried(body), ann.names]).toEqual([[gem], expect.arrayContaining(['window_items'])]);
    body.setGameMode('creative');
    await ann.record(() => (set(36, NOTHING), set(9, item)));
    expect([body.inventory[0], body.inventory[9]]).toEqual([null, gem]);
    expect(ann.names).not.toContain('window_items');
    await ann.record(() =>
      set(10, { ...item, itemCount: 5000, addedComponentCount: 0, components: [] }),
    );
    expect(body.inventory[10]).toEqual({ type: 'minecraft:diamond', count: 99 });
  });

  it('lets no creative client bring its own item into a round', async () => {
    const { fixture, ann, body } = await scene();
    const { round } = await fixture.arena({ gameMode: 'creative' });
    body.setGameMode('creative');
    await ann.record(() => body.give({ ...DIAMONDS, name: 'Mine' }));
    const { item } = ann.last('set_slot')!;
    const copy = () => ann.record(() => ann.write('set_creative_slot', { slot: 9, item }));
    await copy();
    await round.addPlayer(body);
    await copy();
    expect(carried(body)).toEqual([]);
  });
});

describe('a chest', () => {
  it("works with mineflayer's own window code, and a second viewer follows", async () => {
    const { fixture, ann, stored } = await scene();
    const [bob] = await fixture.bot('Bob');
    await open(bob);
    const chest = await ann.bot.openContainer(ann.blockAt(CHEST));
    await chest.withdraw(chest.slots[0]!.type, null, 3);
    await ann.record(() => chest.close());
    await bob.settle();
    expect([ann.items, stored()]).toEqual([['3 diamond'], [{ ...DIAMONDS, count: 37 }]]);
    expect(bob.bot.currentWindow?.slots[0]?.count).toBe(37);
  });

  it.each(['broken', 'left behind', 'teleported from'])(
    'closes when %s, and later clicks take nothing',
    async (how) => {
      const { fixture, ann, body } = await scene();
      const window = await open(ann);
      await ann.record(() => click(ann, window, PICK, 0, 1));
      await ann.record(() => {
        if (how === 'broken') fixture.world.setBlock(CHEST, 'air');
        else if (how === 'teleported from') body.teleport({ x: 1.5, y: 65, z: 0.5 });
        else ann.bot.entity.position.x = -8;
        if (how === 'left behind') ann.write('position', { x: -8, y: 65, z: 0.5, flags: {} });
        click(ann, window, SHIFT, 0);
      });
      expect([ann.bot.currentWindow, ann.items, carried(body).length]).toEqual([
        null,
        ['20 diamond'],
        1,
      ]);
    },
  );

  it('closes on an outsider when a round takes over its arena', async () => {
    const at = { x: 8, y: 65, z: 0 };
    const { fixture, ann, body, stored } = await scene(at);
    const { round } = await fixture.arena();
    await ann.moveTo({ x: 6.5, y: 65, z: 0.5 });
    const window = await open(ann, at);
    await round.addPlayer((await fixture.packetClient('Bob'))[1]);
    await ann.record(() => click(ann, window, SHIFT, 0));
    expect([ann.bot.currentWindow, carried(body), stored()]).toEqual([null, [], [DIAMONDS]]);
  });

  it('carries nothing out of a round, on the cursor or by a late click', async () => {
    const at = { x: 8, y: 65, z: 0 };
    const { fixture, ann, body, stored } = await scene(at);
    const { round } = await fixture.arena();
    body.give('dirt');
    await ann.moveTo({ x: 6.5, y: 65, z: 0.5 });
    await round.addPlayer(body);
    const window = await open(ann, at);
    await ann.record(() => click(ann, window, PICK, 0, 1));
    expect(body.belongings.cursor?.count).toBe(20);
    await ann.record(() => (round.end(), click(ann, window, SHIFT, 0)));
    await until(() => expect(stored()).toEqual([DIAMONDS]));
    expect([ann.items, carried(body).length]).toEqual([['1 dirt'], 1]);
  });

  it('keeps every item through random clicks by two viewers, who end up in step', async () => {
    const { fixture, ann, body, stored } = await scene();
    const viewers = [[ann, body], await fixture.bot('Bob')] as const;
    for (const [, player] of viewers) {
      for (const type of ['diamond', 'egg', 'iron_helmet']) player.give({ type, count: 20 });
    }
    const total = () => {
      const lying = fixture.world.items.all.map(({ item }) => item);
      const items = [...viewers.flatMap(([, player]) => carried(player)), ...stored(), ...lying];
      return items
        .flatMap((item) => Array<string>(item!.count).fill(item!.type))
        .sort()
        .join();
    };
    const before = total();
    const slot = fc.constantFrom(-999, -1, 0, 1, 2, 5, 26, 27, 36, 37, 38, 44, 45);
    const one = fc.record({
      who: fc.nat(1),
      mode: fc.nat(GATHER),
      slots: fc.array(slot, { minLength: 1, maxLength: 4 }),
      button: fc.nat(1),
    });
    const property = fc.asyncProperty(
      fc.array(one, { minLength: 20, maxLength: 30 }),
      fc.boolean(),
      async (clicks, inChest) => {
        const windows = await Promise.all(viewers.map(([client]) => (inChest ? open(client) : 0)));
        for (const { who, mode, slots, button } of clicks) {
          const send = (slot: number, mouse: number) =>
            click(viewers[who]![0], windows[who], mode, slot, mouse);
          if (mode === DRAG) send(-999, button * 4);
          for (const slot of slots)
            send(slot, mode === DRAG ? button * 4 + 1 : mode === SWAP ? button * 40 : button);
          if (mode === DRAG) send(-999, button * 4 + 2);
        }
        for (const [who, [client, player]] of viewers.entries()) {
          client.write('close_window', { windowId: windows[who] });
          await until(() => expect(player.belongings.cursor).toBeNull());
          await client.settle();
          const counts = () =>
            [
              ...player.inventory.slice(9, 36),
              ...player.inventory.slice(0, 9),
              player.inventory[40],
            ].map((item) => item?.count);
          await until(() =>
            expect(client.bot.inventory.slots.slice(9).map((item) => item?.count)).toEqual(
              counts(),
            ),
          );
        }
        expect(total()).toBe(before);
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 20, endOnFailure: true });
    expect(stored()).not.toEqual([DIAMONDS]);
  });
});
