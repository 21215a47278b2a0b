import minecraftData from 'minecraft-data';
import { describe, expect, it } from 'vitest';
import { openPacketClient, until, type PacketClient } from '@arenakit/test-support/java-clients';
import { shareJavaFixture, startJavaFixture } from '../java-server.fixture.js';

type Entries = { key: string; value?: unknown }[];
type Tags = { tags: { tagType: string; tags: { tagName: string; entries: number[] }[] }[] };

const registriesOf = (wire: PacketClient): Record<string, Entries> =>
  Object.fromEntries(
    wire
      .all<{ id: string; entries: Entries }>('registry_data')
      .map((r) => [r.id.slice(10), r.entries]),
  );

describe("what Mojang's client needs in order to join", () => {
  it('comes in order, from the login to the first chunks', async () => {
    const [wire] = await (await startJavaFixture()).packetClient('Ann');
    const order = [...new Set(wire.names)];
    expect(order.slice(0, order.indexOf('update_health') + 1)).toEqual([
      'compress',
      'success',
      'custom_payload',
      'feature_flags',
      'select_known_packs',
      'registry_data',
      'tags',
      'finish_configuration',
      'login',
      'player_info',
      'declare_commands',
      'abilities',
      'update_time',
      'game_state_change',
      'position',
      'update_view_position',
      'chunk_batch_start',
      'map_chunk',
      'chunk_batch_finished',
      'window_items',
      'held_item_slot',
      'entity_metadata',
      'entity_update_attributes',
      'update_health',
    ]);
    expect(wire.last('game_state_change')).toMatchObject({ reason: 'level_chunks_load_start' });
    expect(wire.last('login')).toMatchObject({ enforcesSecureChat: true, viewDistance: 2 });
  });

  it('includes twelve registries, none of which names a biome or tag that is missing', async () => {
    const [wire] = await (await startJavaFixture()).packetClient('Ann');
    const registries = registriesOf(wire);
    const keys = (id: string): string[] => registries[id]!.map(({ key }) => key);
    expect(Object.keys(registries)).toHaveLength(12);
    expect(keys('worldgen/biome')).toEqual(['minecraft:plains']);
    expect(keys('dimension_type')).toEqual(['minecraft:overworld']);
    expect(
      ['damage_type', 'painting_variant', 'wolf_variant', 'enchantment'].map(
        (id) => keys(id).length,
      ),
    ).toEqual([49, 1, 1, 42]);
    expect(JSON.stringify(registries.wolf_variant)).toContain('minecraft:plains');
    expect(JSON.stringify(registries).match(/#minecraft:\w+/g)).toEqual([
      '#minecraft:infiniburn_overworld',
    ]);
    expect(
      Object.values(registries)
        .flat()
        .every(({ value }) => value),
    ).toBe(true);
  });

  it('is only keys for a client with the vanilla pack, but for the wolf and enchantments', async () => {
    const wire = openPacketClient((await startJavaFixture()).server.port, 'Ann');
    const write = wire.client.write.bind(wire.client);
    wire.client.write = (name, params) =>
      write(name, name === 'select_known_packs' ? wire.last(name) : params);
    await until(() => expect(wire.names).toContain('login'));
    expect(wire.last('select_known_packs')).toEqual({
      packs: [{ namespace: 'minecraft', id: 'core', version: '1.21.4' }],
    });
    const withData = Object.values(registriesOf(wire))
      .flat()
      .filter(({ value }) => value);
    expect(withData.map(({ key }) => key)).toEqual([
      'arenakit:wolf',
      ...registriesOf(wire).enchantment!.map(({ key }) => key),
    ]);
  });

  it('includes the tags for swimming, climbing and digging', async () => {
    const [wire] = await (await startJavaFixture()).packetClient('Ann');
    const sent = wire.last<Tags>('tags')!.tags.flatMap(({ tags }) => tags);
    const ids = (name: string): number[] =>
      sent.find(({ tagName }) => tagName === `minecraft:${name}`)!.entries;
    const blocks = (name: string): string[] =>
      ids(name).map((id) => minecraftData('1.21.4').blocks[id]!.name);
    expect([ids('water'), ids('lava')]).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(blocks('climbable')).toHaveLength(9);
    expect(blocks('mineable/pickaxe')).toEqual(
      expect.arrayContaining(['stone', 'iron_ore', 'obsidian']),
    );
    expect(blocks('mineable/shovel')).toContain('snow_block');
    expect(blocks('incorrect_for_iron_tool')).toContain('obsidian');
    expect(blocks('incorrect_for_iron_tool')).not.toContain('diamond_ore');
  });
});

describe('the configuration of each version', () => {
  const shared = shareJavaFixture();
  let count = 0;

  it.each([
    ['1.21.4', '1.21.4', 12, true],
    ['1.21.4', '1.21.3', 12, false],
    ['1.21.11', '1.21.11', 21, true],
    ['26.1', '26.1', 26, true],
    ['26.1', '26.1.2', 26, true],
    ['26.1', '1.21.11', 26, false],
  ])(
    'sends a client of %s that has the pack of %s its %d registries, as keys: %s',
    async (version, release, registryCount, asKeys) => {
      const pack = { namespace: 'minecraft', id: 'core', version: release };
      const wire = openPacketClient(shared().server.port, `Player${++count}`, { version });
      const write = wire.client.write.bind(wire.client);
      wire.client.write = (name, params) =>
        write(name, name === 'select_known_packs' ? { packs: [pack] } : params);
      await until(() => expect(wire.names).toContain('login'));

      const { packs } = wire.last<{ packs: { version: string }[] }>('select_known_packs')!;
      expect(packs.some((offered) => offered.version === release)).toBe(asKeys);
      const registries = registriesOf(wire);
      expect(Object.keys(registries)).toHaveLength(registryCount);
      expect(registries.damage_type!.every(({ value }) => !value === asKeys)).toBe(true);

      const { tags } = wire.last<Tags>('tags')!;
      const itemTags = tags.find(({ tagType }) => tagType === 'minecraft:item')!.tags;
      const arrows = itemTags.find(({ tagName }) => tagName === 'minecraft:arrows')!.entries;
      expect(arrows).toContain(minecraftData(version).itemsByName.arrow!.id);
    },
  );
});
