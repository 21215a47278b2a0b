import { isClimbable, MINING_TAGS, type BlockFacts } from '@arenakit/game-data';
import { BLOCKS, VANILLA_REGISTRIES } from './game-data.js';
import { toNbt, type Tag } from './nbt.js';

interface RegistryEntry {
  readonly key: string;
  readonly value?: unknown;
}

interface RegistryData {
  readonly id: string;
  readonly entries: readonly RegistryEntry[];
}

const REGISTRIES = Object.values(VANILLA_REGISTRIES) as RegistryData[];

/**
 * Only these entries of these registries are sent. The other vanilla entries refer to tags or
 * biomes that a client would not have.
 */
const SENT_ENTRIES: Readonly<Record<string, readonly string[] | undefined>> = {
  'minecraft:dimension_type': ['minecraft:overworld'],
  'minecraft:worldgen/biome': ['minecraft:plains'],
  'minecraft:painting_variant': ['minecraft:alban'],
  'minecraft:wolf_variant': [],
};

/** A client requires at least one wolf variant. */
const WOLF = {
  key: 'arenakit:wolf',
  value: toNbt({
    wild_texture: 'minecraft:entity/wolf/wolf',
    tame_texture: 'minecraft:entity/wolf/wolf_tame',
    angry_texture: 'minecraft:entity/wolf/wolf_angry',
    biomes: 'minecraft:plains',
  }),
};

const ENCHANTMENT_FIELDS = /^(description|weight|max_level|(min|max|anvil)_cost|slots)$/;

/**
 * A vanilla enchantment refers to tags that a client would not have. A tooltip needs none of them.
 */
function withoutTags({ key, value }: RegistryEntry): RegistryEntry {
  const fields = Object.entries((value as Tag).value as object);
  const kept = Object.fromEntries(fields.filter(([name]) => ENCHANTMENT_FIELDS.test(name)));
  const supported = toNbt('minecraft:enchanted_book');
  return { key, value: { type: 'compound', value: { ...kept, supported_items: supported } } };
}

/** Returns the registries to send. A client that has the vanilla data pack needs only the keys. */
export function registries({ withData }: { withData: boolean }): RegistryData[] {
  return REGISTRIES.map(({ id, entries }) => {
    if (id === 'minecraft:enchantment') return { id, entries: entries.map(withoutTags) };
    const kept = entries.filter(({ key }) => SENT_ENTRIES[id]?.includes(key) ?? true);
    const sent = kept.map(({ key, value }) => (withData ? { key, value } : { key }));
    return { id, entries: id === 'minecraft:wolf_variant' ? [WOLF] : sent };
  });
}

/**
 * Returns a client's id for an entry, or -1. It works for these registries, which are sent whole.
 */
export function registryId(
  registry: 'damage_type' | 'enchantment' | 'trim_material' | 'trim_pattern',
  name: string,
): number {
  const entries = REGISTRIES.find(({ id }) => id === `minecraft:${registry}`)?.entries ?? [];
  return entries.findIndex(({ key }) => key === name);
}

/** Returns the tags that a client needs to swim, to climb, and to dig faster with a tool. */
export function tags(): object[] {
  const blockTag = (name: string, has: (kind: BlockFacts) => boolean): object => ({
    tagName: `minecraft:${name}`,
    entries: [...BLOCKS.values()].filter(has).map(({ id }) => id),
  });
  const blocks = [
    blockTag('climbable', ({ name }) => isClimbable(`minecraft:${name}`)),
    ...MINING_TAGS.map(([name, has]) => blockTag(name, has)),
  ];
  const fluids = [
    { tagName: 'minecraft:water', entries: [1, 2] },
    { tagName: 'minecraft:lava', entries: [3, 4] },
  ];
  return [
    { tagType: 'minecraft:block', tags: blocks },
    { tagType: 'minecraft:fluid', tags: fluids },
  ];
}
