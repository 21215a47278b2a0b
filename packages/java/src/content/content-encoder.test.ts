import { readItem } from '@arenakit/core';
import minecraftData from 'minecraft-data';
import { describe, expect, it, onTestFinished } from 'vitest';
import { until } from '@arenakit/test-support/java-clients';
import { shareJavaFixture } from '../java-server.fixture.js';

describe('an item that a version lacks or has renamed', () => {
  const shared = shareJavaFixture();
  let count = 0;

  it.each([
    ['copper_spear', '1.21.4', 'stone_sword', 'Copper Spear'],
    ['iron_chain', '1.21.4', 'chain', undefined],
    ['chain', '26.1', 'iron_chain', undefined],
  ])(
    '%s reaches %s as %s, named %s, and comes back unchanged',
    async (type, version, shown, label) => {
      const [wire, player] = await shared().packetClient(`Player${++count}`, { version });
      onTestFinished(() => wire.disconnect());
      player.setGameMode('creative');
      player.setSlot(0, readItem(type));
      await until(() => expect(wire.last('set_slot')).toBeDefined());
      const { item } = wire.last('set_slot');
      expect(minecraftData(version).items[item.itemId].name).toBe(shown);
      const name = item.components.find((component) => component.type === 'custom_name');
      expect(name?.data.value.text.value).toBe(label);

      // A creative client copies the item into the next slot of its hotbar.
      const mark = item.components.find((component) => component.type === 'custom_data');
      const data = version === '1.21.4' ? mark.data : Buffer.from(mark.data.value.mark.value);
      const components = [{ type: 'custom_data', data }];
      wire.client.write('set_creative_slot', {
        slot: 37,
        item: { ...item, addedComponentCount: 1, components },
      });
      await until(() => expect(player.inventory[1]).toEqual(readItem(type)));
    },
  );
});
