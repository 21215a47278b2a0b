// The required lists follow PicoLimbo's mandatory registries and tags, and the registries that
// Minestom sends. mineflayer joins without any of them, so only these tests notice a missing one.
import nbt from 'prismarine-nbt';
import { describe, expect, it } from 'vitest';
import {
  blockTable,
  itemsById,
  itemTraitNames,
  MINECRAFT_VERSIONS,
  registryTable,
  releasesOf,
  soundNames,
  tagTable,
} from './index.js';

const words = (text) => text.trim().split(/\s+/);

const IN_1_21_4 = words(`banner_pattern chat_type damage_type dimension_type enchantment instrument
  jukebox_song painting_variant trim_material trim_pattern wolf_variant worldgen/biome`);
const IN_1_21_11 = IN_1_21_4.concat(
  words(`cat_variant chicken_variant cow_variant dialog frog_variant pig_variant timeline
    wolf_sound_variant zombie_nautilus_variant`),
);
const IN_26_1 = IN_1_21_11.concat(
  words('cat_sound_variant chicken_sound_variant cow_sound_variant pig_sound_variant world_clock'),
);

const REQUIRED = {
  '1.21.4': { registries: IN_1_21_4, damageTypes: 49, songs: 19, enchantments: 42 },
  '1.21.11': { registries: IN_1_21_11, damageTypes: 50, songs: 21, enchantments: 43 },
  26.1: { registries: IN_26_1, damageTypes: 50, songs: 21, enchantments: 43 },
};

/** Says which registry a field of an entry refers to. */
const REFERENCES = {
  biomes: 'worldgen/biome',
  clock: 'world_clock',
  default_clock: 'world_clock',
  dialogs: 'dialog',
  infiniburn: 'block',
  ingredient: 'item',
  supported_items: 'item',
  template_item: 'item',
  timelines: 'timeline',
};

function namesIn(registry, version) {
  if (registry === 'block') return [...blockTable(version).values()].map(({ name }) => name);
  if (registry === 'item') return itemsById(version).map(({ name }) => name);
  if (registry === 'fluid') return words('empty flowing_water water flowing_lava lava');
  return registryTable(version)[registry].map(({ key }) => key.replace('minecraft:', ''));
}

/** Returns every string inside a value, with the name of the field that holds it. */
function stringsIn(value, field) {
  if (typeof value === 'string') return [[field, value]];
  if (typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([name, child]) =>
    stringsIn(child, Array.isArray(value) ? field : name),
  );
}

describe.each(MINECRAFT_VERSIONS)('a client of %s', (version) => {
  const required = REQUIRED[version];
  const names = (registry) => namesIn(registry, version);
  const members = (registry, tag) => {
    const all = names(registry);
    return tagTable(version)[registry][tag].map((id) => all[id]);
  };

  it('gets every registry of its release, and none is empty or has a key twice', () => {
    expect(Object.keys(registryTable(version)).sort()).toEqual([...required.registries].sort());
    for (const registry of required.registries) {
      expect(names(registry).length, registry).toBeGreaterThan(0);
      expect(names(registry), registry).toEqual([...new Set(names(registry))]);
    }
  });

  it('gets the entries that a login and the default items need', () => {
    expect(names('dimension_type')).toEqual(['overworld']);
    expect(names('worldgen/biome')).toEqual(['plains']);
    expect(names('damage_type')).toHaveLength(required.damageTypes);
    expect(names('enchantment')).toHaveLength(required.enchantments);
    expect(names('instrument')).toContain('ponder_goat_horn');
    expect(names('trim_material')).toEqual(
      words('amethyst copper diamond emerald gold iron lapis netherite quartz redstone resin'),
    );
    expect(itemTraitNames(version).trimMaterials).toContain('minecraft:resin');
    const discs = names('item').flatMap((name) => /^music_disc_(.+)/.exec(name)?.[1] ?? []);
    expect(discs).toHaveLength(required.songs);
    expect(names('jukebox_song').sort()).toEqual(discs.sort());
  });

  it('gets no entry that refers to a missing entry, tag or sound', () => {
    const strings = Object.values(registryTable(version))
      .flat()
      .flatMap(({ value }) => stringsIn(nbt.simplify(value)));
    const references = strings.filter(
      ([field, text]) =>
        field in REFERENCES || /sound/.test(field) || text.startsWith('#minecraft:'),
    );
    const missing = references.filter(([field, text]) => {
      const registry = REFERENCES[field];
      const name = text.replace(/^#?minecraft:/, '');
      if (text.startsWith('#')) return !tagTable(version)[registry]?.[name];
      return registry ? !names(registry).includes(name) : !soundNames(version).has(text);
    });
    expect(references.length).toBeGreaterThan(70);
    expect(missing).toEqual([]);
  });

  it('gets tags only for registries that it has, and only with ids that exist', () => {
    for (const [registry, tags] of Object.entries(tagTable(version))) {
      const { length } = names(registry);
      expect(
        Object.values(tags)
          .flat()
          .filter((id) => !(id < length)),
        registry,
      ).toEqual([]);
    }
  });

  it('gets the tags of damage types and banner patterns that default items name', () => {
    const { damage_type: damage, banner_pattern: patterns } = tagTable(version);
    expect(Object.keys(damage)).toHaveLength(33);
    expect(Object.keys(damage)).toEqual(
      expect.arrayContaining(['is_fire', 'is_explosion', 'bypasses_shield']),
    );
    const items = names('item').flatMap((name) => /(.+)_banner_pattern$/.exec(name)?.[1] ?? []);
    expect(Object.keys(patterns).sort()).toEqual(
      ['no_item_required', ...items.map((name) => `pattern_item/${name}`)].sort(),
    );
  });

  it('gets the item tags for dyed armour, bows, bundles and compasses', () => {
    expect(members('item', 'dyeable').sort()).toEqual(
      words(`leather_boots leather_chestplate leather_helmet leather_horse_armor leather_leggings
        wolf_armor`),
    );
    expect(members('item', 'arrows').sort()).toEqual(words('arrow spectral_arrow tipped_arrow'));
    expect(members('item', 'bundles')).toHaveLength(17);
    expect(members('item', 'compasses')).toEqual(['compass', 'recovery_compass']);
  });

  it('gets the tags for swimming, climbing, fences, walls and digging', () => {
    expect(members('fluid', 'water')).toEqual(['flowing_water', 'water']);
    expect(members('fluid', 'lava')).toEqual(['flowing_lava', 'lava']);
    expect(members('block', 'climbable')).toHaveLength(9);
    expect(members('block', 'fences')).toHaveLength(13);
    expect(members('block', 'wooden_fences')).not.toContain('nether_brick_fence');
    expect(members('block', 'walls')).toHaveLength(26);
    expect(members('block', 'mineable/pickaxe')).toEqual(
      expect.arrayContaining(['stone', 'iron_ore', 'obsidian']),
    );
    expect(members('block', 'mineable/axe')).toEqual(expect.arrayContaining(['oak_log', 'bamboo']));
    expect(members('block', 'incorrect_for_stone_tool')).toContain('diamond_ore');
    expect(members('block', 'incorrect_for_stone_tool')).not.toContain('iron_ore');
  });
});

it.each(['1.21.11', '26.1'])(
  '%s gets the chickens of all eggs, spear damage and a day',
  (version) => {
    const timelines = namesIn('timeline', version);
    expect(namesIn('chicken_variant', version)).toEqual(['cold', 'temperate', 'warm']);
    expect(namesIn('damage_type', version)).toContain('spear');
    expect(tagTable(version).timeline.in_overworld.map((id) => timelines[id])).toEqual(
      words('day early_game moon villager_schedule'),
    );
  },
);

it("gives 1.21.4 its own trim materials, and not 1.21.3's", () => {
  const iron = registryTable('1.21.4').trim_material.find(({ key }) => key === 'minecraft:iron');
  expect(nbt.simplify(iron.value)).toEqual({
    asset_name: 'iron',
    ingredient: 'minecraft:iron_ingot',
    override_armor_assets: { 'minecraft:iron': 'iron_darker' },
    description: { color: '#ECECEC', translate: 'trim_material.minecraft.iron' },
  });
});

it('lists each release that shares a protocol', () => {
  expect(releasesOf('1.21.4')).toEqual(['1.21.4']);
  expect(releasesOf('26.1')).toEqual(['26.1', '26.1.1', '26.1.2']);
});
