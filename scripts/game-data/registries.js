// Chooses and corrects the registries that a server sends while it configures a client.
// Values are NBT tags in the form that prismarine-nbt writes.
import nbt from 'prismarine-nbt';

/** Only Minecraft's own test framework reads these registries. */
const UNUSED_REGISTRIES = ['test_environment', 'test_instance'];

/** Every world is an overworld of plains, and has no paintings. A client needs one of each. */
const ONLY_ENTRIES = {
  dimension_type: 'overworld',
  'worldgen/biome': 'plains',
  painting_variant: 'alban',
};

const ENCHANTMENT_FIELDS = /^(description|weight|max_level|(min|max|anvil)_cost|slots)$/;

const withoutNamespace = (key) => key.replace('minecraft:', '');
const compound = (fields) => ({ type: 'compound', value: fields });

/** A vanilla enchantment refers to dozens of tags. A tooltip needs none of them. */
function withoutTags({ key, value }) {
  const kept = Object.entries(value.value).filter(([name]) => ENCHANTMENT_FIELDS.test(name));
  const supported = nbt.string('minecraft:enchanted_book');
  const fields = { ...Object.fromEntries(kept), supported_items: supported };
  return { key, value: compound(fields), needsValue: true };
}

/** 1.21.4 removed one field of a trim material, renamed another, and added resin. */
function trimMaterialsOf1214(entries) {
  const updated = entries.map(({ key, value }) => {
    const fields = { ...value.value, override_armor_assets: value.value.override_armor_materials };
    delete fields.override_armor_materials;
    delete fields.item_model_index;
    return { key, value: compound(fields) };
  });
  const resin = compound({
    asset_name: nbt.string('resin'),
    ingredient: nbt.string('minecraft:resin_brick'),
    description: compound({
      translate: nbt.string('trim_material.minecraft.resin'),
      color: nbt.string('#FC7812'),
    }),
  });
  return [...updated, { key: 'minecraft:resin', value: resin }];
}

/** Each vanilla wolf of 1.21.4 names a biome that is not sent, but a client needs one wolf. */
function wolvesOf1214(entries) {
  const { value } = entries.find(({ key }) => key === 'minecraft:pale');
  const fields = { ...value.value, biomes: nbt.string('minecraft:plains') };
  return [{ key: 'arenakit:wolf', value: compound(fields), needsValue: true }];
}

function biomesOf1214(entries) {
  return entries.map(({ key, value }) => {
    const effects = compound({ ...value.value.effects.value, music_volume: nbt.float(1) });
    return { key, value: compound({ ...value.value, effects }) };
  });
}

/** minecraft-data has the registries of 1.21.3 in place of those of 1.21.4. */
const CORRECTIONS = {
  '1.21.4': {
    trim_material: trimMaterialsOf1214,
    wolf_variant: wolvesOf1214,
    'worldgen/biome': biomesOf1214,
  },
};

function sentEntries(registry, entries) {
  const only = ONLY_ENTRIES[registry];
  if (only) return entries.filter(({ key }) => withoutNamespace(key) === only);
  if (registry === 'enchantment') return entries.map(withoutTags);
  // In the vanilla pack, a mob's variant names the biomes where it spawns. These values do not.
  if (/(?<!_sound)_variant$/.test(registry)) {
    return entries.map((entry) => ({ ...entry, needsValue: true }));
  }
  return entries;
}

/** Returns each registry's entries by the registry's name. An entry's index is its id. */
export function registries({ loginPacket, version }) {
  const corrections = CORRECTIONS[version.minecraftVersion] ?? {};
  const table = {};
  for (const { id, entries } of Object.values(loginPacket.dimensionCodec)) {
    const registry = withoutNamespace(id);
    if (UNUSED_REGISTRIES.includes(registry)) continue;
    table[registry] = sentEntries(registry, corrections[registry]?.(entries) ?? entries);
  }
  return table;
}
