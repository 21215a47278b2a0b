import { isClimbable, MINING_TAGS, type BlockFacts } from '@arenakit/game-data';
import { BLOCKS, VANILLA_REGISTRIES } from './game-data.js';
import { toNbt, type Tag } from './nbt.js';

interface Entry {
  readonly key: string;
  readonly value?: unknown;
}

interface Registry {
  readonly id: string;
  readonly entries: readonly Entry[];
}

const STOCK = Object.values(VANILLA_REGISTRIES) as Registry[];

/** The other stock entries of these name tags or biomes that a client would then miss. */
const ONLY: Readonly<Record<string, readonly string[] | undefined>> = {
  'minecraft:dimension_type': ['minecraft:overworld'],
  'minecraft:worldgen/biome': ['minecraft:plains'],
  'minecraft:painting_variant': ['minecraft:alban'],
  'minecraft:wolf_variant': [],
};

/** A client insists on one kind of wolf. */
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

/** The stock entry names tags that a client would miss. What is left is enough for a tooltip. */
function withoutTags({ key, value }: Entry): Entry {
  const fields = Object.entries((value as Tag).value as object);
  const kept = Object.fromEntries(fields.filter(([name]) => ENCHANTMENT_FIELDS.test(name)));
  const supported = toNbt('minecraft:enchanted_book');
  return { key, value: { type: 'compound', value: { ...kept, supported_items: supported } } };
}

/** A client that has the vanilla data pack needs only the keys. */
export function registries({ withData }: { withData: boolean }): Registry[] {
  return STOCK.map(({ id, entries }) => {
    if (id === 'minecraft:enchantment') return { id, entries: entries.map(withoutTags) };
    const kept = entries.filter(({ key }) => ONLY[id]?.includes(key) ?? true);
    const sent = kept.map(({ key, value }) => (withData ? { key, value } : { key }));
    return { id, entries: id === 'minecraft:wolf_variant' ? [WOLF] : sent };
  });
}

/** The number by which a client knows an entry, or -1. These registries are sent whole. */
export function registryId(
  registry: 'damage_type' | 'enchantment' | 'trim_material' | 'trim_pattern',
  name: string,
): number {
  const entries = STOCK.find(({ id }) => id === `minecraft:${registry}`)?.entries ?? [];
  return entries.findIndex(({ key }) => key === name);
}

/** Without these a client cannot swim, climb, or dig faster with a tool. */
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
