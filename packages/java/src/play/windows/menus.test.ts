import type { MenuClick } from '@arenakit/core';
import { literal } from '@arenakit/text';
import { describe, expect, it } from 'vitest';
import { until } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../../java-server.fixture.js';
import {
  carried,
  click,
  CLONE,
  DIAMONDS,
  DRAG,
  GATHER,
  NOTHING,
  PICK,
  SHIFT,
  SWAP,
  THROW,
} from './clicks.fixture.js';

describe('a menu', () => {
  async function showMenu() {
    const fixture = await startJavaFixture();
    const [wire, ann] = await fixture.packetClient('Ann');
    ann.give('dirt');
    const heard: (MenuClick | 'closed')[] = [];
    const menu = {
      title: literal('Kits'),
      slots: [DIAMONDS, ...Array(17).fill(null)],
      onClick: (click: MenuClick) => heard.push(click),
      onClose: () => heard.push('closed'),
    };
    await wire.record(() => ann.display.setMenu(menu));
    return { fixture, wire, ann, heard, menu, window: wire.last('open_window')!.windowId };
  }

  it('reports clicks, and no click moves an item', async () => {
    const { fixture, wire, ann, heard, window } = await showMenu();
    expect(wire.last('open_window')).toMatchObject({ inventoryType: 1 });
    const drawn = wire.last('window_items');
    await wire.record(() => {
      for (const mode of [PICK, SHIFT, SWAP, CLONE, THROW, GATHER]) click(wire, window, mode, 0);
      for (const button of [0, 1, 2]) click(wire, window, DRAG, 1, button);
      click(wire, window, PICK, 45, 1);
      click(wire, window, PICK, -999);
    });
    const first = { area: 'menu', slot: 0, shift: false };
    const own = { area: 'own', slot: 0 };
    expect(heard).toMatchObject([
      { ...first, button: 'left' },
      { ...first, button: 'left', shift: true },
      ...['other', 'middle', 'other'].map((button) => ({ ...first, button })),
      { ...own, button: 'right' },
    ]);
    expect(wire.last('window_items')).toEqual(drawn);
    expect([carried(ann).length, fixture.world.items.all]).toEqual([1, []]);
  });

  it('takes back what the off-hand key seemed to take', async () => {
    const { wire, window } = await showMenu();
    await wire.record(() => click(wire, window, SWAP, 0, 40));
    expect(wire.last('set_slot')).toEqual({ windowId: 0, stateId: 0, slot: 45, item: NOTHING });
  });

  it('is updated in place, covers the inventory, and uncovers it when closed', async () => {
    const { wire, ann, heard, menu, window } = await showMenu();
    await wire.record(() =>
      ann.display.setMenu({ ...menu, title: literal('Kits'), ownSlots: [DIAMONDS] }),
    );
    expect(wire.all('set_slot')).toMatchObject([
      { windowId: window, slot: 45, item: { itemCount: 40 } },
    ]);
    expect(wire.names).not.toContain('open_window');
    await wire.record(() => wire.write('close_window', { windowId: window }));
    expect(wire.last<{ items: object[] }>('window_items')?.items[36]).toMatchObject({
      itemCount: 1,
    });
    expect([heard, ann.display.menu]).toEqual([['closed'], undefined]);
  });

  it('ignores clicks meant for the one before, and closes unheard when removed', async () => {
    const { wire, ann, heard, menu, window } = await showMenu();
    await wire.record(() => {
      ann.display.setMenu({ ...menu, title: literal('Sure?') });
      click(wire, window, PICK, 0);
      wire.write('close_window', { windowId: window });
    });
    const { windowId } = wire.last('open_window')!;
    await wire.record(() => ann.display.setMenu(undefined));
    expect([heard, wire.last('close_window')]).toEqual([[], { windowId }]);
  });

  it('that throws costs the player neither their connection nor their disconnect', async () => {
    const { fixture, wire, ann, menu, window } = await showMenu();
    const fail = () => JSON.parse('');
    ann.display.setMenu({ ...menu, onClick: fail, onClose: fail });
    await wire.record(() => click(wire, window, PICK, 0));
    expect(ann.online).toBe(true);
    await wire.disconnect();
    await until(() => expect(fixture.host.savedPlayer(ann.id)).toBeDefined());
    expect(
      fixture.log.splice(0).filter(({ message }) => message.startsWith("A menu's")),
    ).toHaveLength(2);
  });
});
