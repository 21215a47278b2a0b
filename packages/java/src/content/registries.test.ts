import { registryTable } from '@arenakit/game-data';
import minecraftProtocol from 'minecraft-protocol';
import { describe, expect, it } from 'vitest';
import { PROTOCOLS } from '../wire/protocol.js';
import { registries, registryId, tags } from './registries.js';

describe.each(Object.values(PROTOCOLS))('the configuration of $version', (protocol) => {
  const { version } = protocol;

  function decoded(name, params) {
    const parser = minecraftProtocol.createDeserializer({ state: 'configuration', version });
    const body = protocol.encode('configuration', name, params);
    const { data, metadata } = parser.parsePacketBuffer(body);
    expect([data.name, metadata.size]).toEqual([name, body.length]);
    return data.params;
  }

  it('reaches a client without the vanilla pack with every value', () => {
    for (const registry of registries(version, { hasVanillaPack: false })) {
      expect(decoded('registry_data', registry)).toEqual(registry);
      expect(registry.entries.filter(({ value }) => !value)).toEqual([]);
    }
    expect(decoded('tags', { tags: tags(version) })).toEqual({ tags: tags(version) });
  });

  it('has values for a client with the pack only where the pack names tags or biomes', () => {
    const withValues = registries(version, { hasVanillaPack: true })
      .map((registry) => decoded('registry_data', registry))
      .filter(({ entries }) => entries.every(({ value }) => value));
    const mobs = ['wolf', 'pig', 'frog', 'cat', 'cow', 'chicken', 'zombie_nautilus'];
    const expected = [...mobs.map((mob) => `${mob}_variant`), 'enchantment'];
    expect(withValues.map(({ id }) => id.slice(10))).toEqual(
      expected.filter((registry) => registry in registryTable(version)),
    );
  });

  it('gives an entry the id of its place in the packet', () => {
    const { entries } = registries(version, { hasVanillaPack: true }).find(
      ({ id }) => id === 'minecraft:damage_type',
    );
    expect(entries[registryId('damage_type', 'minecraft:starve', version)].key).toBe(
      'minecraft:starve',
    );
    expect(registryId('enchantment', 'minecraft:lunge', version) >= 0).toBe(version !== '1.21.4');
  });
});
